import type Phaser from 'phaser';
import { SURFACES, type Surface } from '../../engine/surfaces/surface.js';

const COLUMNS = 16;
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
  COLUMNS * SURFACES.indexOf(surface) + ((mask & 1) | ((mask >> 1) & 2) | ((mask >> 2) & 4) | ((mask >> 3) & 8));

/** Draws the default tileset once for each size, and returns its key. */
export function plainTileset({ textures }: Phaser.Scene, pixels: number): string {
  const key = `everstreet tiles ${pixels}`;
  if (textures.exists(key)) return key;
  const texture = textures.createCanvas(key, COLUMNS * pixels, SURFACES.length * pixels)!;
  const pen = texture.getContext();
  const edge = Math.round(EDGE * pixels);
  SURFACES.forEach((surface, row) => {
    const [fill, line = fill] = COLOURS[surface];
    pen.fillStyle = line;
    pen.fillRect(0, row * pixels, COLUMNS * pixels, pixels);
    pen.fillStyle = fill;
    for (let column = 0; column < COLUMNS; column++) {
      const [north, east, south, west] = [1, 2, 4, 8].map((side) => (column & side ? 0 : edge));
      pen.fillRect(column * pixels + west, row * pixels + north, pixels - west - east, pixels - north - south);
    }
  });
  texture.refresh();
  return key;
}
