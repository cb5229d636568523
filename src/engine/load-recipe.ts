// Workers never import this: it would bring every frozen generator and bundled style into their bundles.
import { FROZEN } from '../../frozen/index.js';
import { InputError } from './core/basics/errors.js';
import { NEWEST_GENERATOR } from './core/recipe/newest-generator.js';
import { checkHeader, resolveRecipe, type ResolvedRecipe } from './core/recipe/recipe.js';
import { addGenerator, adoptErrors, hasGenerator, withoutNewFields } from './generators.js';

/** Checks a recipe by the rules of the generator that it names, fills in that one's defaults, and loads its code. */
export async function loadRecipe(input: unknown): Promise<ResolvedRecipe> {
  const { generator, layers } = checkHeader(input);
  if (generator === NEWEST_GENERATOR) return resolveRecipe(input);
  const frozen = FROZEN.get(generator);
  if (!frozen)
    throw new InputError(
      `The recipe names generator ${generator}, and this Everstreet has ${[...FROZEN.keys(), NEWEST_GENERATOR].join(' and ')}.` +
        (generator > NEWEST_GENERATOR ? ' Update Everstreet.' : ''),
    );
  const [rules, code] = await Promise.all([frozen.recipe(), hasGenerator(generator) ? undefined : frozen.generator()]);
  adoptErrors(rules);
  if (code) addGenerator(code);
  const { version, ...resolved } = await rules.resolveRecipe(withoutNewFields(input as object));
  return { version, generator, ...resolved, ...(layers && { layers }) };
}

/** The code of a frozen generator as text, for a worker; undefined for the newest, which every worker has. */
export const sourceOfGenerator = async ({ generator }: ResolvedRecipe): Promise<string | undefined> =>
  (await FROZEN.get(generator)?.text())?.default;
