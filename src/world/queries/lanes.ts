import * as v from 'valibot';
import { check, number, whole } from '../../engine/core/basics/checks.js';
import type { Road } from '../../engine/core/chunk/chunk.js';
import { boxAround } from '../../engine/core/geometry/box.js';
import { nearestFraction, type Point } from '../../engine/core/geometry/segment.js';
import { crossSection, type Lane } from '../../engine/query/roadway/cross-section.js';
import type { RoadIndex } from './road-index.js';

/** Metres from a centre line to the middle of the outermost lane, at most. */
const WIDEST_OFFSET = 20;

export interface LaneOptions {
  /** Metres. By default there is no limit. */
  maxDistance?: number;
  /** Takes only lanes whose traffic goes within a right angle of this, in radians from east towards south. */
  heading?: number;
  /** Takes only roads on this layer. */
  layer?: number;
}

export interface NearestLane {
  road: Road;
  lane: Lane;
  /** The nearest point on the middle of the lane, and how far away it is, in world metres. */
  x: number;
  y: number;
  distance: number;
  /** The way that its traffic goes: radians from east, turning towards south. */
  heading: number;
}

const schema = v.strictObject(
  {
    maxDistance: v.optional(number(0, Infinity), Infinity),
    heading: v.optional(number(-1e9, 1e9)),
    layer: v.optional(whole(-128, 127)),
  },
  'is not one of the options, which are maxDistance, heading and layer',
);

export function nearestLane(
  index: RoadIndex,
  side: 'right' | 'left',
  point: Point,
  options: LaneOptions,
): NearestLane | undefined {
  const { maxDistance, heading, layer } = check(schema, options, 'Bad options for nearestLane');
  const bestOn = (road: Road) =>
    layer === undefined || road.layer === layer ? laneOn(road, side, point, heading) : undefined;
  const first = index.nearest(point.x, point.y, maxDistance + WIDEST_OFFSET, (road) => bestOn(road) !== undefined);
  if (!first) return undefined;
  let best = bestOn(first.road)!;
  for (const road of index.roadsIn(
    boxAround({ x: point.x, y: point.y }, Math.min(best.distance, maxDistance) + WIDEST_OFFSET),
  )) {
    const other = bestOn(road);
    if (other && other.distance < best.distance) best = other;
  }
  return best.distance <= maxDistance ? best : undefined;
}

function laneOn(road: Road, side: 'right' | 'left', point: Point, wanted: number | undefined): NearestLane | undefined {
  const { points } = road;
  const lanes = crossSection(road, side).filter(({ kind }) => kind === 'car');
  let best: NearestLane | undefined;
  for (let i = 2; i < points.length; i += 2) {
    const [ax, ay, bx, by] = points.slice(i - 2, i + 2);
    const t = nearestFraction(point.x, point.y, ax, ay, bx, by);
    const length = Math.hypot(bx - ax, by - ay);
    const [dx, dy] = [(bx - ax) / length, (by - ay) / length];
    for (const lane of lanes)
      // A lane with no direction of its own is shared by both.
      for (const direction of lane.direction ? [lane.direction] : [1, -1]) {
        const [x, y] = [ax + (bx - ax) * t - dy * lane.offset, ay + (by - ay) * t + dx * lane.offset];
        const distance = Math.hypot(x - point.x, y - point.y);
        if (best && distance >= best.distance) continue;
        const heading = Math.atan2(direction * dy, direction * dx);
        if (wanted === undefined || Math.cos(heading - wanted) > 0) best = { road, lane, x, y, distance, heading };
      }
  }
  return best;
}
