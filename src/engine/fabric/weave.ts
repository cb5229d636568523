// The fabric of one chunk, from the streets round it. Whatever two chunks share, they work out alike.

import { CHUNK_MARGIN, type LandLattice } from '../chunk/chunk.js';
import type { Block, Prop } from '../chunk/fabric.js';
import { BoxGrid, meet, padded, type Bounds } from '../geometry/box-grid.js';
import type { Land } from '../land/land.js';
import { findBlocks, WIDEST_BLOCK } from './blocks.js';
import { buildOn } from './buildings.js';
import { corridorsOf } from './corridors.js';
import { claimsOf, LONGEST_FRONTAGE, WIDEST_CLAIM } from './frontage.js';
import type { Structure } from './ground.js';
import { Lots } from './lots.js';
import { plotOf, type Plot } from './plots.js';
import { placeProps } from './props.js';
import { linkSides } from './sides.js';
import type { ZonedStreet } from './zoning.js';

/** Metres from a centre line to the far edge of the pavement, on the widest street that a style can have. */
const WIDEST_OFFSET = 32;
/** Metres from a chunk to the streets of its lots' rivals, and to the streets that those meet at their far ends. */
const RIVAL_REACH = CHUNK_MARGIN + 2 * WIDEST_CLAIM + WIDEST_OFFSET;
export const FABRIC_REACH = Math.max(RIVAL_REACH + LONGEST_FRONTAGE, CHUNK_MARGIN + WIDEST_BLOCK);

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

/** `streets` are all those within FABRIC_REACH of the square, and `lattice` is its land. */
export function weave(square: Bounds, streets: ZonedStreet[], land: Land, lattice: LandLattice, seed: number): Weave {
  const [held, contested] = [padded(square, CHUNK_MARGIN), padded(square, RIVAL_REACH)];
  const inOrder = streets.toSorted((a, b) => a.id - b.id);
  const sides = linkSides(inOrder.filter(({ layer }) => layer === 0));
  const blockOf = findBlocks(sides, held, seed);

  const matters = (street: ZonedStreet) => meet(street, contested);
  const nearSides = sides.filter(({ street }) => matters(street));
  const corridors = new BoxGrid(contested, corridorsOf(inOrder.filter(matters), nearSides));
  const claims = nearSides.flatMap(claimsOf);
  const settlement = new Lots(contested, claims, corridors);
  const lots: BuiltLot[] = [];
  for (const claim of claims) {
    if (!meet(claim.bounds, held)) continue;
    const plot = plotOf(claim, settlement.settle(claim), land);
    if (!plot || !meet(plot.bounds, held)) continue;
    const block = blockOf.get(claim.side);
    if (!block || block.kind === 'built') lots.push({ plot, block, structures: buildOn(plot) });
  }

  const blocks = [...new Set(blockOf.values())].sort((a, b) => a.id - b.id);
  const footprints = lots.flatMap(({ structures }) => structures.map(({ footprint }) => footprint));
  const around = {
    square,
    land: lattice,
    corridors,
    sides: nearSides,
    blocks,
    plots: lots.map(({ plot }) => plot),
    footprints,
  };
  return { blocks, lots, props: placeProps(around, seed) };
}
