// The blocks, lots and buildings of one chunk, from the streets round it.

import { CHUNK_MARGIN } from '../../core/basics/units.js';
import { BoxGrid } from '../../core/geometry/box-grid.js';
import { boxOf, IntBox, meet, padded, type Box } from '../../core/geometry/box.js';
import { overlap } from '../../core/geometry/convex.js';
import type { Relief } from '../earthworks/relief.js';
import { Addresses } from '../lots/addresses.js';
import { findBlocks, WIDEST_BLOCK } from '../lots/blocks.js';
import { WIDEST_CLAIM, type Claim } from '../lots/claims.js';
import { corridorsOf } from '../lots/corridors.js';
import { Lots } from '../lots/lots.js';
import { plotOf, type Plot } from '../lots/plots.js';
import { LONGEST_FRONTAGE, rowsOf, type Row } from '../lots/rows.js';
import { linkSides } from '../lots/sides.js';
import { byId, type ZonedStreet } from '../zoning/zoning.js';
import { buildOn } from './buildings.js';
import { BuiltLot, type BorderLots } from './built-lots.js';
import { DOORSTEP, isOnDoorstep, placeDoor } from './doors.js';
import type { Structure } from './ground.js';
import {
  FARTHEST_LOT,
  lotFor,
  settleFootprints,
  structureOf,
  WIDEST_FOOTPRINT,
  type Footprint,
  type Surroundings,
} from './real-buildings.js';

/** Metres from a centre line to the far edge of the pavement, on the widest street that a style can have. */
const WIDEST_OFFSET = 32;
/** Metres beyond its lot, or its own walls, that a building's doorstep may reach. */
const PORCH = 2;
/** Metres from a chunk to the streets of its lots' rivals, and to the streets that those meet at their far ends. */
const RIVAL_REACH = CHUNK_MARGIN + 2 * WIDEST_CLAIM + PORCH + WIDEST_OFFSET;
const FABRIC_REACH = Math.max(RIVAL_REACH + LONGEST_FRONTAGE, CHUNK_MARGIN + WIDEST_BLOCK);
/** Metres further, where there are real buildings: to the lots of those that a chunk holds, and to the far side of those that its lots keep clear of. */
const FOOTPRINT_REACH = WIDEST_FOOTPRINT + Math.max(FARTHEST_LOT, WIDEST_CLAIM + PORCH);
/** Metres by which a real building may reach into a lot that is built on as well. */
const TRESPASS = 3;

export const fabricReach = (hasFootprints: boolean): number => FABRIC_REACH + (hasFootprints ? FOOTPRINT_REACH : 0);

interface Sources {
  readonly land: Relief;
  /** The real buildings that touch a box. Left out in a world that has none. */
  readonly footprints: ((box: Box) => Footprint[]) | undefined;
  readonly borderLots: BorderLots;
  readonly seed: number;
}

/** `streets` are all those within `fabricReach` of the square. */
export function buildLots(
  square: Box,
  streets: ZonedStreet[],
  { land, footprints: footprintsIn, borderLots, seed }: Sources,
) {
  const held = padded(square, CHUNK_MARGIN);
  // Those that a chunk holds, those that its lots keep clear of, and the rivals of both.
  const real = footprintsIn?.(padded(held, WIDEST_CLAIM + WIDEST_FOOTPRINT + 2 * PORCH)) ?? [];
  const extra = real.length ? FOOTPRINT_REACH : 0;
  const sought = padded(held, extra);
  const contested = padded(square, RIVAL_REACH + extra);
  const { near, far } = splitAt(contested, streets);
  const sides = linkSides(near.concat(far).filter(({ layer }) => layer === 0));
  const blocks = findBlocks(sides, sought, land, seed);

  const nearSides = sides.slice(0, 2 * near.filter(({ layer }) => layer === 0).length);
  const corridors = new BoxGrid(contested, corridorsOf(near, nearSides));
  const rows = rowsOf(nearSides, IntBox.round(padded(sought, WIDEST_CLAIM + PORCH)));
  const settlement = new Lots(sought, rows, corridors);
  const addresses = new Addresses(streets);
  const area = IntBox.round(sought);
  const plotFor = (claim: Claim, row: Row) => {
    const plot = plotOf(claim, settlement.settle(claim, row), addresses.numberOf(claim), land);
    return plot?.bounds.overlaps(area) ? plot : undefined;
  };
  const lots = real.length
    ? buildAmong(real, fromClaims(rows, area, plotFor), held, settlement, { area: contested, land, corridors, blocks })
    : fromClaims(rows, area, borderLots.builder(square, settlement, plotFor));
  return { corridors, sides: nearSides, blocks, lots };
}

