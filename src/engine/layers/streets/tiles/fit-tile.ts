// Chooses the patch for a square that has neighbours.
import type { Random } from '../../../core/basics/random.js';
import { square } from '../../../core/geometry/math.js';
import { Copy, type Placement } from '../../examples/copy.js';
import { placeAt, slid } from './first-tile.js';
import { DENSITY_COST, type Library, type Wants } from './library.js';
import { END, seamCost } from './seam.js';
import { cut, type Cutting, type Square } from './tile.js';

/** The best matches that are tried at nearby offsets, and the rounds of that for each. */
const FINALISTS = 2;
const ROUNDS = 2;
/** Metres. A smaller offset is not worth trying. */
const LEAST_SLIDE = 0.5;

export interface Choice {
  readonly library: Library;
  readonly placement: Placement;
}

export interface Fit extends Choice {
  readonly cutting: Cutting;
  readonly cost: number;
  /** Metres across and down that would bring its ends nearest to the neighbours'. */
  readonly slide: readonly [number, number];
}

export interface Gap {
  readonly square: Square;
  readonly wants: Wants;
  readonly density: number;
}

/** The cheapest of the neighbours' own continuations and the libraries' best patches. */
export function fitTile(
  gap: Gap,
  continued: readonly Choice[],
  libraries: readonly Library[],
  random: Random,
): Fit | undefined {
  const found = libraries
    .flatMap((library) => library.search(gap.wants, gap.density, random).map((match) => ({ library, match })))
    .sort((a, b) => a.match.cost - b.match.cost)
    .slice(0, FINALISTS)
    .map(({ library, match }) =>
      refined(gap, fitOf(gap, { library, placement: placeAt(gap.square, match, library.ruling.heading, match.turns) })),
    );
  return [...continued.map((choice) => fitOf(gap, choice)), ...found].reduce<Fit | undefined>(
    (best, fit) => (!best || fit.cost < best.cost ? fit : best),
    undefined,
  );
}

/** How dense a choice would make a square; undefined if that runs over the example's rim. */
export function densityIn({ x, y, dx, dy }: Square, { library, placement }: Choice): number | undefined {
  const { cosine, sine } = placement;
  const source = { x: placement.exampleX(x, y), y: placement.exampleY(x, y) };
  return library.densityOf(source, dx * cosine + dy * sine, dy * cosine - dx * sine);
}

/** The interval is coarser than a grid needs, so a patch slides until its streets line up with the neighbours'. */
function refined(gap: Gap, fit: Fit): Fit {
  for (let round = 0; round < ROUNDS && fit.slide.some((metres) => Math.abs(metres) > LEAST_SLIDE); round++) {
    const next = fitOf(gap, { library: fit.library, placement: slid(fit.placement, gap.square, ...fit.slide) });
    if (next.cost >= fit.cost) break;
    fit = next;
  }
  return fit;
}

function fitOf(gap: Gap, { library, placement }: Choice): Fit {
  const cutting = cut(library.atlas, placement, gap.square);
  const density = densityIn(gap.square, { library, placement }) ?? gap.density;
  let cost = placement instanceof Copy ? 0 : DENSITY_COST * square(density - gap.density);
  const [sums, weights] = [[0, 0], [0, 0]]; // prettier-ignore
  gap.wants.forEach((wanted, side) => {
    if (!wanted) return;
    const ends = cutting.ends[side];
    const pairs: number[] = [];
    cost += seamCost(wanted, ends, pairs);
    for (let k = 0; k < pairs.length; k += 2) {
      const [i, j] = [END * pairs[k], END * pairs[k + 1]];
      const weight = wanted[i + 1] * ends[j + 1];
      sums[1 - (side & 1)] += weight * (side === 0 || side === 3 ? 1 : -1) * (wanted[i] - ends[j]);
      weights[1 - (side & 1)] += weight;
    }
  });
  return { library, placement, cutting, cost, slide: [sums[0] / (weights[0] || 1), sums[1] / (weights[1] || 1)] };
}
