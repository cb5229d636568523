// Where nothing is designed, elements are drawn from the seed, one to each square of a lattice.
import { hashAt, randomAt } from '../../../core/basics/random.js';
import { LatticeCache } from '../../../core/geometry/lattice-cache.js';
import { cos, DEGREE, hypot, mix, sin } from '../../../core/geometry/math.js';
import type { TensorDesign } from '../../../core/recipe/tensor.js';
import type { Settlements } from '../../settlements/settlement.js';
import { hasBorder, lineBetween } from './borders.js';
import { elementOf, partNear, type Element } from './element.js';

/** Metres between elements, and by which each may lie off its lattice point, each way. */
const LATTICE = 2200;
const STRAY = 650;
/** Metres. No place is further than this from its nearest element. */
const FARTHEST = (LATTICE / 2 + STRAY) * Math.SQRT2;
/** Metres of difference in distance over which the nearest element gives way to the next. */
export const HANDOVER = 700;
/** Metres from a point to the design and the density that its field rests on: by a scattered element, and smoothing. */
export const SCATTER_REACH = 1.5 * FARTHEST + HANDOVER + 1500;

/** The shares of elements that have each trait. */
const SHARES = { radial: 0.09, bordered: 0.44, winding: 0.3, cracked: 0.25, diagonal: 0.45 };
/** Blocks are so many times the recipe's spacing where a city is thinnest, and where it is densest. */
const BLOCK_SCALE = [1.3, 0.85] as const;
/** Metres from the middle of a diagonal to each end. */
const DIAGONAL_REACH = 850;

export type Diagonal = TensorDesign['diagonals'][number];

interface Scattered {
  element: Element;
  diagonal?: Diagonal;
}

export class Scatter {
  private readonly drawn = new LatticeCache(16, (i, j) => this.draw(i, j));

  constructor(
    private readonly design: TensorDesign,
    private readonly designed: readonly Element[],
    private readonly seed: number,
    private readonly settlements: Settlements,
  ) {}

  /** The elements that count anywhere within so many metres of a point. */
  elementsNear(x: number, y: number, metres: number): Element[] {
    const elements = this.around(x, y, FARTHEST + HANDOVER + metres).map(({ element }) => element);
    const gaps = elements.map((element) => hypot(element.x - x, element.y - y));
    const limit = Math.min(...gaps) + HANDOVER + 2 * metres;
    return elements.filter((_, i) => gaps[i] <= limit);
  }

  diagonalsNear(x: number, y: number, metres: number): Diagonal[] {
    return this.around(x, y, DIAGONAL_REACH + metres).flatMap(({ diagonal }) => diagonal ?? []);
  }

  /** At least the borders that come within so many metres of a point. */
  bordersNear(x: number, y: number, metres: number): Diagonal[] {
    const elements = this.around(x, y, FARTHEST + metres).map(({ element }) => element);
    return elements.flatMap((a, k) =>
      elements.slice(0, k).flatMap((b) => {
        const others = elements.filter((other) => other !== a && other !== b);
        return (hasBorder(a, b) && lineBetween(a, b, others)) || [];
      }),
    );
  }

  private around(x: number, y: number, metres: number): Scattered[] {
    const found: Scattered[] = [];
    const reach = metres + STRAY;
    for (let j = Math.ceil((y - reach) / LATTICE); j * LATTICE <= y + reach; j++)
      for (let i = Math.ceil((x - reach) / LATTICE); i * LATTICE <= x + reach; i++)
        found.push(this.drawn.get(i + 0, j + 0));
    return found;
  }

  private draw(i: number, j: number): Scattered {
    const { design } = this;
    const random = randomAt(this.seed, i, j);
    const [x, y] = [i, j].map((step) => step * LATTICE + Math.round((2 * random() - 1) * STRAY));
    const has = (trait: keyof typeof SHARES) => random() < SHARES[trait];
    // Near a design, it only fills in: its borders and diagonals would cut across what was drawn.
    const isFree = !this.designed.some((element) => partNear(element, x, y, FARTHEST / 2));
    const density = this.settlements.densityAt(x, y);
    const scale = (density > 0 ? mix(...BLOCK_SCALE, density) : 1) * mix(0.9, 1.1, random());
    const oblong = mix(0.87, 1.15, random());
    const heading = random() * Math.PI;
    const isRadial = has('radial') && isFree;
    const isWinding = has('winding') && !isRadial;
    const element = elementOf(
      {
        kind: isRadial ? 'radial' : 'grid',
        at: [x, y],
        heading,
        radius: Infinity,
        decay: 0,
        border: has('bordered') && isFree ? 'symmetric' : 'blend',
        spacing: [(design.spacing[0] * scale) / oblong, design.spacing[1] * scale * oblong],
        noise: Math.max(design.noise, isWinding ? mix(0.25, 0.7, random()) : 0),
        cracks: Math.max(design.cracks, has('cracked') || isWinding ? mix(0.1, 0.4, random()) * Number(!isRadial) : 0),
      },
      -1 - hashAt(this.seed, i, j),
      design,
    );
    if (!has('diagonal') || !isFree || isRadial || isWinding) return { element };
    const slant = heading + mix(40, 50, random()) * DEGREE;
    const [dx, dy] = [cos(slant) * DIAGONAL_REACH, sin(slant) * DIAGONAL_REACH];
    return { element, diagonal: { from: [x - dx, y - dy], to: [x + dx, y + dy] } };
  }
}
