import * as v from 'valibot';
import { check, number } from '../checks.js';
import { InputError } from '../errors.js';
import { networkFields, type NetworkInput, type NetworkRecipe } from '../highways/recipe-fields.js';
import { landFields, type LandFields } from '../land/recipe-fields.js';
import { BUNDLED_STYLES, loadBundledStyle } from '../style/bundled.js';
import { checkStyle } from '../style/check-style.js';
import type { Style } from '../style/style.js';

const RECIPE_VERSION = 1;
/** Metres from the origin. Within this, every coordinate is exact. */
export const WORLD_LIMIT = 1e9;
const MOST_STYLES = 64;

/** A line that the streets near it turn to follow. */
export interface Guideline {
  /** x, y in world metres. */
  points: [number, number][];
  /** Metres on each side of the line within which it holds. */
  reach: number;
}

/** Everything that decides a world. It is plain JSON; docs/recipe.md describes each field. */
export interface Recipe extends LandFields, NetworkRecipe {
  version: 1;
  seed: string;
  /** City without end; or cities, towns and villages in open country. */
  preset: 'metropolis' | 'region';
  method: 'growth';
  flat: boolean;
  /** Whether chunks hold blocks, lots, buildings and props. */
  fabric: boolean;
  /** Names of bundled styles, or styles. Each district takes one. */
  styles: (string | Style)[];
  drivingSide: 'right' | 'left';
  /** From 0, whole neighbourhoods of the example, to 1, a few blocks at a time. */
  novelty: number;
  /** The share of ground that is grown by the procedural rule, from 0 to 1. */
  procedural: number;
  /** Metres over which one district's style gives way to the next. */
  blendWidth: number;
  /** With two styles: grows streets whose statistics lie between the first's (0) and the second's (1). */
  interpolation: number | null;
  guidelines: Guideline[];
}

export type RecipeInput = Partial<Omit<Recipe, 'seed' | 'styles' | 'guidelines' | keyof NetworkRecipe>> &
  NetworkInput & {
    seed: string | number;
    styles?: readonly (string | Style)[];
    guidelines?: readonly (Omit<Guideline, 'reach'> & { reach?: number })[];
  };
export type ResolvedRecipe = Omit<Recipe, 'styles'> & { styles: Style[] };

const coordinate = number(-WORLD_LIMIT, WORLD_LIMIT);
const guideline = v.strictObject(
  {
    points: v.pipe(
      v.array(v.strictTuple([coordinate, coordinate], 'must be a pair [x, y]')),
      v.minLength(2, 'must hold at least 2 points'),
      v.maxLength(1000, 'must hold at most 1000 points'),
    ),
    reach: v.optional(number(1, 20_000), 800),
  },
  'is not a field of a guideline, which has points and reach',
);
const fields = {
  version: v.optional(v.literal(RECIPE_VERSION), RECIPE_VERSION),
  seed: v.pipe(
    v.union([v.string(), v.pipe(v.number(), v.finite('must be finite'))], 'must be text or a number'),
    v.transform(String),
  ),
  preset: v.optional(v.picklist(['metropolis', 'region']), 'metropolis'),
  method: v.optional(v.picklist(['growth']), 'growth'),
  flat: v.optional(v.boolean('must be true or false'), false),
  fabric: v.optional(v.boolean('must be true or false'), true),
  styles: v.optional(
    v.pipe(
      v.array(v.unknown(), 'must be a list of styles or their names'),
      v.minLength(1, 'must hold at least 1 style'),
      v.maxLength(MOST_STYLES, `must hold at most ${MOST_STYLES} styles`),
    ),
    () => [...BUNDLED_STYLES],
  ),
  drivingSide: v.optional(v.picklist(['right', 'left']), 'right'),
  novelty: v.optional(number(0, 1), 0),
  procedural: v.optional(number(0, 1)),
  blendWidth: v.optional(number(0, 20_000), 800),
  interpolation: v.optional(v.nullable(number(0, 1)), null),
  guidelines: v.optional(v.pipe(v.array(guideline), v.maxLength(1000, 'must hold at most 1000 lines')), () => []),
  ...landFields,
  ...networkFields,
};
const schema = v.strictObject(fields, `is not a field of a recipe, which has ${Object.keys(fields).join(', ')}`);

/** Checks a recipe, fills in its defaults and loads its styles. */
export async function resolveRecipe(input: unknown): Promise<ResolvedRecipe> {
  if (typeof input !== 'object' || input === null || Array.isArray(input))
    throw new InputError('A recipe is an object with at least a seed, such as { seed: "harbour" }.');
  const { version } = input as { version?: unknown };
  if (typeof version === 'number' && version > RECIPE_VERSION)
    throw new InputError(
      `The recipe has version ${version}, which is newer than ${RECIPE_VERSION}. Update Everstreet.`,
    );

  const { procedural, styles, ...recipe } = check(schema, input, 'Bad recipe');
  if (recipe.interpolation !== null && styles.length !== 2)
    throw new InputError(`Bad recipe: interpolation needs exactly two styles, and there are ${styles.length}.`);
  return {
    ...recipe,
    procedural: procedural ?? (recipe.interpolation === null ? 0 : 1),
    styles: await Promise.all(
      styles.map(async (style, i) =>
        typeof style === 'string' ? loadBundledStyle(style) : checkStyle(style, `The recipe's styles[${i}]`),
      ),
    ),
  };
}
