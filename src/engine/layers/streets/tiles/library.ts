// Every square patch of an example, at a set interval, indexed by the number of roads on each side.
import type { Random } from '../../../core/basics/random.js';
import { square } from '../../../core/geometry/math.js';
import type { Point } from '../../../core/geometry/segment.js';
import type { Atlas } from '../../examples/atlas.js';
import { periodOf, Ruling } from './ruling.js';
import { costOfRun, END } from './seam.js';

/** More roads on a side than this count as this many. */
const MOST_COUNTED = 7;
/** Patches that are priced in one search, for each quarter turn. */
const PRICED = 200;
/** What a patch costs for being twice as dense as was wanted. It grows with the square. */
export const DENSITY_COST = 9000;

/** For each side, the ends that it should have, clockwise; or nothing, if it has no neighbour yet. */
export type Wants = readonly (readonly number[] | undefined)[];

/** The middle of a patch in its example, and the quarter turns by which it is laid. */
export interface Match extends Point {
  readonly turns: number;
  readonly cost: number;
}

export class Library {
  readonly ruling: Ruling;
  /** The metres between a grid's streets, measured down and across; undefined in an example that is no grid. */
  readonly periods: readonly (number | undefined)[];
  /** Intervals along a patch's side. */
  private readonly span: number;
  /** For the lines that run down and across: all their ends, and for each lattice point the first end past it. */
  private readonly ends: number[][];
  private readonly firstEnd: Int32Array[];
  private readonly density: Float32Array;
  /** The patches, each named by the lattice point at its corner, by their counts: three bits a side. */
  private readonly shelves: number[][];
  private readonly keys: Uint16Array;
  private readonly misfits: Uint8Array;

  constructor(
    readonly atlas: Atlas,
    readonly size: number,
    interval: number,
  ) {
    const span = (this.span = Math.max(1, Math.round(size / interval)));
    const ruling = (this.ruling = new Ruling(atlas.example, size / span));
    const { count } = ruling;
    const crossings = [0, 1].map((axis) => ruling.crossings(axis));
    this.periods = crossings.map(periodOf);
    this.ends = crossings.map((lines) => lines.flat());
    this.firstEnd = crossings.map((lines, axis) => {
      const first = new Int32Array(count * count);
      for (let line = 0, start = 0; line < count; start += lines[line++].length)
        for (let k = 0, i = 0; k < count; k++) {
          while (i < lines[line].length && lines[line][i] < k * ruling.interval) i += END;
          first[axis ? line * count + k : k * count + line] = start + i;
        }
      return first;
    });

    this.density = new Float32Array(count * count);
    const shelves = new Map<number, number[]>();
    for (let row = 0; row + span < count; row++)
      for (let column = 0; column + span < count; column++) {
        const patch = row * count + column;
        const density = this.densityOf(this.middleOf(patch), ruling.cosine, ruling.sine);
        if (density === undefined) continue;
        this.density[patch] = density;
        let key = 0;
        for (let side = 0; side < 4; side++) {
          const ends = this.pastLast(patch, side) - this.firstEnd[side & 1][this.cornerOf(patch, side)];
          key |= Math.min(MOST_COUNTED, ends / END) << (3 * side);
        }
        if (!shelves.get(key)?.push(patch)) shelves.set(key, [patch]);
      }
    this.shelves = [...shelves.values()];
    this.keys = new Uint16Array(shelves.keys());
    this.misfits = new Uint8Array(shelves.size);
  }

  /** How dense a square of the example is, where 1 is the average; undefined if it is not all town. */
  densityOf({ x, y }: Point, dx: number, dy: number): number | undefined {
    const { atlas } = this;
    if (!atlas.isTown(x, y)) return undefined;
    let sum = atlas.densityAt(x, y);
    let [u, v] = [((dx - dy) * this.size) / 2.4, ((dx + dy) * this.size) / 2.4];
    for (let corner = 0; corner < 4; corner++, [u, v] = [-v, u]) {
      if (!atlas.isTown(x + u, y + v)) return undefined;
      sum += atlas.densityAt(x + u, y + v);
    }
    return sum / 5;
  }

