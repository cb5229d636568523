import { networkFields } from '../core/recipe/network.js';
import type { ResolvedRecipe } from '../core/recipe/recipe.js';
import { createGenerator, type Generator, type Kept } from './generator.js';
import { createLand } from './land/create-land.js';
import type { HostLand } from './land/host-land.js';
import { shapesGround } from './land/paint.js';

const COUNTRY_FIELDS = ['seed', 'preset', 'flat', 'heightMap', 'drivingSide', ...Object.keys(networkFields)];

/** What each layer that can be kept was made from. */
function textsOf(recipe: ResolvedRecipe) {
  const country = COUNTRY_FIELDS.map((field) => recipe[field as keyof ResolvedRecipe]);
  return {
    country: JSON.stringify([country, recipe.paint.filter(shapesGround)]),
    styles: recipe.styles.map((style) => JSON.stringify(style)),
    streets: JSON.stringify({ ...recipe, styles: recipe.styles.length, edits: [] }),
  };
}

/** Makes generators for one recipe after another. Each keeps the layers of the last that the change does not touch. */
export class Revisions {
  private last?: { texts: ReturnType<typeof textsOf>; host: HostLand | undefined; generator: Generator };

  open(recipe: ResolvedRecipe, host?: HostLand): Generator {
    const texts = textsOf(recipe);
    const last = this.last?.host === host ? this.last : undefined;
    const sameStyles = texts.styles.map((text, i) => text === last?.texts.styles[i]);
    let generator = last?.generator;
    if (generator && texts.streets === last?.texts.streets && sameStyles.every(Boolean))
      generator.setEdits(recipe.edits);
    else {
      const kept: Kept = {
        country: texts.country === last?.texts.country ? generator?.kept.country : undefined,
        atlases: sameStyles.map((isSame, i) => (isSame ? generator?.kept.atlases[i] : undefined)),
      };
      generator = createGenerator(recipe, undefined, createLand(recipe, host), kept);
    }
    this.last = { texts, host, generator };
    return generator;
  }
}
