import * as v from 'valibot';
import { check, number, whole } from '../basics/checks.js';
import { InputError } from '../basics/errors.js';
import { BUNDLED_STYLES, loadBundledStyle } from '../style/bundled.js';
import { checkStyle } from '../style/check-style.js';
import type { Style } from '../style/style.js';
import { checkCrowding } from './crowding.js';
import { checkDesign, checkSource, designFields, needsExamples, type Design, type DesignInput } from './design.js';
import { editsField, type Edit, type EditInput } from './edits.js';
import { landFields, type LandFields } from './land.js';
import { METHODS, type Method } from './methods.js';
import { networkFields, type NetworkInput, type NetworkRecipe } from './network.js';
import { NEWEST_GENERATOR } from './newest-generator.js';
import { tensorField, type TensorDesign, type TensorInput } from './tensor.js';
import { tilesField, type TileDesign, type TileInput } from './tiles.js';

const RECIPE_VERSION = 1;
/** What recipes were made with before they named their generator. */
const UNNAMED_GENERATOR = 2;
const MOST_STYLES = 64;
const MOST_METHODS = 64;

/** Everything that decides a world. It is plain JSON; docs/recipe.md describes each field. */
export interface Recipe extends LandFields, NetworkRecipe, Design {
  version: 1;
  /** Which generator makes the world. Without it a recipe takes the newest, or generator 2 if it has a `version`. */
  generator: number;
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
  edits: Edit[];
  /** The params of the game's own layers, by id. */
  layers?: Record<string, unknown>;
}

/**
 * The JSON that decides a world. Only `seed` is needed; docs/recipe.md gives the defaults.
 *
 * @interface
 */
export type RecipeInput = Partial<
  Omit<Recipe, 'seed' | 'styles' | 'edits' | 'tiles' | 'tensor' | keyof NetworkRecipe | keyof Design>
> &
  NetworkInput &
  DesignInput & {
    seed: string | number;
    tiles?: TileInput;
    tensor?: TensorInput;
    styles?: readonly (string | Style)[];
    edits?: readonly EditInput[];
  };
export type ResolvedRecipe = Omit<Recipe, 'styles'> & { styles: Style[] };

const method = v.picklist(METHODS);
const methods = v.pipe(
  v.array(method),
  v.minLength(1, 'must hold at least 1 method'),
  v.maxLength(MOST_METHODS, `must hold at most ${MOST_METHODS} methods`),
);
const header = {
  version: v.optional(v.literal(RECIPE_VERSION), RECIPE_VERSION),
  generator: v.optional(whole(1, 1e6), NEWEST_GENERATOR),
  layers: v.optional(
    v.pipe(
      v.custom<Record<string, unknown>>(isJsonObject, 'must be an object of plain JSON, with a field for each layer'),
      v.transform((layers): Record<string, unknown> => JSON.parse(JSON.stringify(layers))),
    ),
  ),
};
const fields = {
  ...header,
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
  ...designFields,
  edits: editsField,
  ...landFields,
  ...networkFields,
};
const schema = v.strictObject(fields, `is not a field of a recipe, which has ${Object.keys(fields).join(', ')}`);

function isJsonObject(value: unknown): boolean {
  try {
    return JSON.stringify(value).startsWith('{');
  } catch {
    return false;
  }
}

/** The fields that are the same under every generator. */
export function checkHeader(input: unknown): Pick<Recipe, 'generator' | 'layers'> {
  if (typeof input !== 'object' || input === null || Array.isArray(input))
    throw new InputError('A recipe is an object with at least a seed, such as { seed: "harbour" }.');
  const { version, generator } = input as Record<string, unknown>;
  if (typeof version === 'number' && version > RECIPE_VERSION)
    throw new InputError(
      `The recipe has version ${version}, which is newer than ${RECIPE_VERSION}. Update Everstreet.`,
    );
  const checked = check(v.object(header), input, 'Bad recipe');
  return version !== undefined && generator === undefined ? { ...checked, generator: UNNAMED_GENERATOR } : checked;
}

/** Checks a recipe for the newest generator, fills in its defaults and loads its styles. */
export async function resolveRecipe(input: unknown): Promise<ResolvedRecipe> {
  checkHeader(input);
  const { procedural, styles: given, ...recipe } = check(schema, input, 'Bad recipe');
  const needsStyles =
    [recipe.method].flat().some((name) => name !== 'tensor') || recipe.tiles.pins.length > 0 || needsExamples(recipe);
  const styles = given ?? (needsStyles ? BUNDLED_STYLES : []);
  if (needsStyles && !styles.length)
    throw new InputError('Bad recipe: styles must hold at least 1 style, unless the only method is tensor.');
  const drawn = (recipe.districtStyles ?? styles).length;
  if (recipe.interpolation !== null && drawn !== 2)
    throw new InputError(`Bad recipe: interpolation needs exactly two styles, and there are ${drawn}.`);
  const loaded = await Promise.all(
    styles.map(async (style, i) =>
      typeof style === 'string' ? loadBundledStyle(style) : checkStyle(style, `The recipe's styles[${i}]`),
    ),
  );
  recipe.tiles.pins.forEach(({ style, source }, i) => checkSource(`tiles.pins[${i}]`, loaded, style, [source]));
  checkDesign(recipe, loaded);
  checkCrowding(recipe);
  return { ...recipe, procedural: procedural ?? (recipe.interpolation === null ? 0 : 1), styles: loaded };
}
