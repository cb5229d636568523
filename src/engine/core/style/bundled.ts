import { LONGEST_QUOTE } from '../basics/checks.js';
import { InputError } from '../basics/errors.js';
import type { Style } from './style.js';

/** Each style is a module of its own, so that a game downloads only those that it uses. */
const LOADERS: Record<string, () => Promise<{ default: unknown }>> = {
  downtown: () => import('./bundled/downtown.json'),
  patchwork: () => import('./bundled/patchwork.json'),
  'garden-suburb': () => import('./bundled/garden-suburb.json'),
  seaside: () => import('./bundled/seaside.json'),
  superblocks: () => import('./bundled/superblocks.json'),
  'old-town': () => import('./bundled/old-town.json'),
  hillside: () => import('./bundled/hillside.json'),
};

/** The names that a recipe's `styles` may use. */
export const BUNDLED_STYLES: readonly string[] = Object.freeze(Object.keys(LOADERS));

export async function loadBundledStyle(name: string): Promise<Style> {
  if (!Object.hasOwn(LOADERS, name))
    throw new InputError(
      `There is no bundled style ${JSON.stringify(name.slice(0, LONGEST_QUOTE))}. Choose from ${BUNDLED_STYLES.join(', ')}.`,
    );
  return (await LOADERS[name]()).default as Style;
}
