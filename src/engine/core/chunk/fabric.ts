// What stands between the roads of a chunk: its columns, and the same as plain objects.

import { checkChunk, type Chunk } from './chunk.js';

export const BLOCK_KINDS = ['built', 'park', 'square'] as const;
/** How a lot is built on. */
export const FORMS = ['towers', 'perimeter', 'flats', 'rows', 'detached', 'industry', 'farm'] as const;
/** Named as OpenStreetMap's `building` tag names them. */
export const USES = [
  'house',
  'terrace',
  'apartments',
  'retail',
  'office',
  'industrial',
  'farm',
  'barn',
  'garage',
] as const;
export const ROOFS = ['flat', 'gabled', 'hipped'] as const;
export const PROP_KINDS = ['tree', 'conifer', 'lamp', 'fountain'] as const;

/** Outline i has the points `firstPoint[i]` up to `firstPoint[i + 1]`. It runs clockwise on the map, and is not closed. */
export interface Outlines {
  /** Whole numbers below 2^53, stable for a recipe. */
  readonly id: Float64Array;
  readonly firstPoint: Uint32Array;
  /** x, y for each point. */
  readonly points: Float32Array;
}

export interface Fabric {
  /** `chunkBlocks` turns these columns into plain objects. */
  readonly blocks: Outlines & {
    /** 0 built, 1 park, 2 square. */
    readonly kind: Uint8Array;
  };
  /** `chunkLots` turns these columns into plain objects. */
  readonly lots: Outlines & {
    /** Ids. The block is 0 if there is none, and the road may lie outside the chunk. */
    readonly block: Float64Array;
    readonly road: Float64Array;
    /** 0 towers, 1 perimeter, 2 flats, 3 rows, 4 detached, 5 industry, 6 farm. */
    readonly form: Uint8Array;
    readonly number: Uint16Array;
    /** Indices into `names`. */
    readonly street: Uint16Array;
    readonly district: Uint16Array;
  };
  /** `chunkBuildings` turns these columns into plain objects. */
  readonly buildings: Outlines & {
    /** Index into `lots`. */
    readonly lot: Uint32Array;
    /** 0 house, 1 terrace, 2 apartments, 3 retail, 4 office, 5 industrial, 6 farm, 7 barn, 8 garage. */
    readonly use: Uint8Array;
    /** 0 flat, 1 gabled, 2 hipped. */
    readonly roof: Uint8Array;
    readonly storeys: Uint8Array;
    readonly base: Float32Array;
    readonly height: Float32Array;
    /** x, y for each building. */
    readonly entrance: Float32Array;
  };
  /** Only those that stand in the square itself, so each is in one chunk. `chunkProps` turns them into plain objects. */
  readonly props: {
    /** 0 tree, 1 conifer, 2 lamp, 3 fountain. */
    readonly kind: Uint8Array;
    /** x, y for each prop. */
    readonly position: Float32Array;
    readonly radius: Float32Array;
    /** In 256ths of a turn from east towards south. */
    readonly heading: Uint8Array;
  };
}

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

export function outlineOf({ x, y, size }: Chunk, { firstPoint, points }: Outlines, i: number): number[] {
  const outline: number[] = [];
  for (let p = firstPoint[i]; p < firstPoint[i + 1]; p++)
    outline.push(x * size + points[2 * p], y * size + points[2 * p + 1]);
  return outline;
}

export function lotOf(chunk: Chunk, i: number): Lot {
  const { lots, names } = chunk;
  return {
    id: lots.id[i],
    block: lots.block[i],
    road: lots.road[i],
    form: FORMS[lots.form[i]],
    outline: outlineOf(chunk, lots, i),
    address: { number: lots.number[i], street: names[lots.street[i]], district: names[lots.district[i]] },
  };
}

export function buildingOf(chunk: Chunk, i: number, lot = lotOf(chunk, chunk.buildings.lot[i])): Building {
  const { x, y, size, buildings } = chunk;
  return {
    id: buildings.id[i],
    lot,
    use: USES[buildings.use[i]],
    roof: ROOFS[buildings.roof[i]],
    footprint: outlineOf(chunk, buildings, i),
    storeys: buildings.storeys[i],
    base: buildings.base[i],
    height: buildings.height[i],
    entrance: { x: x * size + buildings.entrance[2 * i], y: y * size + buildings.entrance[2 * i + 1] },
  };
}

export function chunkBlocks(chunk: Chunk): Block[] {
  checkChunk(chunk, 'blocks');
  return Array.from(chunk.blocks.id, (id, i) => ({
    id,
    kind: BLOCK_KINDS[chunk.blocks.kind[i]],
    outline: outlineOf(chunk, chunk.blocks, i),
  }));
}

export function chunkLots(chunk: Chunk): Lot[] {
  checkChunk(chunk, 'lots');
  return Array.from(chunk.lots.id, (_, i) => lotOf(chunk, i));
}

export function chunkBuildings(chunk: Chunk): Building[] {
  const lots = chunkLots(chunk);
  return Array.from(chunk.buildings.lot, (lot, i) => buildingOf(chunk, i, lots[lot]));
}

export function chunkProps(chunk: Chunk): Prop[] {
  checkChunk(chunk, 'props');
  const { x, y, size, props } = chunk;
  return Array.from(props.kind, (kind, i) => ({
    kind: PROP_KINDS[kind],
    x: x * size + props.position[2 * i],
    y: y * size + props.position[2 * i + 1],
    radius: props.radius[i],
    heading: (props.heading[i] * Math.PI) / 128,
  }));
}
