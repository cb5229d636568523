import { CHUNK_SIZE, type Chunk } from './chunk/chunk.js';
import { createGenerator, GENERATOR_VERSION } from './generator.js';
import { hashText } from './random.js';
import { resolveRecipe, type RecipeInput, type ResolvedRecipe } from './recipe/recipe.js';

export interface World {
  /** The recipe with every default filled in and every style loaded. */
  readonly recipe: ResolvedRecipe;
  /** Names the generator's version and the recipe: worlds with one key have the same chunks. */
  readonly key: string;
  /** The side of a chunk, in metres. */
  readonly chunkSize: number;
  /** Generates the chunk whose north-west corner lies at `x * chunkSize`, `y * chunkSize`. */
  chunk(x: number, y: number): Chunk;
}

/** Rejects with an InputError that names the field if the recipe is wrong. */
export async function createWorld(input: RecipeInput): Promise<World> {
  const recipe = await resolveRecipe(input);
  const text = JSON.stringify(recipe);
  const hash = [1, 2].map((salt) => hashText(text, salt).toString(16).padStart(8, '0')).join('');
  return { recipe, key: `${GENERATOR_VERSION}-${hash}`, chunkSize: CHUNK_SIZE, chunk: createGenerator(recipe).chunk };
}
