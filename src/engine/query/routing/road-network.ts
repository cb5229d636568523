import { DIVIDED, ONE_WAY, RAMP, ROAD_KINDS } from '../../core/basics/road.js';
import type { ResolvedRecipe } from '../../core/recipe/recipe.js';
import type { Generator } from '../../layers/generator.js';
import { courseOf } from '../../layers/network/course.js';
import { streetName } from '../../layers/network/names.js';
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
  highways: (minX, minY, maxX, maxY) =>
    generator.highways.streetsIn({ minX, minY, maxX, maxY }).map((street) => ({
      points: street.points,
      layer: street.layer,
      kind: ROAD_KINDS[street.kind],
      lanes: street.lanes,
      oneWay: (street.flags & ONE_WAY) !== 0,
      divided: (street.flags & DIVIDED) !== 0,
      ramp: (street.flags & RAMP) !== 0,
      name: streetName(courseOf(street)),
    })),
});
