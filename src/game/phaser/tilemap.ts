import type Phaser from 'phaser';
import { checkCallbacks } from '../../engine/core/basics/checks.js';
import { InputError } from '../../engine/core/basics/errors.js';
import type { Chunk } from '../../engine/core/chunk/chunk.js';
import { SURFACES, type Surface } from '../../engine/query/surfaces/surface.js';
import { chunkTiles } from '../../engine/query/surfaces/tiles.js';
import { SOLID, tileIndex } from '../../engine/query/surfaces/tileset.js';
import { plainTileset } from './tilemap-tileset.js';

export interface TilemapOptions {
  /** Metres across a tile, as for `chunkTiles`. Default 4. */
  tileSize?: number;
  /** Pixels across a tile. Default 16. */
  tilePixels?: number;
  /** The key of a loaded texture of tiles, with no margin or spacing. By default, plain ones are drawn. */
  tileset?: string;
  /**
   * Picks a tile of the tileset, or -1 for none. By default the tileset has a row of 16 for each of SURFACES, and the
   * column adds up the sides on which the surface goes on: 1 north, 2 east, 4 south and 8 west.
   */
  tileFor?: (surface: Surface, mask: number) => number;
  /** The surfaces that collide. Default: buildings and water. */
  solid?: readonly Surface[];
}

const LARGEST_TILE_PIXELS = 256;

/**
 * Adds a chunk to a scene as a tilemap layer with collision, at its place in a world of `tilePixels / tileSize` pixels
 * to the metre. To remove it, call `layer.tilemap.destroy()`.
 */
export function addTilemap(
  scene: Phaser.Scene,
  chunk: Chunk,
  options: TilemapOptions = {},
): Phaser.Tilemaps.TilemapLayer {
  checkCallbacks(options, ['tileFor'], 'Bad options for addTilemap');
  const { tileSize = 4, tilePixels = 16, tileset, tileFor = tileIndex, solid = SOLID } = options;
  checkArguments(scene, tilePixels, tileset, solid);
  const { columns, surface, mask } = chunkTiles(chunk, tileSize);
  const data = Array.from({ length: columns }, (_, row) =>
    Array.from({ length: columns }, (_, column) => {
      const at = row * columns + column;
      const index = tileFor(SURFACES[surface[at]], mask[at]);
      if (Number.isInteger(index) && index >= -1) return index;
      throw new InputError(`tileFor gave ${index} for "${SURFACES[surface[at]]}". It must give a tile's index, or -1.`);
    }),
  );

  const map = scene.make.tilemap({ data, tileWidth: tilePixels, tileHeight: tilePixels });
  const tiles = map.addTilesetImage(tileset ?? plainTileset(scene, tilePixels))!;
  const side = columns * tilePixels;
  const layer = map.createLayer(0, tiles, chunk.x * side, chunk.y * side) as Phaser.Tilemaps.TilemapLayer;
  // By surface and not by index, since a tileset may use one picture for a solid surface and an open one.
  surface.forEach((kind, at) => {
    if (solid.includes(SURFACES[kind]))
      layer.layer.data[Math.floor(at / columns)][at % columns].setCollision(true, true, true, true, false);
  });
  return layer.calculateFacesWithin();
}

function checkArguments(
  scene: Phaser.Scene,
  tilePixels: number,
  tileset: string | undefined,
  solid: readonly Surface[],
) {
  if (!scene?.make) throw new InputError('addTilemap needs a running Phaser scene. Call it in create(), or later.');
  if (!(Number.isInteger(tilePixels) && tilePixels >= 1 && tilePixels <= LARGEST_TILE_PIXELS))
    throw new InputError(`tilePixels is ${tilePixels}. It must be a whole number from 1 to ${LARGEST_TILE_PIXELS}.`);
  if (tileset !== undefined && !scene.textures.exists(tileset))
    throw new InputError(`There is no texture "${tileset}". Load the tileset in preload().`);
  if (!Array.isArray(solid) || !solid.every((surface) => SURFACES.includes(surface)))
    throw new InputError(`solid is ${JSON.stringify(solid)}. It must be a list from: ${SURFACES.join(', ')}.`);
}