/** The streets whose boxes touch an area, in the order of their ids, and the rest in any order. */
function splitAt({ minX, minY, maxX, maxY }: Box, streets: readonly ZonedStreet[]) {
  const near: ZonedStreet[] = [];
  const far: ZonedStreet[] = [];
  for (const street of streets)
    (street.maxX >= minX && street.minX <= maxX && street.maxY >= minY && street.minY <= maxY ? near : far).push(
      street,
    );
  return { near: near.sort(byId), far };
}

/** What is made of each claim that touches an area, unless it lies in a park or a square. */
function fromClaims<T>(rows: readonly Row[], area: IntBox, make: (claim: Claim, row: Row) => T | undefined): T[] {
  const made: T[] = [];
  for (const row of rows) {
    if (!row.bounds.overlaps(area) || (row.side.block?.kind ?? 'built') !== 'built') continue;
    for (const claim of row.claims) {
      const one = claim.bounds.overlaps(area) && make(claim, row);
      if (one) made.push(one);
    }
  }
  return made;
}

/**
 * The lots that touch `held`, or whose real buildings do. A lot that no real building stands on is built on as usual,
 * which fills the gaps where buildings were lost at a seam, or never mapped.
 */
function buildAmong(
  real: readonly Footprint[],
  plots: readonly Plot[],
  held: Box,
  lots: Lots,
  around: Surroundings,
): BuiltLot[] {
  const heldBox = IntBox.round(held);
  const near = padded(held, WIDEST_CLAIM + PORCH);
  const standing = settleFootprints(real, ({ bounds }) => meet(bounds, near), around);
  const [grid, taken] = [new BoxGrid(around.area, plots), new BoxGrid(around.area, standing)];
  const drawn = new BoxGrid(around.area, real);
  const structuresOf = new Map<Plot, Structure[]>();
  for (const plot of plots) {
    if (!plot.bounds.overlaps(heldBox)) continue;
    const others = taken.near(padded(plot.bounds, PORCH));
    // They keep far enough apart for the door of either.
    const isClear = ({ footprint }: Structure) =>
      !others.some(({ polygon }) => overlap(footprint, polygon, -DOORSTEP.out - DOORSTEP.radius));
    const isTaken = others.some(({ polygon }) => overlap(plot.outline, polygon, TRESPASS));
    const structures = isTaken ? [] : buildOn(plot, lots);
    const blocked = structures.findIndex((structure) => !isClear(structure));
    structuresOf.set(plot, blocked < 0 ? structures : structures.slice(0, blocked));
  }
  for (const footprint of standing) {
    const plot = meet(footprint.bounds, held) && lotFor(footprint, grid);
    const structure = plot && structureOf(footprint, plot);
    const isFree = (x: number, y: number) =>
      !drawn
        .near(boxOf([x, y], DOORSTEP.radius))
        .some((other) => other.hash !== footprint.hash && isOnDoorstep(other.polygon, x, y));
    if (structure && placeDoor(structure, plot.claim, isFree) && !structuresOf.get(plot)?.push(structure))
      structuresOf.set(plot, [structure]);
  }
  return plots.filter((plot) => structuresOf.has(plot)).map((plot) => new BuiltLot(plot, structuresOf.get(plot)!));
}
