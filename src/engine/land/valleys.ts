import { fold, hashAt } from '../random.js';
import { gapSquared } from '../geometry/segment.js';
import { Drainage, FARTHEST_NODE, NODE_SPACING, NODES_REMEMBERED } from './drainage.js';
import { LatticeCache } from './lattice-cache.js';
import { Reach } from './reach.js';
import type { Uplift } from './uplift.js';
import { Warp } from './warp.js';

/** Metres within which a valley shapes the ground. Every point has one this near. */
export const VALLEY_RANGE = FARTHEST_NODE + 10;
/** Metres from the middle of a square of the lattice within which a reach may shape it. */
const SQUARE_RANGE = VALLEY_RANGE + NODE_SPACING * Math.SQRT1_2;
/** Nodes to each side whose reaches can come that near. */
const NODES_AROUND = 3;

/** The reaches of the whole land, found by place. */
export class Valleys {
  readonly warp: Warp;
  readonly reaches: LatticeCache<Reach>;
  private readonly squares = new LatticeCache(NODES_REMEMBERED, (i, j) => this.gather(i, j));

  constructor(seed: number, upliftAt: (x: number, y: number) => Uplift) {
    const drainage = new Drainage(fold(seed, 0), upliftAt);
    this.warp = new Warp(fold(seed, 1));
    this.reaches = new LatticeCache(
      NODES_REMEMBERED,
      (i, j) => new Reach(...drainage.course(i, j), drainage.widthAbove(i, j), hashAt(seed, i, j) | 0, this.warp),
    );
  }

  /** Every reach within range of a warped point, and some more. */
  near(x: number, y: number): readonly Reach[] {
    return this.squares.get(Math.floor(x / NODE_SPACING), Math.floor(y / NODE_SPACING));
  }

  private gather(i: number, j: number): Reach[] {
    const [x, y] = [(i + 0.5) * NODE_SPACING, (j + 0.5) * NODE_SPACING];
    const found: Reach[] = [];
    for (let row = j - NODES_AROUND; row <= j + NODES_AROUND; row++)
      for (let column = i - NODES_AROUND; column <= i + NODES_AROUND; column++) {
        const reach = this.reaches.get(column, row);
        const gap = gapSquared(x, y, reach.x, reach.y, reach.x + reach.dx, reach.y + reach.dy);
        if (gap < SQUARE_RANGE * SQUARE_RANGE) found.push(reach);
      }
    return found;
  }
}