  /** The cheapest patch for each quarter turn. */
  search(wants: Wants, density: number, random: Random): Match[] {
    return [0, 1, 2, 3].flatMap((turns) => {
      const lists = [0, 1, 2, 3].map((side) => {
        const ends = wants[(side + turns) % 4];
        return ends && this.alongLine(ends, side);
      });
      const { patch, cost } = this.cheapest(lists, density, random());
      return patch < 0 ? [] : { ...this.middleOf(patch), turns, cost };
    });
  }

  /** Prices an even sample of the patches that have the right counts; if those are few, of the nearest as well. */
  private cheapest(lists: Wants, density: number, chance: number): { patch: number; cost: number } {
    const { shelves, misfits } = this;
    const totals = this.countMisfits(lists);
    const best = { patch: -1, cost: Infinity };
    for (let misfit = 0, left = PRICED; misfit < totals.length && left >= PRICED / 4; misfit++) {
      const stride = Math.max(1, totals[misfit] / left);
      let at = chance * stride;
      for (let k = totals[misfit] ? misfits.indexOf(misfit) : -1; k >= 0; k = misfits.indexOf(misfit, k + 1)) {
        const shelf = shelves[k];
        for (; at < shelf.length; at += stride, left--) {
          const cost = this.price(shelf[at | 0], lists, density, best.cost);
          if (cost >= best.cost) continue;
          best.patch = shelf[at | 0];
          best.cost = cost;
        }
        at -= shelf.length;
      }
    }
    return best;
  }

  /** Notes how many roads each shelf has too many or too few. Returns the number of patches for each such misfit. */
  private countMisfits(lists: Wants): Int32Array {
    const { keys, misfits, shelves } = this;
    misfits.fill(0);
    for (let side = 0; side < 4; side++) {
      const list = lists[side];
      if (!list) continue;
      const count = Math.min(MOST_COUNTED, list.length / END) | 0;
      for (let k = 0; k < keys.length; k++) misfits[k] += Math.abs(((keys[k] >> (3 * side)) & 7) - count);
    }
    const totals = new Int32Array(4 * MOST_COUNTED + 1);
    for (let k = 0; k < keys.length; k++) totals[misfits[k]] += shelves[k].length;
    return totals;
  }

  /** A side's ends in the order of its ruled line, in metres from the side's first corner on that line. */
  private alongLine(ends: readonly number[], side: number): number[] {
    const sense = side === 0 || side === 3 ? 1 : -1;
    const list: number[] = [];
    for (let k = 0; k < ends.length; k += END) {
      const i = sense > 0 ? k : ends.length - END - k;
      list.push(this.size / 2 + sense * ends[i], ends[i + 1], ends[i + 2]);
    }
    return list;
  }

  private price(patch: number, lists: Wants, density: number, toBeat: number): number {
    const { count, interval } = this.ruling;
    let cost = DENSITY_COST * square(this.density[patch] - density);
    for (let side = 0; side < 4 && cost < toBeat; side++) {
      const list = lists[side];
      if (!list) continue;
      const start = interval * (side & 1 ? patch % count : Math.floor(patch / count));
      const first = this.firstEnd[side & 1][this.cornerOf(patch, side)];
      cost += costOfRun(list, start, this.ends[side & 1], first, this.pastLast(patch, side));
    }
    return cost;
  }

  /** The lattice point at which a side starts, on its ruled line. */
  private cornerOf(patch: number, side: number): number {
    return patch + (side === 0 ? this.span : side === 1 ? this.span * this.ruling.count : 0);
  }

  private pastLast(patch: number, side: number): number {
    return this.firstEnd[side & 1][this.cornerOf(patch, side) + this.span * (side & 1 ? 1 : this.ruling.count)];
  }

  private middleOf(patch: number): Point {
    const { ruling } = this;
    const u = (patch % ruling.count) * ruling.interval + this.size / 2;
    const v = Math.floor(patch / ruling.count) * ruling.interval + this.size / 2;
    return { x: ruling.x(u, v), y: ruling.y(u, v) };
  }
}
