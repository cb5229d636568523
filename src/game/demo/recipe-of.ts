import { BUNDLED_STYLES, type Recipe, type Style } from 'everstreet';
import { METHODS, type WorldChoice } from './basics/link.js';
import { readOwnName, writeOwnName } from './own-styles/style-name.js';
import type { StyleShelf } from './own-styles/style-shelf.js';

export interface Resolution {
  recipe: Recipe;
  /** With own styles named by their content, and without names that are no style's. */
  choice: WorldChoice;
  /** Of the choice's styles, the own ones that this browser lacks. The recipe does without them. */
  missing: string[];
  /** Of the choice's styles, those that an older link gave only the name of. */
  guessed: string[];
  /** Each other way in which the recipe may not be what was asked for. */
  warnings: string[];
}

export async function recipeOf(choice: WorldChoice, shelf: StyleShelf): Promise<Resolution> {
  if (choice.styles.some(readOwnName)) await shelf.opened;
  const found = new Map<string, string | Style | undefined>();
  const [missing, guessed, warnings]: string[][] = [[], [], []];
  for (const text of choice.styles) {
    const wanted = readOwnName(text);
    const own = wanted && shelf.find(wanted);
    if (own?.style) {
      found.set(writeOwnName(own), { ...own.style, name: own.name });
      if (wanted?.fingerprint) continue;
      guessed.push(writeOwnName(own));
      warnings.push(
        `The link gives only the name of its style, so this is the "${own.name}" of this browser. ` +
          "If the link is someone else's, drop their .style.json file here.",
      );
    } else if (wanted) {
      found.set(text, undefined);
      missing.push(text);
    } else if (BUNDLED_STYLES.includes(text)) found.set(text, text);
    else warnings.push(`There is no style "${text}". The bundled ones are ${BUNDLED_STYLES.join(', ')}.`);
  }

  const styles = [...found.values()].filter((style) => style !== undefined);
  const method = choice.method === 'mixed' ? METHODS : choice.method;
  const fields = Object.entries({ ...choice, method, styles: styles.length ? styles : undefined });
  const given = Object.fromEntries(fields.filter(([, value]) => value !== undefined));
  const recipe = { ...given, seed: choice.seed };
  return { recipe, choice: { ...choice, styles: [...found.keys()] }, missing, guessed, warnings };
}
