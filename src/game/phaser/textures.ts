import type Phaser from 'phaser';
import type { TileSource } from './tiles/baker.js';

/** `Phaser.Textures.FilterMode.LINEAR`. */
const LINEAR = 0;

/** Adds a texture that is smoothed, even in a game of pixel art. */
export function addSmoothTexture(scene: Phaser.Scene, key: string, source: TileSource): Phaser.Textures.Texture {
  const texture = scene.textures.addImage(key, source as unknown as HTMLImageElement)!;
  if (!scene.game.config.antialias) texture.setFilter(LINEAR);
  return texture;
}
