// What stands between the roads of a chunk: its tables, read as plain objects.

import { atan2, hypot } from '../geometry/math.js';
import { distance, type Point } from '../geometry/segment.js';
import type { Lines } from '../tables/columns.js';
import { checkChunk, frameOf, type Chunk } from './chunk.js';
import { BLOCK_KINDS, BLOCKS, BUILDINGS, FORMS, LOTS, PROP_KINDS, PROPS, ROOFS, USES } from './tables.js';

/** Ground that streets enclose, up to 300 m across. */
export interface Block {
  readonly id: number;
  readonly kind: (typeof BLOCK_KINDS)[number];
  /** Whether the ground that its lots leave is paved: in a square, and behind the buildings of a centre. */
  readonly paved: boolean;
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
  /**
   * Its door, in the middle of a wall; a wing has that of the building before it, which it is entered through.
   * `heading` points out of the door, in radians from east, turning towards south.
   */
  readonly entrance: { readonly x: number; readonly y: number; readonly heading: number };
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

export const outlineOf = (chunk: Chunk, outlines: Lines, i: number): number[] =>
  BLOCKS.columns.outline.reader(outlines, frameOf(chunk))(i);

/** Gives the lot in a row. */
export function lotsOf(chunk: Chunk): (i: number) => Lot {
  const { id, block, road, form, outline, number, street, district } = LOTS.readers(chunk.lots, frameOf(chunk));
  return (i) => ({
    id: id(i),
    block: block(i),
    road: road(i),
    form: form(i),
    outline: outline(i),
    address: { number: number(i), street: street(i), district: district(i) },
  });
}

export function buildingsOf(chunk: Chunk, lotAt = lotsOf(chunk)): (i: number) => Building {
  const { id, lot, use, roof, footprint, storeys, base, height, entrance } = BUILDINGS.readers(
    chunk.buildings,
    frameOf(chunk),
  );
  function doorOf(i: number): Building['entrance'] {
    const door = entrance(i);
    while (i > 0 && distance(entrance(i - 1), door) === 0) i--;
    return { x: door.x, y: door.y, heading: headingOut(footprint(i), door) };
  }
  return (i) => ({
    id: id(i),
    lot: lotAt(lot(i)),
    use: use(i),
    roof: roof(i),
    footprint: footprint(i),
    storeys: storeys(i),
    base: base(i),
    height: height(i),
    entrance: doorOf(i),
  });
}

/** Square to the wall whose middle is nearest to a door. */
function headingOut(walls: readonly number[], { x, y }: Point): number {
  let [least, dx, dy] = [Infinity, 0, 0];
  for (let i = 0, k = walls.length - 2; i < walls.length; k = i, i += 2) {
    const gap = hypot(walls[i] + walls[k] - 2 * x, walls[i + 1] + walls[k + 1] - 2 * y);
    if (gap < least) [least, dx, dy] = [gap, walls[i] - walls[k], walls[i + 1] - walls[k + 1]];
  }
  return atan2(-dx, dy);
}

function eachRow<T>({ length }: ArrayLike<number>, read: (i: number) => T): T[] {
  const rows: T[] = [];
  for (let i = 0; i < length; i++) rows.push(read(i));
  return rows;
}

export const isPaved = ({ blocks, pavedBlocks }: Chunk, i: number): boolean =>
  BLOCK_KINDS[blocks.kind[i]] === 'square' || !!pavedBlocks?.block.includes(i);

export function chunkBlocks(chunk: Chunk): Block[] {
  checkChunk(chunk, 'blocks');
  const { id, kind, outline } = BLOCKS.readers(chunk.blocks, frameOf(chunk));
  return eachRow(chunk.blocks.id, (i) => ({ id: id(i), kind: kind(i), paved: isPaved(chunk, i), outline: outline(i) }));
}

export function chunkLots(chunk: Chunk): Lot[] {
  checkChunk(chunk, 'lots');
  return eachRow(chunk.lots.id, lotsOf(chunk));
}

export function chunkBuildings(chunk: Chunk): Building[] {
  const lots = chunkLots(chunk);
  return eachRow(
    chunk.buildings.id,
    buildingsOf(chunk, (i) => lots[i]),
  );
}

export function chunkProps(chunk: Chunk): Prop[] {
  checkChunk(chunk, 'props');
  const { kind, position, radius, heading } = PROPS.readers(chunk.props, frameOf(chunk));
  return eachRow(chunk.props.kind, (i) => {
    const { x, y } = position(i);
    return { kind: kind(i), x, y, radius: radius(i), heading: (heading(i) * Math.PI) / 128 };
  });
}
