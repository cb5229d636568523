import type Phaser from 'phaser';
import { SURFACES } from '../../engine/query/surfaces/surface.js';
import { drawTileset, TILESET_COLUMNS } from '../../engine/query/surfaces/tileset.js';

/** Draws the default tileset once for each size, and returns its key. */
export function plainTileset({ textures }: Phaser.Scene, pixels: number): string {
  const key = `everstreet tiles ${pixels}`;
  if (textures.exists(key)) return key;
  const texture = textures.createCanvas(key, TILESET_COLUMNS * pixels, SURFACES.length * pixels)!;
  const pen = texture.getContext();
  drawTileset(pixels, (colour, ...rectangle) => {
    pen.fillStyle = colour;
    pen.fillRect(...rectangle);
  });
  texture.refresh();
  return key;
}
