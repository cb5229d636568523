import { BUNDLED_STYLES, type Recipe, type Style } from 'everstreet';
import { METHODS, type WorldChoice } from './link.js';
import { OWN, type StyleShelf } from './own-styles/style-shelf.js';

async function findStyle(name: string, shelf: StyleShelf): Promise<string | Style> {
  if (BUNDLED_STYLES.includes(name)) return name;
  if (!name.startsWith(OWN))
    throw new Error(`There is no style "${name}". The bundled ones are ${BUNDLED_STYLES.join(', ')}.`);
  const own = name.slice(OWN.length);
  const style = await shelf.get(own);
  if (style) return style;
  throw new Error(`The style "${own}" is not stored in this browser. Drop its .style.json file or its map here.`);
}

/** The recipe of a choice. A style that cannot be had is reported, and left out of the choice that is returned. */
export async function recipeOf(
  choice: WorldChoice,
  shelf: StyleShelf,
  report: (error: unknown) => void,
): Promise<{ recipe: Recipe; choice: WorldChoice }> {
  const found = await Promise.all(choice.styles.map((name) => findStyle(name, shelf).catch(report)));
  const styles = found.filter((style) => style !== undefined);
  const method = choice.method === 'mixed' ? METHODS : choice.method;
  const fields = Object.entries({ ...choice, method, styles: styles.length ? styles : undefined });
  const given = Object.fromEntries(fields.filter(([, value]) => value !== undefined));
  return {
    recipe: { ...given, seed: choice.seed },
    choice: { ...choice, styles: choice.styles.filter((_, i) => found[i] !== undefined) },
  };
}
