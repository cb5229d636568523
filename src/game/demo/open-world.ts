import { ChunkManager, createWorld } from 'everstreet';
import type { WorldChoice } from './link.js';
import type { StyleShelf } from './own-styles/style-shelf.js';
import { report } from './page/notices.js';
import { recipeOf } from './recipe-of.js';

export interface OpenWorld {
  /** Whoever takes it must dispose of it. It starts no worker until it has a focus. */
  chunks: ChunkManager;
  /** Without the styles that could not be had. */
  choice: WorldChoice;
}

export async function openWorld(requested: WorldChoice, shelf: StyleShelf): Promise<OpenWorld> {
  const { recipe, choice } = await recipeOf(requested, shelf, report);
  return { chunks: new ChunkManager(await createWorld(recipe)), choice };
}
