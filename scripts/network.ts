// Plain, slow views of a world's roads, shared by the tests, the survey and the pictures.
import { chunkRoads, type Road, type World } from '../src/index.js';

export type Area = readonly [number, number, number, number];

/** Each road that touches a chunk of the area, once. */
export function roadsOf(world: Pick<World, 'chunk' | 'chunkSize'>, [west, north, east, south]: Area): Road[] {
  const roads = new Map<number, Road>();
  for (let y = Math.floor(north / world.chunkSize); y * world.chunkSize < south; y++)
    for (let x = Math.floor(west / world.chunkSize); x * world.chunkSize < east; x++)
      for (const road of chunkRoads(world.chunk(x, y))) roads.set(road.id, road);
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

/** The places of the junctions in an area that a car cannot both reach from the first of them and get back from. */
export function trappedJunctions(roads: readonly Road[], [west, north, east, south]: Area): number[][] {
  const inner = new Map<number, number[]>();
  for (const { from, to, points } of roads)
    for (const [id, [x, y]] of [
      [from, points.slice(0, 2)],
      [to, points.slice(-2)],
    ] as const)
      if (x >= west && x <= east && y >= north && y <= south) inner.set(id, [x, y]);

  const [ahead, behind] = [true, false].map((forwards) => {
    const next = new Map<number, number[]>();
    const add = (from: number, to: number) => next.get(from)?.push(to) ?? next.set(from, [to]);
    for (const { from, to, oneWay } of roads) {
      if (forwards || !oneWay) add(from, to);
      if (!forwards || !oneWay) add(to, from);
    }
    const reached = new Set([...inner.keys()].slice(0, 1));
    for (const id of reached) for (const other of next.get(id) ?? []) reached.add(other);
    return reached;
  });
  return [...inner].filter(([id]) => !ahead.has(id) || !behind.has(id)).map(([, place]) => place);
}
