import { InputError } from '../../core/basics/errors.js';
import { hashText } from '../../core/basics/random.js';
import { clamp } from '../../core/geometry/math.js';
import type { HostLand, LandFields } from '../../core/recipe/land.js';
import { givenLand } from './given-land.js';
import { MappedTerrain } from './height-map.js';
import { DEFAULT_WATER_STEP, hostTerrain } from './host-land.js';
import { FLAT_LAND, type Land } from './land.js';
import { SeededLand } from './seeded-land.js';
import { LANDSCAPES } from './uplift.js';

/** A height map's shore is traced at so many points to a cell, and within these metres from one to the next. */
const SHORE_POINTS = 4;
const FINEST_SHORE = 8;
const COARSEST_SHORE = 100;

/** The part of a recipe that decides its land. */
export interface LandRecipe extends Partial<LandFields> {
  readonly seed: string;
  readonly preset: keyof typeof LANDSCAPES;
  readonly flat: boolean;
}

export function createLand({ seed, preset, flat, heightMap }: LandRecipe, host?: HostLand): Land {
  const given = [flat && 'flat', heightMap && 'heightMap', host !== undefined && "the game's own land"].filter(Boolean);
  if (given.length > 1) throw new InputError(`Bad recipe: ${given.join(' and ')} each decide the ground. Keep one.`);
  const landSeed = hashText(`land ${seed}`);
  if (flat) return FLAT_LAND;
  if (host !== undefined) return givenLand(hostTerrain(host), host.waterStep ?? DEFAULT_WATER_STEP, landSeed);
  if (!heightMap) return new SeededLand(landSeed, LANDSCAPES[preset]);
  const step = Math.round(Math.min(heightMap.cellWidth, heightMap.cellHeight) / SHORE_POINTS);
  return givenLand(new MappedTerrain(heightMap), clamp(step, FINEST_SHORE, COARSEST_SHORE), landSeed);
}
