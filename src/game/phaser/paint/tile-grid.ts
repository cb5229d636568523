import type { Box } from '../../../engine/core/geometry/box.js';

/** The side of a tile. At 512, one upload to the GPU can take half a frame. */
export const TILE_PIXELS = 256;
/** Pixels painted beyond each edge: one for neighbours to overlap by, and one for the filter to read. */
export const BLEED = 2;
export const BITMAP_PIXELS = TILE_PIXELS + 2 * BLEED;

/** Level 0 has 32 pixels to the metre, enough for a close camera on a dense screen. Each level doubles the side. */
const FINEST_METRES = 8;
/** Tiles of 4,096 m. From here up, on any screen, a tile is painted from an overview and needs no chunks. */
export const OVERVIEW_LEVEL = 9;
/** Tiles of 65 km. Beyond that, rivers and roads run together. */
export const TOP_LEVEL = 13;

export interface TileAddress {
  level: number;
  x: number;
  y: number;
}

export const tileMetres = (level: number): number => FINEST_METRES * 2 ** level;
export const tileKey = ({ level, x, y }: TileAddress): string => `${level}/${x}/${y}`;

export function tileBox({ level, x, y }: TileAddress): Box {
  const side = tileMetres(level);
  return { minX: x * side, minY: y * side, maxX: (x + 1) * side, maxY: (y + 1) * side };
}

export const parentOf = ({ level, x, y }: TileAddress): TileAddress => ({
  level: level + 1,
  x: Math.floor(x / 2),
  y: Math.floor(y / 2),
});

export const childrenOf = ({ level, x, y }: TileAddress): TileAddress[] =>
  [0, 1, 2, 3].map((i) => ({ level: level - 1, x: 2 * x + (i & 1), y: 2 * y + (i >> 1) }));

export const grow = ({ minX, minY, maxX, maxY }: Box, by: number): Box => ({
  minX: minX - by,
  minY: minY - by,
  maxX: maxX + by,
  maxY: maxY + by,
});

export const overlaps = (a: Box, b: Box): boolean =>
  a.minX < b.maxX && b.minX < a.maxX && a.minY < b.maxY && b.minY < a.maxY;

/** The squares of a grid that overlap a box, the nearest to its middle first. */
export function squaresIn({ minX, minY, maxX, maxY }: Box, side: number): { x: number; y: number }[] {
  const squares = [];
  for (let y = Math.floor(minY / side); y * side < maxY; y++)
    for (let x = Math.floor(minX / side); x * side < maxX; x++) squares.push({ x, y });
  const [middleX, middleY] = [(minX + maxX) / 2 / side - 0.5, (minY + maxY) / 2 / side - 0.5];
  const away = ({ x, y }: { x: number; y: number }) => (x - middleX) ** 2 + (y - middleY) ** 2;
  return squares.sort((a, b) => away(a) - away(b));
}

export const tilesIn = (box: Box, level: number): TileAddress[] =>
  squaresIn(box, tileMetres(level)).map(({ x, y }) => ({ level, x, y }));
