import { snap } from '../../../core/basics/units.js';
import { hypot, mix } from '../../../core/geometry/math.js';
import type { Polyline } from '../../../core/geometry/polyline.js';
import { crossing, distance, nearestFraction, type Point } from '../../../core/geometry/segment.js';
import { JUNCTION_SPACING } from '../../network/clearances.js';
import type { Edge, Node } from './graph.js';

/** A point on a street, on the piece that ends at `points[index]`. */
export interface Spot extends Point {
  edge: Edge;
  index: number;
  height: number;
  /** From where it was sought. */
  metres: number;
}

/** A bend within `slack` metres serves, and spares the street a piece too short to have a direction. */
export function spotOn(edge: Edge, index: number, t: number, from: Point, slack = 2): Spot {
  const { points, heights } = edge.street;
  const ax = points[index - 2];
  const ay = points[index - 1];
  const bx = points[index];
  const by = points[index + 1];
  const length = hypot(bx - ax, by - ay);
  const along = Math.min(t, 1 - t) * length < slack ? Math.round(t) : t;
  const x = ax + snap((bx - ax) * along);
  const y = ay + snap((by - ay) * along);
  const height = snap(mix(heights[index / 2 - 1], heights[index / 2], along));
  return { edge, index, x, y, height, metres: hypot(x - from.x, y - from.y) };
}

/** Where a straight line first crosses a street. */
export function firstHit(edges: readonly Edge[], [ax, ay, bx, by]: Polyline): Spot | undefined {
  let first: Edge | undefined;
  let index = 0;
  let least = Infinity;
  for (const edge of edges) {
    const { points } = edge.street;
    for (let i = 2; i < points.length; i += 2) {
      const t = crossing(ax, ay, bx, by, points[i - 2], points[i - 1], points[i], points[i + 1]);
      if (t < 0 || t >= least) continue;
      least = t;
      first = edge;
      index = i;
    }
  }
  if (!first) return undefined;
  const { points } = first.street;
  const t = crossing(points[index - 2], points[index - 1], points[index], points[index + 1], ax, ay, bx, by);
  return spotOn(first, index, t, { x: ax, y: ay });
}

export function nearestSpot(edge: Edge, from: Point): Spot {
  const { points } = edge.street;
  let nearest: Spot | undefined;
  for (let i = 2; i < points.length; i += 2) {
    const t = nearestFraction(from.x, from.y, points[i - 2], points[i - 1], points[i], points[i + 1]);
    const spot = spotOn(edge, i, t, from);
    if (!nearest || spot.metres < nearest.metres) nearest = spot;
  }
  return nearest!;
}

export function canSplit(spot: Spot): boolean {
  const { a, b, street } = spot.edge;
  const isRoomy = (end: Node) => distance(spot, end) >= (end.edges.length === 2 ? 6 : JUNCTION_SPACING);
  return street.isJoinable && isRoomy(a) && isRoomy(b) && spot.edge.isInReach;
}
