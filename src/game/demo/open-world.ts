import { ChunkManager, createWorld } from 'everstreet';
import type { WorldChoice } from './basics/link.js';
import type { StyleShelf } from './own-styles/style-shelf.js';
import { recipeOf, type Resolution } from './recipe-of.js';

export interface OpenWorld extends Resolution {
  /** Whoever takes it must dispose of it. It starts no worker until it has a focus. */
  chunks: ChunkManager;
}

export async function openWorld(requested: WorldChoice, shelf: StyleShelf): Promise<OpenWorld> {
  const resolution = await recipeOf(requested, shelf);
  return { ...resolution, chunks: new ChunkManager(await createWorld(resolution.recipe)) };
}
