import { hashText } from '../../core/basics/random.js';
import type { NetworkSettings } from '../../core/recipe/network.js';
import type { Land } from '../land/land.js';
import type { Settlements } from '../settlements/settlement.js';
import { createControls, type Controls } from './controls.js';
import { Survey } from './survey.js';

/** What every stage of the network reads. */
export interface Context {
  readonly recipe: NetworkSettings;
  readonly land: Land;
  readonly settlements: Settlements;
  readonly seed: number;
  readonly survey: Survey;
  readonly controls: Controls;
  /** The size of the caches, in links. */
  readonly remembered: number;
}

export function createContext(
  recipe: NetworkSettings,
  land: Land,
  settlements: Settlements,
  remembered: number,
): Context {
  const seed = hashText(`highways ${recipe.seed}`);
  return {
    recipe,
    land,
    settlements,
    seed,
    survey: new Survey(land, seed, remembered),
    controls: createControls(recipe.controls),
    remembered,
  };
}
