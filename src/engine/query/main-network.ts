import FlatQueue from 'flatqueue';
import { CHUNK_SIZE } from '../core/basics/units.js';
import type { Road } from '../core/chunk/chunk.js';
import { distance, type Point } from '../core/geometry/segment.js';

/** Metres. From the main network a car can drive at least this far away, and can come from as far. */
const ESCAPE = 800;

/** The roads of a chunk. */
export type RoadsOf = (x: number, y: number) => Road[];

/** Gives a test of whether a road is on the main network, and not on an island or in a one-way trap. */
export function mainNetwork(roadsOf: RoadsOf): (road: Road) => boolean {
  const trapped = [new Set<number>(), new Set<number>()];
  const endOf = ({ from, to, points }: Road, end: number) => {
    const [x, y] = points.slice(-2 * end);
    return { id: end ? to : from, x, y };
  };

  /** Drives towards the `to` of one-way roads if `end` is 1, and against them if it is 0: always the farthest way first. */
  function escapes(road: Road, end: number): boolean {
    const start = endOf(road, end);
    const seen = new Set([start.id]);
    const queue = new FlatQueue<Point & { id: number }>();
    for (let at: typeof start | undefined = start; at; at = queue.pop()) {
      if (distance(at, start) >= ESCAPE) return true;
      if (trapped[end].has(at.id)) continue;
      for (const next of roadsOf(Math.floor(at.x / CHUNK_SIZE), Math.floor(at.y / CHUNK_SIZE))) {
        if (next.kind === 'pedestrian' || (next.from !== at.id && next.to !== at.id)) continue;
        const beyond = endOf(next, next.oneWay ? end : Number(next.from === at.id));
        if (!seen.has(beyond.id)) queue.push(beyond, -distance(beyond, start));
        seen.add(beyond.id);
      }
    }
    for (const id of seen) trapped[end].add(id);
    return false;
  }
  return (road) => escapes(road, 1) && escapes(road, 0);
}
