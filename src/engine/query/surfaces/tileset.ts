// The plain tileset: a row for each surface, and a column for each set of sides on which it goes on.

import { SURFACES, type Surface } from './surface.js';

export const TILESET_COLUMNS = 16;
/** The share of a tile that an edge takes. */
const EDGE = 1 / 8;
/** Each surface's colour, and that of its edge if it shows one. */
const COLOURS: Record<Surface, readonly [string, string?]> = {
  grass: ['#8fb96c'],
  field: ['#c9c672', '#b7b562'],
  forest: ['#4f8551', '#437445'],
  park: ['#79bb62'],
  sand: ['#e6d9a8'],
  water: ['#5fa6cf', '#a8d6ec'],
  garden: ['#a3c87c'],
  paving: ['#c4bdb0'],
  building: ['#b9694c', '#74402f'],
  pavement: ['#d9d4c8'],
  road: ['#555b66', '#8d9099'],
  bridge: ['#626874', '#e4e0d6'],
  tunnel: ['#33373f', '#22252a'],
};

/** The row of a surface, and the column of the four side bits of a mask. */
export const tileIndex = (surface: Surface, mask: number): number =>
  TILESET_COLUMNS * SURFACES.indexOf(surface) +
  ((mask & 1) | ((mask >> 1) & 2) | ((mask >> 2) & 4) | ((mask >> 3) & 8));

/** Draws it as rectangles, one over another, with tiles of so many pixels. */
export function drawTileset(
  pixels: number,
  rectangle: (colour: string, x: number, y: number, width: number, height: number) => void,
): void {
  const edge = Math.round(EDGE * pixels);
  SURFACES.forEach((surface, row) => {
    const [fill, line = fill] = COLOURS[surface];
    rectangle(line, 0, row * pixels, TILESET_COLUMNS * pixels, pixels);
    for (let column = 0; column < TILESET_COLUMNS; column++) {
      const [north, east, south, west] = [1, 2, 4, 8].map((side) => (column & side ? 0 : edge));
      rectangle(fill, column * pixels + west, row * pixels + north, pixels - west - east, pixels - north - south);
    }
  });
}

/** The surfaces that collide, unless a game says otherwise. */
export const SOLID: readonly Surface[] = ['building', 'water'];
