import type { ResolvedRecipe } from '../../core/recipe/recipe.js';
import type { Generator } from '../../layers/generator.js';
import type { RoadSource } from './road-map.js';

/** The roads of a world, and what the router must know of their plan. */
export interface RoadNetwork extends RoadSource {
  /** What leads from one part to another: highways alone, motorways over endless streets, or streets alone. */
  readonly joinedBy: 'highways' | 'both' | 'streets';
  /** 1 where traffic keeps to the right, and -1 to the left. */
  readonly kerbSide: number;
}

export const networkOf = (generator: Generator, { preset, flat, drivingSide }: ResolvedRecipe): RoadNetwork => ({
  joinedBy: preset === 'region' ? 'highways' : flat ? 'streets' : 'both',
  kerbSide: drivingSide === 'right' ? 1 : -1,
  roads: generator.roads,
  highways: (minX, minY, maxX, maxY) => generator.highwayRoads({ minX, minY, maxX, maxY }),
});
