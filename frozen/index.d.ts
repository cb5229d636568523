import type { ResolvedRecipe } from '../src/engine/core/recipe/recipe.js';
import type { GeneratorModule } from '../src/engine/generators.js';

interface RecipeModule extends Pick<GeneratorModule, 'InputError'> {
  /** Checks a recipe, and fills in the defaults and bundled styles that this generator had. */
  resolveRecipe(input: unknown): Promise<Omit<ResolvedRecipe, 'generator'>>;
}

/** By version. Each part is fetched only when it is asked for. */
export const FROZEN: ReadonlyMap<
  number,
  { recipe(): Promise<RecipeModule>; generator(): Promise<GeneratorModule>; text(): Promise<{ default: string }> }
>;
