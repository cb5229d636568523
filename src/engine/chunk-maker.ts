import type { Chunk } from './core/chunk/chunk.js';
import type { HostLand } from './core/recipe/land.js';
import type { ResolvedRecipe } from './core/recipe/recipe.js';
import { openGenerator } from './generators.js';
import { OPEN, type GameLayer, type Opener } from './layers/custom/definition.js';
import type { GameLayers } from './layers/custom/game-layers.js';
import { checkCoordinates, type Generator } from './layers/generator.js';

/** Parts the key of a chunk's built-in layers from the `id=key` of each of the game's. */
export const KEY_SEPARATOR = '|';

export interface MakerOptions {
  land?: HostLand;
  /** As `checkLayers` gives them. */
  layers?: readonly GameLayer[];
  /** The maker of the recipe before, whose layers are kept where the change does not touch them. */
  previous?: ChunkMaker;
}

/** Makes the chunks of one world, on any thread: its generator's, with the data of the game's own layers. */
export class ChunkMaker {
  readonly generator: Generator;
  readonly layers: GameLayers | undefined;

  constructor(
    readonly recipe: ResolvedRecipe,
    { land, layers = [], previous }: MakerOptions = {},
  ) {
    const isSameGenerator = previous?.recipe.generator === recipe.generator;
    this.generator = openGenerator(recipe, { land, previous: isSameGenerator ? previous.generator : undefined });
    this.layers = (layers[0] as (GameLayer & Opener) | undefined)?.[OPEN](layers, this.generator, recipe);
  }

  get key(): string {
    return this.layers ? this.generator.key + KEY_SEPARATOR + this.layers.key : this.generator.key;
  }

  chunkKey(x: number, y: number): string {
    checkCoordinates(x, y);
    const key = this.generator.chunkKey(x, y);
    return this.layers ? [key, ...this.layers.keysAt(x, y)].join(KEY_SEPARATOR) : key;
  }

  chunk(x: number, y: number): Chunk {
    checkCoordinates(x, y);
    return (this.layers ?? this.generator).chunk(x + 0, y + 0);
  }
}
