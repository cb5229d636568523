import { cos, DEGREE, hypot, square } from '../../../core/geometry/math.js';
import type { Polyline } from '../../../core/geometry/polyline.js';
import { cosineBetween, crossing, gapSquared, segmentGapSquared } from '../../../core/geometry/segment.js';
import type { Copy } from '../../examples/copy.js';
import { LEAST_CLEARANCE } from '../../network/clearances.js';
import type { Node } from './graph.js';
import type { Site } from './site.js';
import type { Spot } from './spot.js';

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
  if (site.grid.holdsOnly(copy.id, points, clearance)) return true;
  for (const { street } of site.around(points, clearance))
    if (!(street.arm >= 0 && street.copy!.id === copy.id) && !keepsClear(points, street.points, clearance))
      return false;
  return true;
}

function keepsClear(points: Polyline, other: Polyline, clearance: number): boolean {
  for (let i = 2; i < points.length; i += 2)
    for (let j = 2; j < other.length; j += 2) {
      if (areApart(points, i, other, j, clearance)) continue;
      const ax = points[i - 2];
      const ay = points[i - 1];
      const bx = points[i];
      const by = points[i + 1];
      const gap = segmentGapSquared(ax, ay, bx, by, other[j - 2], other[j - 1], other[j], other[j + 1]);
      if (gap >= square(clearance)) continue;
      const parallel = square(cosineBetween(bx - ax, by - ay, other[j] - other[j - 2], other[j + 1] - other[j - 1]));
      if (gap < square(Math.max(LEAST_CLEARANCE, clearance * (CROSSWISE_SHARE + (1 - CROSSWISE_SHARE) * parallel))))
        return false;
    }
  return true;
}

/** Whether the boxes of the pieces that end at `a[i]` and `b[j]` lie so many metres apart. */
const areApart = (a: Polyline, i: number, b: Polyline, j: number, metres: number): boolean =>
  isBeyond(a[i - 2], a[i], b[j - 2], b[j], metres) || isBeyond(a[i - 1], a[i + 1], b[j - 1], b[j + 1], metres);

const isBeyond = (a0: number, a1: number, b0: number, b1: number, metres: number): boolean =>
  (a0 < a1 ? a0 : a1) - (b0 < b1 ? b1 : b0) >= metres || (b0 < b1 ? b0 : b1) - (a0 < a1 ? a1 : a0) >= metres;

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
  for (const { street } of site.around(points, room))
    for (let i = 2; i < points.length; i += 2)
      for (let j = 2; j < street.points.length; j += 2)
        if (!areApart(points, i, street.points, j, room) && isCrowded(points, i, street.points, j, room, endsInTheOpen))
          return false;
  return true;
}

/** Whether the piece of a new road that ends at `points[i]` lacks room from the piece that ends at `other[j]`. */
function isCrowded(points: Polyline, i: number, other: Polyline, j: number, room: number, isOpen: boolean): boolean {
  const ax = points[i - 2];
  const ay = points[i - 1];
  const bx = points[i];
  const by = points[i + 1];
  const cx = other[j - 2];
  const cy = other[j - 1];
  const dx = other[j];
  const dy = other[j + 1];
  if (segmentGapSquared(ax, ay, bx, by, cx, cy, dx, dy) >= square(room)) return false;
  const length = hypot(bx - ax, by - ay);
  // A last piece that ends part way along a street is a hair long or short of it, from rounding.
  const trim = i === points.length - 2 && !isOpen ? 0.5 / length : 0;
  if (crossing(ax, ay, bx + (ax - bx) * trim, by + (ay - by) * trim, cx, cy, dx, dy) >= 0) return true;
  if (gapSquared(cx, cy, ax, ay, bx, by) < neededAt(cx, cy, points, room, isOpen)) return true;
  if (gapSquared(dx, dy, ax, ay, bx, by) < neededAt(dx, dy, points, room, isOpen)) return true;
  const steps = Math.ceil(length / PROBE_STEP) + 1;
  for (let k = 1; k <= steps; k++) {
    const x = ax + ((bx - ax) * k) / steps;
    const y = ay + ((by - ay) * k) / steps;
    const gap = gapSquared(x, y, cx, cy, dx, dy);
    if (gap < square(room)) {
      if (gap < neededAt(x, y, points, room, isOpen) - 1e-3) return true;
    } else k += (((Math.sqrt(gap) - room) * steps) / length) | 0; // The probes up to there cannot come near enough.
  }
  return false;
}

/** The squared room that a road needs at a point: less in the wedge at its start, and at its end unless that is open. */
function neededAt(x: number, y: number, points: Polyline, room: number, isOpen: boolean): number {
  const toStart = square(x - points[0]) + square(y - points[1]);
  const toEnd = isOpen ? toStart : square(x - points[points.length - 2]) + square(y - points[points.length - 1]);
  return Math.min(square(room), square(WEDGE) * Math.min(toEnd, toStart));
}

/** The cosine of the smallest angle between a direction and the roads that leave a node. */
export function closestArm(node: Node, dx: number, dy: number): number {
  let closest = -1;
  for (const edge of node.edges) closest = Math.max(closest, edge.cosineTo(node, dx, dy));
  return closest;
}
