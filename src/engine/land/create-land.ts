import { hashText } from '../random.js';
import { FLAT_LAND, type Land } from './land.js';
import { SeededLand } from './seeded-land.js';
import { LANDSCAPES } from './uplift.js';

/** The part of a recipe that decides its land. */
export interface LandRecipe {
  readonly seed: string;
  readonly preset: keyof typeof LANDSCAPES;
  readonly flat: boolean;
}

export function createLand({ seed, preset, flat }: LandRecipe): Land {
  return flat ? FLAT_LAND : new SeededLand(hashText(`land ${seed}`), LANDSCAPES[preset]);
}
