// Plain, slow views of a world's roads, shared by the tests, the survey and the pictures.
import type { Road, World } from '../src/index.js';

export type Area = readonly [number, number, number, number];

/** Each road that touches a chunk of the area, once. */
export function roadsOf(world: Pick<World, 'roads' | 'chunkSize'>, [west, north, east, south]: Area): Road[] {
  const roads = new Map<number, Road>();
  for (let y = Math.floor(north / world.chunkSize); y * world.chunkSize < south; y++)
    for (let x = Math.floor(west / world.chunkSize); x * world.chunkSize < east; x++)
      for (const road of world.roads(x, y)) roads.set(road.id, road);
  return [...roads.values()];
}

export function metresOf({ points }: Pick<Road, 'points'>): number {
  let metres = 0;
  for (let i = 2; i < points.length; i += 2)
    metres += Math.hypot(points[i] - points[i - 2], points[i + 1] - points[i - 1]);
  return metres;
}

/** The share of road length that passes a test. */
export const shareOf = (roads: readonly Road[], test: (road: Road) => boolean): number =>
  roads.filter(test).reduce((sum, road) => sum + metresOf(road), 0) /
  roads.reduce((sum, road) => sum + metresOf(road), 0);
