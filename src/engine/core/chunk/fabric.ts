// What stands between the roads of a chunk: its tables, read as plain objects.

import type { Lines } from '../tables/columns.js';
import type { Row } from '../tables/table.js';
import { checkChunk, frameOf, type Chunk } from './chunk.js';
import { BLOCK_KINDS, BLOCKS, BUILDINGS, FORMS, LOTS, PROP_KINDS, PROPS, ROOFS, USES } from './tables.js';

/** Ground that streets enclose, up to 300 m across. */
export interface Block {
  readonly id: number;
  readonly kind: (typeof BLOCK_KINDS)[number];
  /** Along the centre lines of its streets: x0, y0, x1, y1, ... in world metres. */
  readonly outline: readonly number[];
}

export interface Address {
  /** Odd on one side of the street and even on the other. */
  readonly number: number;
  readonly street: string;
  /** A part of a city, or a town or village. Empty in open country. */
  readonly district: string;
}

export interface Lot {
  readonly id: number;
  /** The id of its block: 0 if the ground that it stands on is too large to close. */
  readonly block: number;
  /** The id of the road that it fronts. */
  readonly road: number;
  readonly form: (typeof FORMS)[number];
  /** Convex, in world metres. Its first edge is its front. */
  readonly outline: readonly number[];
  readonly address: Address;
}

export interface Building {
  readonly id: number;
  /** A lot may hold several: a house, its wing and its garage. */
  readonly lot: Lot;
  readonly use: (typeof USES)[number];
  /** A pitched roof's ridge runs along the first edge of the footprint. */
  readonly roof: (typeof ROOFS)[number];
  /** Convex, in world metres. */
  readonly footprint: readonly number[];
  readonly storeys: number;
  /** Metres above sea level of the ground floor, and from there to the eaves. */
  readonly base: number;
  readonly height: number;
  /** The middle of the wall that faces the street. */
  readonly entrance: { readonly x: number; readonly y: number };
}

export interface Prop {
  readonly kind: (typeof PROP_KINDS)[number];
  /** World metres. */
  readonly x: number;
  readonly y: number;
  /** Of a tree's crown or a fountain's basin; the length of a lamp's arm. */
  readonly radius: number;
  /** Radians from east, turning towards south: where a lamp's arm points. For the others it is random. */
  readonly heading: number;
}

export function lotOf(chunk: Chunk, i: number): Lot {
  return asLot(LOTS.row(chunk.lots, i, frameOf(chunk)));
}

export function buildingOf(chunk: Chunk, i: number): Building {
  const row = BUILDINGS.row(chunk.buildings, i, frameOf(chunk));
  return { ...row, lot: lotOf(chunk, row.lot) };
}

function asLot({ id, block, road, form, outline, number, street, district }: Row<typeof LOTS.columns>): Lot {
  return { id, block, road, form, outline, address: { number, street, district } };
}

export function chunkBlocks(chunk: Chunk): Block[] {
  checkChunk(chunk, 'blocks');
  return BLOCKS.rows(chunk.blocks, frameOf(chunk));
}

export function chunkLots(chunk: Chunk): Lot[] {
  checkChunk(chunk, 'lots');
  return LOTS.rows(chunk.lots, frameOf(chunk)).map(asLot);
}

export function chunkBuildings(chunk: Chunk): Building[] {
  const lots = chunkLots(chunk);
  return BUILDINGS.rows(chunk.buildings, frameOf(chunk)).map((row) => ({ ...row, lot: lots[row.lot] }));
}

export function chunkProps(chunk: Chunk): Prop[] {
  checkChunk(chunk, 'props');
  return PROPS.rows(chunk.props, frameOf(chunk)).map(({ kind, position: { x, y }, radius, heading }) => ({
    kind,
    x,
    y,
    radius,
    heading: (heading * Math.PI) / 128,
  }));
}

export function outlineOf({ x, y, size }: Chunk, { firstPoint, points }: Lines, i: number): number[] {
  const outline: number[] = [];
  for (let p = firstPoint[i]; p < firstPoint[i + 1]; p++)
    outline.push(x * size + points[2 * p], y * size + points[2 * p + 1]);
  return outline;
}
