import { cos, DEGREE, hypot, square } from '../geometry/math.js';
import type { Polyline } from '../geometry/polyline.js';
import { cosineBetween, crossing, gapSquared, segmentGapSquared } from '../geometry/segment.js';
import type { Copy } from '../growth/copy.js';
import type { Node } from './graph.js';
import type { Site } from './site.js';
import type { Spot } from './spot.js';

/** Metres that any two unconnected roads keep between their middles. */
export const LEAST_CLEARANCE = 14;
/** The share of the clearance that a road needs from one at right angles to it, which it may yet join. */
const CROSSWISE_SHARE = 0.35;
/** The acute-angle rule: a new road makes at least this angle with every road that it meets. */
export const SHARPEST_JUNCTION = cos(36 * DEGREE);
/** Near its ends a joining road needs this much room for each metre from the end: a wedge of 26 degrees a side. */
const WEDGE = 0.44;
/** Metres between the points at which a joining road's room is tested. */
const PROBE_STEP = 10;

/** Whether a road of a copy suits the land and keeps clear of all roads but its own copy's, its neighbours in the example. */
export function isClear(site: Site, points: Polyline, kind: number, copy: Copy, clearance: number): boolean {
  if (!site.reaches(points) || !site.bears(points, kind)) return false;
  for (const { street } of site.around(points, clearance)) {
    if (street.arm >= 0 && street.copy!.id === copy.id) continue;
    const other = street.points;
    for (let i = 2; i < points.length; i += 2)
      for (let j = 2; j < other.length; j += 2) {
        const [ax, ay, bx, by] = [points[i - 2], points[i - 1], points[i], points[i + 1]];
        const gap = segmentGapSquared(ax, ay, bx, by, other[j - 2], other[j - 1], other[j], other[j + 1]);
        if (gap >= square(clearance)) continue;
        const parallel = square(cosineBetween(bx - ax, by - ay, other[j] - other[j - 2], other[j + 1] - other[j - 1]));
        if (gap < square(Math.max(LEAST_CLEARANCE, clearance * (CROSSWISE_SHARE + (1 - CROSSWISE_SHARE) * parallel))))
          return false;
      }
  }
  return true;
}

/**
 * Whether a road that starts at a node suits the land, crosses no road and runs beside none. It ends at a node, on a
 * street or in the open. It keeps `room` metres on each side, and less in a wedge where it meets other roads.
 */
export function hasRoom(
  site: Site,
  points: Polyline,
  kind: number,
  room: number,
  end?: Spot | 'open',
  throughParks = false,
): boolean {
  const endsInTheOpen = end === 'open';
  if (!site.reaches(points) || !site.bears(points, kind, endsInTheOpen ? undefined : end?.height, throughParks))
    return false;
  const [startX, startY, endX, endY] = [points[0], points[1], points[points.length - 2], points[points.length - 1]];
  const neededAt = (x: number, y: number) => {
    const toEnd = endsInTheOpen ? Infinity : square(x - endX) + square(y - endY);
    return Math.min(square(room), square(WEDGE) * Math.min(toEnd, square(x - startX) + square(y - startY)));
  };
  const nearby = site.around(points, room);
  for (let i = 2; i < points.length; i += 2) {
    const [ax, ay, bx, by] = [points[i - 2], points[i - 1], points[i], points[i + 1]];
    const steps = Math.ceil(hypot(bx - ax, by - ay) / PROBE_STEP) + 1;
    // A last piece that ends part way along a street is a hair long or short of it, from rounding.
    const trim = i === points.length - 2 && !endsInTheOpen ? 0.5 / hypot(bx - ax, by - ay) : 0;
    for (const { street } of nearby) {
      const other = street.points;
      for (let j = 2; j < other.length; j += 2) {
        const [cx, cy, dx, dy] = [other[j - 2], other[j - 1], other[j], other[j + 1]];
        if (segmentGapSquared(ax, ay, bx, by, cx, cy, dx, dy) >= square(room)) continue;
        if (crossing(ax, ay, bx + (ax - bx) * trim, by + (ay - by) * trim, cx, cy, dx, dy) >= 0) return false;
        if (
          gapSquared(cx, cy, ax, ay, bx, by) < neededAt(cx, cy) ||
          gapSquared(dx, dy, ax, ay, bx, by) < neededAt(dx, dy)
        )
          return false;
        for (let k = 1; k <= steps; k++) {
          const [x, y] = [ax + ((bx - ax) * k) / steps, ay + ((by - ay) * k) / steps];
          if (gapSquared(x, y, cx, cy, dx, dy) < neededAt(x, y) - 1e-3) return false;
        }
      }
    }
  }
  return true;
}

/** The cosine of the smallest angle between a direction and the roads that leave a node. */
export function closestArm(node: Node, dx: number, dy: number): number {
  let closest = -1;
  for (const edge of node.edges) closest = Math.max(closest, cosineBetween(dx, dy, ...edge.heading(node)));
  return closest;
}
