import { chunkRoads, type Chunk, type Road } from '../../../engine/core/chunk/chunk.js';
import { evenly, type Line } from '../../../engine/core/geometry/line.js';
import type { Point } from '../../../engine/core/geometry/segment.js';

export { PAVEMENT_METRES as PAVEMENT } from '../../../engine/core/basics/road.js';
export { localPoints, toRoadways, type Roadway } from '../../../engine/query/roadway/roadway.js';

/** Metres between the places at which `stretches` tests a line. */
const STRETCH_STEP = 10;

/** Each road that comes within `reach` of a square, once, in an order that does not depend on the chunks. */
export function roadsNear(chunks: Chunk[], corner: Point, side: number, reach: number): Road[] {
  const found = new Map<number, Road>();
  const spans = (points: readonly number[], axis: number, start: number) => {
    let [low, high] = [Infinity, -Infinity];
    for (let i = axis; i < points.length; i += 2) {
      low = Math.min(low, points[i]);
      high = Math.max(high, points[i]);
    }
    return high >= start - reach && low <= start + side + reach;
  };
  for (const road of chunks.flatMap(chunkRoads))
    if (spans(road.points, 0, corner.x) && spans(road.points, 1, corner.y)) found.set(road.id, road);
  return [...found.values()].sort((a, b) => a.id - b.id);
}

/** The parts of a line along which a test holds. The places tested are the same from any tile. */
export function stretches(line: Line, holds: (point: Point) => boolean): Point[][] {
  const held = evenly(line.length, STRETCH_STEP).map((at) => holds(line.point(at)));
  const step = line.length / held.length;
  return held.flatMap((isHeld, first) => {
    if (!isHeld || held[first - 1]) return [];
    const end = held.indexOf(false, first);
    return [line.slice(first * step, end < 0 ? line.length : end * step)];
  });
}
