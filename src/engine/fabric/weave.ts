// The fabric of one chunk, from the streets round it. Whatever two chunks share, they work out alike.

import { CHUNK_MARGIN, type LandLattice } from '../chunk/chunk.js';
import type { Block, Prop } from '../chunk/fabric.js';
import { BoxGrid, meet, padded, type Bounds } from '../geometry/box-grid.js';
import { overlap } from '../geometry/convex.js';
import type { Land } from '../land/land.js';
import { findBlocks, WIDEST_BLOCK } from './blocks.js';
import { buildOn } from './buildings.js';
import { corridorsOf } from './corridors.js';
import { claimsOf, LONGEST_FRONTAGE, WIDEST_CLAIM } from './frontage.js';
import { PARTY_WALL, type Structure } from './ground.js';
import { Lots } from './lots.js';
import { plotOf, type Plot } from './plots.js';
import { placeProps } from './props.js';
import {
  FARTHEST_LOT,
  lotFor,
  settleFootprints,
  structureOf,
  WIDEST_FOOTPRINT,
  type Footprint,
  type Surroundings,
} from './real-buildings.js';
import { linkSides } from './sides.js';
import type { ZonedStreet } from './zoning.js';

/** Metres from a centre line to the far edge of the pavement, on the widest street that a style can have. */
const WIDEST_OFFSET = 32;
/** Metres from a chunk to the streets of its lots' rivals, and to the streets that those meet at their far ends. */
const RIVAL_REACH = CHUNK_MARGIN + 2 * WIDEST_CLAIM + WIDEST_OFFSET;
const FABRIC_REACH = Math.max(RIVAL_REACH + LONGEST_FRONTAGE, CHUNK_MARGIN + WIDEST_BLOCK);
/** Metres further, where there are real buildings: to the lots of those that a chunk holds, and to the far side of those that its lots keep clear of. */
const FOOTPRINT_REACH = WIDEST_FOOTPRINT + Math.max(FARTHEST_LOT, WIDEST_CLAIM + 1);
/** Metres by which a real building may reach into a lot that is built on as well. */
const TRESPASS = 3;

export const fabricReach = (footprints?: Footprints): number => FABRIC_REACH + (footprints ? FOOTPRINT_REACH : 0);

export interface BuiltLot {
  readonly plot: Plot;
  readonly block: Block | undefined;
  readonly structures: readonly Structure[];
}

export interface Weave {
  readonly blocks: readonly Block[];
  readonly lots: readonly BuiltLot[];
  readonly props: readonly Prop[];
}

export const NO_FABRIC: Weave = { blocks: [], lots: [], props: [] };

/** The real buildings that touch a box. */
export type Footprints = (box: Bounds) => Footprint[];

/** `streets` are all those within `fabricReach` of the square, and `lattice` is its land. */
export function weave(
  square: Bounds,
  streets: ZonedStreet[],
  { land, footprints: footprintsIn }: { land: Land; footprints?: Footprints },
  lattice: LandLattice,
  seed: number,
): Weave {
  const held = padded(square, CHUNK_MARGIN);
  // Those that a chunk holds, those that its lots keep clear of, and the rivals of both.
  const real = footprintsIn?.(padded(held, WIDEST_CLAIM + WIDEST_FOOTPRINT + 1)) ?? [];
  const extra = real.length ? FOOTPRINT_REACH : 0;
  const [sought, contested] = [padded(held, extra), padded(square, RIVAL_REACH + extra)];
  const inOrder = streets.toSorted((a, b) => a.id - b.id);
  const sides = linkSides(inOrder.filter(({ layer }) => layer === 0));
  const blockOf = findBlocks(sides, sought, seed);

  const matters = (street: ZonedStreet) => meet(street, contested);
  const nearSides = sides.filter(({ street }) => matters(street));
  const corridors = new BoxGrid(contested, corridorsOf(inOrder.filter(matters), nearSides));
  const claims = nearSides.flatMap(claimsOf);
  const settlement = new Lots(contested, claims, corridors);
  const plots = claims.flatMap((claim) => {
    const plot = meet(claim.bounds, sought) && plotOf(claim, settlement.settle(claim), land);
    return plot && meet(plot.bounds, sought) && (blockOf.get(claim.side)?.kind ?? 'built') === 'built' ? plot : [];
  });

  const blocks = [...new Set(blockOf.values())].sort((a, b) => a.id - b.id);
  const built = real.length
    ? buildAmong(real, plots, held, { area: contested, land, corridors, blocks })
    : plots.map((plot) => ({ plot, structures: buildOn(plot) }));
  const lots = built.map((lot) => ({ ...lot, block: blockOf.get(lot.plot.claim.side) }));
  const footprints = lots.flatMap(({ structures }) => structures.map(({ footprint }) => footprint));
  const around = { square, land: lattice, corridors, sides: nearSides, blocks, plots, footprints };
  return { blocks, lots, props: placeProps(around, seed) };
}

/**
 * The lots that touch `held`, or whose real buildings do. A lot that no real building stands on is built on as usual,
 * which fills the gaps where buildings were lost at a seam, or never mapped.
 */
function buildAmong(real: readonly Footprint[], plots: readonly Plot[], held: Bounds, around: Surroundings) {
  const near = padded(held, WIDEST_CLAIM + 1);
  const standing = settleFootprints(real, ({ bounds }) => meet(bounds, near), around);
  const [grid, taken] = [new BoxGrid(around.area, plots), new BoxGrid(around.area, standing)];
  const structuresOf = new Map<Plot, Structure[]>();
  for (const plot of plots) {
    if (!meet(plot.bounds, held)) continue;
    const others = taken.near(plot.bounds);
    const isClear = ({ footprint }: Structure) =>
      !others.some(({ polygon }) => overlap(footprint, polygon, -PARTY_WALL));
    const isTaken = others.some(({ polygon }) => overlap(plot.outline, polygon, TRESPASS));
    const structures = isTaken ? [] : buildOn(plot);
    structuresOf.set(plot, structures.length && isClear(structures[0]) ? structures.filter(isClear) : []);
  }
  for (const footprint of standing) {
    const plot = meet(footprint.bounds, held) && lotFor(footprint, grid, around.land);
    const structure = plot && structureOf(footprint, plot);
    if (structure && !structuresOf.get(plot)?.push(structure)) structuresOf.set(plot, [structure]);
  }
  return plots.flatMap((plot) => (structuresOf.has(plot) ? { plot, structures: structuresOf.get(plot)! } : []));
}
