// Finished lots, and a memory of those near the borders of chunks, which are a quarter of all that a chunk holds.

import { CHUNK_MARGIN } from '../../core/basics/units.js';
import { IntBox, padded, type Box } from '../../core/geometry/box.js';
import type { Polygon } from '../../core/geometry/convex.js';
import type { Claim } from '../lots/claims.js';
import type { Lots } from '../lots/lots.js';
import type { Plot } from '../lots/plots.js';
import type { Row } from '../lots/rows.js';
import type { ZonedStreet } from '../zoning/zoning.js';
import { buildOn } from './buildings.js';
import type { Structure } from './ground.js';

/** A power of two: the borders of about 70 chunks, at under 1 kB a lot. */
const LOTS_REMEMBERED = 8192;

/** It holds no claim or side, since through those it would keep all of its chunk's working alive. */
export class BuiltLot {
  /** These three name its claim. */
  readonly street: ZonedStreet;
  readonly isReversed: boolean;
  readonly hash: number;
  /** An id, or 0. */
  readonly block: number;
  /** As its plot has them. */
  readonly outline: Polygon;
  readonly bounds: IntBox;
  readonly number: number;
  /** Whether its buildings have their heights yet. */
  isSeated = false;

  constructor(
    plot: Plot,
    readonly structures: Structure[],
  ) {
    const { side, hash } = plot.claim;
    this.street = side.street;
    this.isReversed = side.isReversed;
    this.hash = hash;
    this.block = side.block ? side.block.id : 0;
    this.outline = plot.outline;
    this.bounds = plot.bounds;
    this.number = plot.number;
  }

  isOf({ hash, side }: Claim): boolean {
    return this.hash === hash && this.street.id === side.street.id && this.isReversed === side.isReversed;
  }
}

/** Each lot has one slot, by its hash, and evicts whatever was there. */
export class BorderLots {
  private slots: (BuiltLot | undefined)[] | undefined;

  /** Gives the lot of a claim for the chunk on a square: as a neighbour built it, or else built on its plot. */
  builder(square: Box, lots: Lots, plotFor: (claim: Claim, row: Row) => Plot | undefined) {
    const slots = (this.slots ??= new Array<BuiltLot | undefined>(LOTS_REMEMBERED).fill(undefined));
    const held = IntBox.round(padded(square, CHUNK_MARGIN));
    const unshared = IntBox.round(padded(square, -CHUNK_MARGIN));
    return (claim: Claim, row: Row): BuiltLot | undefined => {
      const slot = claim.hash & (LOTS_REMEMBERED - 1);
      const known = unshared.contains(claim.bounds) ? undefined : slots[slot];
      if (known?.isOf(claim)) return known.bounds.overlaps(held) ? known : undefined;
      const plot = plotFor(claim, row);
      const lot = plot && new BuiltLot(plot, buildOn(plot, lots));
      if (lot && !unshared.contains(lot.bounds)) slots[slot] = lot;
      return lot;
    };
  }
}
