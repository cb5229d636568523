// A design is a recipe with every default filled in, in which bundled styles stay as their names. It is never changed
// in place, so the history can share all that a step leaves alone.
import { BUNDLED_STYLES, createWorld, type Recipe, type Style, type World } from 'everstreet';
import { inheritIdentity } from './identity.js';
import { LISTS } from './tools.js';

export type Design = Omit<World['recipe'], 'styles'> & { styles: readonly (string | Style)[] };

export type Fields = Readonly<Record<string, unknown>>;

/** A design and its world. */
export interface Draft {
  readonly design: Design;
  readonly world: World;
}

/** Rejects with the recipe's own message if it is wrong or too new. */
export async function draftOf(recipe: Recipe): Promise<Draft> {
  const world = await createWorld(recipe);
  const styles = recipe.styles ?? (world.recipe.styles.length ? BUNDLED_STYLES : []);
  for (const list of LISTS) {
    const given = valueAt(recipe, list) as object[] | undefined;
    listOf(world.recipe, list).forEach((item, index) => inheritIdentity(item, given![index]));
  }
  return { world, design: { ...world.recipe, styles } };
}

/** A world of tensor streets alone has no styles. It takes the bundled ones when a change comes to need some. */
export const withStylesIfNeeded = (recipe: Recipe): Recipe =>
  recipe.styles?.length === 0 ? withValue(recipe, 'styles', undefined) : recipe;

export const listOf = (design: object, list: string) => valueAt(design, list) as readonly Fields[];

/** What lies at a path of field names with dots between them. */
export const valueAt = (data: object, path: string): unknown =>
  path.split('.').reduce<unknown>((part, name) => (part as Record<string, unknown> | undefined)?.[name], data);

/** A copy with another value at a path. `undefined` takes the field out. */
export function withValue<Data extends object>(data: Data, path: string, value: unknown): Data {
  const [name, ...rest] = path.split('.');
  const copy = { ...data } as Record<string, unknown>;
  copy[name] = rest.length ? withValue((copy[name] ?? {}) as object, rest.join('.'), value) : value;
  if (copy[name] === undefined) delete copy[name];
  return copy as Data;
}

/** Adds a style that only the design's own marks use, so that no district changes. */
export function withStyle(design: Design, style: string | Style): Design {
  const districtStyles = design.districtStyles ?? (design.styles.length ? [...design.styles.keys()] : [0]);
  return { ...design, styles: [...design.styles, style], districtStyles };
}
