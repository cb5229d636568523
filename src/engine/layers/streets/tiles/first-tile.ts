// A tile of the first phase has no neighbour to match. It starts a neighbourhood, so it is chosen for what lies round it.
import { pick, type Random } from '../../../core/basics/random.js';
import { atan2, cos, DEGREE, hypot, sin, square } from '../../../core/geometry/math.js';
import { distance, type Point } from '../../../core/geometry/segment.js';
import { Placement } from '../../examples/copy.js';
import type { Library } from './library.js';
import { END } from './seam.js';
import { cut, type Square } from './tile.js';

/** Places that are drawn, and of those the nearest to the neighbourhood's turn that are judged. */
const DRAWN = 60;
const JUDGED = 9;
/** What a candidate loses for being twice as dense as was wanted. */
const ATYPICAL = 2;
/** Streets within this angle of the example's main heading belong to its main grid. */
const SAME_GRID = 9 * DEGREE;
/** How closely a tile's streets must keep one rhythm, from 0 to 1, for it to be put in step. */
const IN_RHYTHM = 0.6;

export interface Start {
  readonly square: Square;
  /** Metres across and down from the corner of its lattice. */
  readonly offset: readonly [number, number];
  /** Whose turn it is in the example, as shares of its width and height. Neighbourhoods near each other differ in it. */
  readonly turn: Point;
  readonly density: number;
  /** Tiles on each side that will follow it. */
  readonly reach: number;
}

export function firstTile(library: Library, start: Start, random: Random): Placement {
  const { atlas, ruling, periods } = library;
  const { square: place } = start;
  const { width, height } = atlas.example.style;
  const turn = { x: start.turn.x * width, y: start.turn.y * height };
  const candidates = Array.from({ length: DRAWN }, () => pick(atlas.places, random))
    .sort((a, b) => distance(a, turn) - distance(b, turn))
    .slice(0, JUDGED)
    .map((source) => ({ source, score: judge(library, start, source) }));
  const { source } = candidates.reduce((a, b) => (b.score > a.score ? b : a));

  const own = atlas.headingNear(source, (start.reach + 0.5) * library.size);
  const heading = cos(4 * (own - ruling.heading)) > cos(4 * SAME_GRID) ? ruling.heading : own;
  const isGrid = periods.some(Boolean);
  const turns = isGrid ? 2 * Math.floor(2 * random()) : Math.floor(4 * random());
  const placement = placeAt(place, source, heading, turns);
  return isGrid ? inStep(library, start, placement) : placement;
}

/** Lays an example's point at the middle of a square, with a heading of the example so many quarter turns from its own. */
export function placeAt(place: Square, source: Point, heading: number, turns: number): Placement {
  const angle = (turns * Math.PI) / 2 - heading;
  const [c, s] = [cos(angle), sin(angle)];
  return new Placement(place, source, place.dx * c - place.dy * s, place.dy * c + place.dx * s, 1);
}

/** The same placement, with the example slid so many metres across and down the square. */
export function slid(
  { origin, source, cosine, sine }: Placement,
  { dx, dy }: Square,
  across: number,
  down: number,
): Placement {
  const [x, y] = [dx * across - dy * down, dy * across + dx * down];
  const moved = { x: source.x - x * cosine - y * sine, y: source.y - y * cosine + x * sine };
  return new Placement(origin, moved, cosine, sine, 1);
}

function judge({ atlas, size }: Library, { density, reach }: Start, source: Point): number {
  let [covered, sum] = [0, 0];
  for (let j = -2; j <= 2; j++)
    for (let i = -2; i <= 2; i++) {
      const [x, y] = [source.x + (i * (reach + 0.5) * size) / 2, source.y + (j * (reach + 0.5) * size) / 2];
      if (!atlas.isTown(x, y)) continue;
      covered++;
      sum += atlas.densityAt(x, y);
    }
  return covered / 25 - ATYPICAL * square(sum / (covered || 1) - density);
}

/** Slides a grid so that its streets fall on the same lines as those of every other neighbourhood on the lattice. */
function inStep({ atlas, periods }: Library, { square: place, offset }: Start, placement: Placement): Placement {
  const { ends } = cut(atlas, placement, place);
  const [down, across] = periods.map((period, axis) => {
    if (!period) return 0;
    let [cosine, sine, count] = [0, 0, 0];
    for (const side of [axis, axis + 2])
      for (let i = 0; i < ends[side].length; i += END, count++) {
        const metres = offset[1 - axis] + (side === 0 || side === 3 ? 1 : -1) * ends[side][i];
        cosine += cos((2 * Math.PI * metres) / period);
        sine += sin((2 * Math.PI * metres) / period);
      }
    return hypot(cosine, sine) > IN_RHYTHM * count ? (-atan2(sine, cosine) * period) / (2 * Math.PI) : 0;
  });
  return slid(placement, place, across, down);
}
