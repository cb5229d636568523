import * as v from 'valibot';
import { check, number } from '../checks.js';
import { InputError } from '../errors.js';
import { networkFields, type NetworkInput, type NetworkRecipe } from '../highways/recipe-fields.js';
import { landFields, type LandFields } from '../land/recipe-fields.js';
import { BUNDLED_STYLES, loadBundledStyle } from '../style/bundled.js';
import { checkStyle } from '../style/check-style.js';
import type { Style } from '../style/style.js';
import { tensorField, type TensorDesign, type TensorInput } from '../tensor/recipe-fields.js';
import { checkPins, tilesField, type TileDesign, type TileInput } from '../tiles/recipe-fields.js';
import { fieldsOf, line, listOf } from './places.js';

const RECIPE_VERSION = 1;
const MOST_STYLES = 64;
const MOST_METHODS = 64;

const METHODS = ['growth', 'tiles', 'tensor'] as const;
export type Method = (typeof METHODS)[number];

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
  /** How streets are made. From a list, each district takes one. */
  method: Method | readonly Method[];
  tiles: TileDesign;
  tensor: TensorDesign;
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

export type RecipeInput = Partial<
  Omit<Recipe, 'seed' | 'styles' | 'guidelines' | 'tiles' | 'tensor' | keyof NetworkRecipe>
> &
  NetworkInput & {
    seed: string | number;
    tiles?: TileInput;
    tensor?: TensorInput;
    styles?: readonly (string | Style)[];
    guidelines?: readonly (Omit<Guideline, 'reach'> & { reach?: number })[];
  };
export type ResolvedRecipe = Omit<Recipe, 'styles'> & { styles: Style[] };

const guideline = fieldsOf('a guideline', { points: line, reach: v.optional(number(1, 20_000), 800) });
const method = v.picklist(METHODS);
const methods = v.pipe(
  v.array(method),
  v.minLength(1, 'must hold at least 1 method'),
  v.maxLength(MOST_METHODS, `must hold at most ${MOST_METHODS} methods`),
);
const fields = {
  version: v.optional(v.literal(RECIPE_VERSION), RECIPE_VERSION),
  seed: v.pipe(
    v.union([v.string(), v.pipe(v.number(), v.finite('must be finite'))], 'must be text or a number'),
    v.transform(String),
  ),
  preset: v.optional(v.picklist(['metropolis', 'region']), 'metropolis'),
  method: v.optional(
    v.lazy((input) => (Array.isArray(input) ? methods : method)),
    'growth',
  ),
  tiles: tilesField,
  tensor: tensorField,
  flat: v.optional(v.boolean('must be true or false'), false),
  fabric: v.optional(v.boolean('must be true or false'), true),
  styles: v.optional(
    v.pipe(
      v.array(v.unknown(), 'must be a list of styles or their names'),
      v.maxLength(MOST_STYLES, `must hold at most ${MOST_STYLES} styles`),
    ),
  ),
  drivingSide: v.optional(v.picklist(['right', 'left']), 'right'),
  novelty: v.optional(number(0, 1), 0),
  procedural: v.optional(number(0, 1)),
  blendWidth: v.optional(number(0, 20_000), 800),
  interpolation: v.optional(v.nullable(number(0, 1)), null),
  guidelines: listOf(guideline, 'lines'),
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

  const { procedural, styles: given, ...recipe } = check(schema, input, 'Bad recipe');
  const needsExamples = [recipe.method].flat().some((name) => name !== 'tensor') || recipe.tiles.pins.length > 0;
  const styles = given ?? (needsExamples ? BUNDLED_STYLES : []);
  if (needsExamples && !styles.length)
    throw new InputError('Bad recipe: styles must hold at least 1 style, unless the only method is tensor.');
  if (recipe.interpolation !== null && styles.length !== 2)
    throw new InputError(`Bad recipe: interpolation needs exactly two styles, and there are ${styles.length}.`);
  const loaded = await Promise.all(
    styles.map(async (style, i) =>
      typeof style === 'string' ? loadBundledStyle(style) : checkStyle(style, `The recipe's styles[${i}]`),
    ),
  );
  checkPins(recipe.tiles, loaded);
  return { ...recipe, procedural: procedural ?? (recipe.interpolation === null ? 0 : 1), styles: loaded };
}
