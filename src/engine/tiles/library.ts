// Every square patch of an example, at a set interval, indexed by the number of roads on each side.
import { square } from '../geometry/math.js';
import type { Point } from '../geometry/segment.js';
import type { Atlas } from '../growth/atlas.js';
import type { Random } from '../random.js';
import { periodOf, Ruling } from './ruling.js';
import { END, seamCost } from './seam.js';

/** More roads on a side than this count as this many. */
const MOST_COUNTED = 7;
/** Patches that are priced in one search, for each quarter turn. */
const PRICED = 260;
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
  private readonly ends: Float32Array[];
  private readonly firstEnd: Int32Array[];
  private readonly density: Float32Array;
  /** The patches, each named by the lattice point at its corner, by their counts: three bits a side. */
  private readonly shelves = new Map<number, number[]>();
  private readonly shifted: number[] = [];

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
    this.ends = crossings.map((lines) => new Float32Array(lines.flat()));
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
        if (!this.shelves.get(key)?.push(patch)) this.shelves.set(key, [patch]);
      }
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

  /** The cheapest patch for each quarter turn. Those with the right counts are tried first, and then the nearest. */
  search(wants: Wants, density: number, random: Random): Match[] {
    return [0, 1, 2, 3].flatMap((turns) => {
      const turned = [0, 1, 2, 3].map((side) => wants[(side + turns) % 4]);
      const lists = turned.map((ends, side) => ends && this.alongLine(ends, side));
      let [best, least, left] = [-1, Infinity, PRICED];
      for (const shelves of this.shelvesByMisfit(turned)) {
        const stride = Math.max(1, shelves.reduce((sum, { length }) => sum + length, 0) / left);
        let at = random() * stride;
        for (const shelf of shelves) {
          for (; at < shelf.length; at += stride, left--) {
            const cost = this.price(shelf[at | 0], lists, density, least);
            if (cost < least) [best, least] = [shelf[at | 0], cost];
          }
          at -= shelf.length;
        }
        if (left < PRICED / 4) break;
      }
      return best < 0 ? [] : { ...this.middleOf(best), turns, cost: least };
    });
  }

  /** Grouped by how many roads they have too many or too few, the nearest first. */
  private shelvesByMisfit(wants: Wants): number[][][] {
    const counts = wants.map((ends) => (ends ? Math.min(MOST_COUNTED, ends.length / END) : -1));
    const groups: number[][][] = [];
    this.shelves.forEach((shelf, key) => {
      let misfit = 0;
      for (let side = 0; side < 4; side++)
        if (counts[side] >= 0) misfit += Math.abs(((key >> (3 * side)) & 7) - counts[side]);
      (groups[misfit] ??= []).push(shelf);
    });
    return groups.filter(Boolean);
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
    const { shifted } = this;
    const { count, interval } = this.ruling;
    let cost = DENSITY_COST * square(this.density[patch] - density);
    for (let side = 0; side < 4 && cost < toBeat; side++) {
      const list = lists[side];
      if (!list) continue;
      const start = interval * (side & 1 ? patch % count : Math.floor(patch / count));
      shifted.length = list.length;
      for (let i = 0; i < list.length; i++) shifted[i] = i % END ? list[i] : list[i] + start;
      const first = this.firstEnd[side & 1][this.cornerOf(patch, side)];
      cost += seamCost(shifted, this.ends[side & 1], first, this.pastLast(patch, side));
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
