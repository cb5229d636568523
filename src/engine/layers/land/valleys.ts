import { fold, hashAt } from '../../core/basics/random.js';
import { LatticeCache } from '../../core/geometry/lattice-cache.js';
import { Drainage, FARTHEST_NODE, NODE_SPACING, NODES_REMEMBERED } from './drainage.js';
import { SHORE_RANGE } from './land.js';
import { Reach } from './reach.js';
import type { Uplift } from './uplift.js';
import { STRETCH, Warp } from './warp.js';

/** Metres within which a valley shapes the ground. Every point has one this near. */
export const VALLEY_RANGE = FARTHEST_NODE + 10;
/** Metres from the middle of a square of the lattice to its corners. */
const HALF_DIAGONAL = NODE_SPACING * Math.SQRT1_2;
/** Nodes to each side whose reaches can come within range of a square. */
const NODES_AROUND = 3;

/** What may shape one square of the lattice. */
export interface Basin {
  /** Every reach within range of the square, and those of them that have a river or a lake near it. */
  readonly reaches: readonly Reach[];
  readonly waters: readonly Reach[];
  /** Metres: the lowest valley floor of those reaches, and their greatest relief. */
  readonly lowest: number;
  readonly roughest: number;
}

/** The reaches of the whole land, found by place. */
export class Valleys {
  readonly warp: Warp;
  readonly reaches: LatticeCache<Reach>;
  private readonly drainage: Drainage;
  private readonly squares = new LatticeCache(NODES_REMEMBERED, (i, j) => this.gather(i, j));

  constructor(seed: number, upliftAt: (x: number, y: number) => Uplift, riverFlow: number) {
    const drainage = (this.drainage = new Drainage(fold(seed, 0), upliftAt, riverFlow));
    this.warp = new Warp(fold(seed, 1));
    this.reaches = new LatticeCache(
      NODES_REMEMBERED,
      (i, j) => new Reach(drainage.course(i, j), hashAt(seed, i, j) | 0, this.warp),
    );
  }

  /** For a warped point. */
  near(x: number, y: number): Basin {
    return this.squares.at(x / NODE_SPACING, y / NODE_SPACING);
  }

  private gather(i: number, j: number): Basin {
    const x = (i + 0.5) * NODE_SPACING;
    const y = (j + 0.5) * NODE_SPACING;
    const reaches: Reach[] = [];
    const waters: Reach[] = [];
    let lowest = Infinity;
    let roughest = 0;
    for (let row = j - NODES_AROUND; row <= j + NODES_AROUND; row++)
      for (let column = i - NODES_AROUND; column <= i + NODES_AROUND; column++) {
        const gap = this.drainage.gapToReach(column, row, x, y) - HALF_DIAGONAL;
        if (gap >= VALLEY_RANGE) continue;
        const reach = this.reaches.get(column, row);
        const { head, foot } = reach.course;
        reaches.push(reach);
        if ((reach.hasRiver || reach.hasLake) && gap < reach.waterExtent + SHORE_RANGE * STRETCH) waters.push(reach);
        lowest = Math.min(lowest, head.level, foot.level);
        roughest = Math.max(roughest, head.relief, foot.relief);
      }
    return { reaches, waters, lowest, roughest };
  }
}
