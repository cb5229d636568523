import type { Point } from '../../../engine/core/geometry/segment.js';
import { hash } from './noise.js';
import type { Terrain } from './terrain.js';

/** The square of ground that a tile shows: where its corner is in the world, its side, and its overhang, in metres. */
export interface Ground {
  corner: Point;
  side: number;
  bleed: number;
  pixelsPerMetre: number;
  terrain: Terrain;
  /** 0 at street level, 1 on the map. */
  fade: number;
}

/** Visits the points of a jittered lattice that is fixed to the world, so neighbouring tiles agree on them. */
export function scatter(
  { corner, side, bleed }: Ground,
  spacing: number,
  reach: number,
  salt: number,
  visit: (point: Point, chance: number) => void,
): void {
  const first = (start: number) => Math.floor((start - bleed - reach) / spacing);
  const last = (start: number) => Math.floor((start + side + bleed + reach) / spacing);
  for (let row = first(corner.y); row <= last(corner.y); row++)
    for (let column = first(corner.x); column <= last(corner.x); column++) {
      const x = (column + 0.8 * hash(column, row, salt)) * spacing - corner.x;
      const y = (row + 0.8 * hash(column, row, salt + 1)) * spacing - corner.y;
      visit({ x, y }, hash(column, row, salt + 2));
    }
}
