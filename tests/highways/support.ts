import { boxAround } from '../../src/engine/core/geometry/box.js';
import * as v from 'valibot';
import { check } from '../../src/engine/core/basics/checks.js';
import { createHighways } from '../../src/engine/layers/highways/create-highways.js';
import { networkFields, type NetworkInput, type NetworkSettings } from '../../src/engine/core/recipe/network.js';
import { createLand } from '../../src/engine/layers/land/create-land.js';
import type { Land } from '../../src/engine/layers/land/land.js';
import { createSettlements } from '../../src/engine/layers/settlements/create-settlements.js';

type Options = NetworkInput & Partial<Omit<NetworkSettings, keyof NetworkInput>> & { land?: Land; remembered?: number };

/** The three layers under the streets. `land` replaces the seeded land, and `remembered` sizes the caches. */
export function createLayers({
  seed = '1',
  preset = 'region',
  flat = false,
  drivingSide = 'right',
  land,
  remembered,
  ...fields
}: Options = {}) {
  const recipe = { seed, preset, flat, drivingSide, ...check(v.strictObject(networkFields), fields, 'Bad recipe') };
  land ??= createLand(recipe);
  const settlements = createSettlements(recipe, land, remembered);
  return { recipe, land, settlements, highways: createHighways(recipe, land, settlements, remembered) };
}

export type Layers = ReturnType<typeof createLayers>;

export const squareAround = (x: number, y: number, side: number) => boxAround({ x, y }, side / 2);
