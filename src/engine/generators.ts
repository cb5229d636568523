// The generators that this thread can run: the newest, and the frozen ones that have been loaded.
import { InputError } from './core/basics/errors.js';
import { NEWEST_GENERATOR } from './core/recipe/newest-generator.js';
import type { ResolvedRecipe } from './core/recipe/recipe.js';
import { createGenerator, type Generator, type GeneratorOptions } from './layers/generator.js';

/** What the module of a frozen generator exports. */
export interface GeneratorModule {
  readonly version: number;
  /** Its own class, which it throws. */
  readonly InputError: new (message: string) => Error;
  createGenerator(recipe: ResolvedRecipe, options?: GeneratorOptions): Generator;
}

const creators = new Map<number, GeneratorModule['createGenerator']>([
  [NEWEST_GENERATOR, createGenerator as GeneratorModule['createGenerator']],
]);

export const hasGenerator = (version: number): boolean => creators.has(version);

/** Makes a frozen module's refusals instances of this library's InputError. */
export const adoptErrors = (module: Pick<GeneratorModule, 'InputError'>): void =>
  void Object.setPrototypeOf(module.InputError.prototype, InputError.prototype);

export function addGenerator(module: GeneratorModule): void {
  adoptErrors(module);
  creators.set(module.version, (recipe, options) => module.createGenerator(withoutNewFields(recipe), options));
}

/** A recipe as a frozen generator knows it. */
export const withoutNewFields = <R extends object>(recipe: R): R =>
  Object.fromEntries(Object.entries(recipe).filter(([field]) => field !== 'generator' && field !== 'layers')) as R;

/** Opens a recipe with the generator that it names, which must have been loaded. `previous` must be of the same one. */
export const openGenerator = (recipe: ResolvedRecipe, options?: GeneratorOptions): Generator =>
  creators.get(recipe.generator)!(recipe, options);
