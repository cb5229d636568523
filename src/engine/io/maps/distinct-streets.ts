import { ROAD_KINDS } from '../../core/basics/road.js';
import { compareLines } from '../../core/geometry/clip.js';
import { reversed } from '../../core/geometry/polyline.js';
import type { Way } from '../../learn/street-map.js';

const [FORWARD, BACKWARD] = [1, 2];

/** The directions in which each segment has been seen. A hash table of its own, since a Set stops at 16 million. */
class SeenSegments {
  readonly #ends: Int32Array;
  readonly #directions: Uint8Array;

  constructor(capacity: number) {
    this.#directions = new Uint8Array(Math.ceil(capacity * 1.5) + 1);
    this.#ends = new Int32Array(4 * this.#directions.length);
  }

  /** Notes the segment that starts at `line[i]`, and says whether that added a direction. A fallback adds to none. */
  add(line: number[], i: number, oneWay: boolean, isFallback: boolean): boolean {
    const ascends = (line[i + 2] - line[i] || line[i + 3] - line[i + 1]) > 0;
    const [a, b] = ascends ? [i, i + 2] : [i + 2, i];
    const slot = this.#slotOf([line[a], line[a + 1], line[b], line[b + 1]]);
    const before = this.#directions[slot];
    if (isFallback && before !== 0) return false;
    this.#directions[slot] |= oneWay ? (ascends ? FORWARD : BACKWARD) : FORWARD | BACKWARD;
    return this.#directions[slot] !== before;
  }

  #slotOf(ends: number[]): number {
    let hash = 0;
    for (const value of ends) hash = Math.imul(hash ^ (hash >>> 15) ^ value, 0x9e3779b1);
    let slot = (hash >>> 1) % this.#directions.length;
    while (this.#directions[slot] !== 0 && ends.some((value, k) => this.#ends[4 * slot + k] !== value))
      slot = (slot + 1) % this.#directions.length;
    this.#ends.set(ends, 4 * slot);
    return slot;
  }
}

function withFixedDirection(way: Way): Way {
  if (way.oneWay) return way;
  const back = reversed(way.points);
  return compareLines(back, way.points) < 0 ? { ...way, points: back } : way;
}

const traits = (way: Way): number[] => [way.link, way.oneWay, way.roundabout, way.bridge, way.tunnel].map(Number);

const compareWays = (a: Way, b: Way): number =>
  ROAD_KINDS.indexOf(a.kind) - ROAD_KINDS.indexOf(b.kind) ||
  compareLines(a.points, b.points) ||
  b.lanes - a.lanes ||
  compareLines(traits(a), traits(b));

/**
 * Puts streets in an order of their own and keeps each stretch once, in its largest class. Files that overlap hold
 * a street twice, and so do graphs with an edge for each direction. `rings` came as polygons, which converters may
 * turn round and may write beside the line itself, so they count only where no line does.
 */
export function distinctStreets(streets: readonly Way[], rings: ReadonlySet<Way>): Way[] {
  const seen = new SeenSegments(streets.reduce((total, way) => total + way.points.length / 2, 0));
  const distinct: Way[] = [];
  for (const isRing of [false, true]) {
    const group = streets.filter((way) => rings.has(way) === isRing);
    for (const way of group.map(withFixedDirection).sort(compareWays)) {
      const line = way.points;
      let stretch: number[] | undefined;
      for (let i = 0; i + 2 < line.length; i += 2) {
        if (line[i] === line[i + 2] && line[i + 1] === line[i + 3]) continue;
        if (!seen.add(line, i, way.oneWay, isRing)) stretch = undefined;
        else if (stretch) stretch.push(line[i + 2], line[i + 3]);
        else distinct.push({ ...way, points: (stretch = line.slice(i, i + 4)) });
      }
    }
  }
  return distinct;
}
