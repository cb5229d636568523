// Convex polygons as x0, y0, x1, y1, ..., clockwise on the map (y south), so the inside is on each edge's right.

import { hypot, mix } from './math.js';
import type { Polyline } from './polyline.js';
import { segmentGapSquared } from './segment.js';

export type Polygon = readonly number[];

/** Metres. Corners nearer than this to a cut count as on it, so that a cut along an edge makes no slivers. */
const ON_THE_LINE = 1e-4;

/**
 * Polygons are cut in these, and copied out when they are finished. They start with a fraction so that engines store
 * them, and all their copies, as unboxed doubles: one kind of array keeps every function here fast.
 */
const SCRATCH = [0.5];
const SPARE = [0.5];

/** An array literal is made several times faster than a slice, and most polygons have four corners. */
const copyOf = (p: Polygon, length: number): number[] =>
  length === 8 ? [p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7]] : p.slice(0, length);

export const NOTHING: Polygon = copyOf(SCRATCH, 0);

/** Positive for a clockwise outline, convex or not. */
export const areaOf = (polygon: Polygon): number => areaOfFirst(polygon, polygon.length);

function areaOfFirst(polygon: Polygon, length: number): number {
  let twice = 0;
  for (let i = 4; i < length; i += 2)
    twice +=
      (polygon[i - 2] - polygon[0]) * (polygon[i + 1] - polygon[1]) -
      (polygon[i] - polygon[0]) * (polygon[i - 1] - polygon[1]);
  return twice / 2;
}

/** Writes what a cut leaves of the first `length` coordinates of a polygon, and returns how many it wrote. */
function cutInto(kept: number[], polygon: Polygon, length: number, x: number, y: number, nx: number, ny: number) {
  let count = 0;
  let here = length ? (polygon[0] - x) * nx + (polygon[1] - y) * ny : 0;
  for (let i = 0; i < length; i += 2) {
    const k = i + 2 < length ? i + 2 : 0;
    const next = (polygon[k] - x) * nx + (polygon[k + 1] - y) * ny;
    if (here >= -ON_THE_LINE) {
      kept[count++] = polygon[i];
      kept[count++] = polygon[i + 1];
    }
    if (here > ON_THE_LINE ? next < -ON_THE_LINE : here < -ON_THE_LINE && next > ON_THE_LINE) {
      const t = here / (here - next);
      kept[count++] = polygon[i] + (polygon[k] - polygon[i]) * t;
      kept[count++] = polygon[i + 1] + (polygon[k + 1] - polygon[i + 1]) * t;
    }
    here = next;
  }
  return count < 6 ? 0 : count;
}

function isUncut(polygon: Polygon, length: number, x: number, y: number, nx: number, ny: number): boolean {
  for (let i = 0; i < length; i += 2)
    if (!((polygon[i] - x) * nx + (polygon[i + 1] - y) * ny >= -ON_THE_LINE)) return false;
  return true;
}

/** The part that lies on the side of x, y towards which the unit vector nx, ny points. It may be empty. */
export function clip(polygon: Polygon, x: number, y: number, nx: number, ny: number): Polygon {
  if (isUncut(polygon, polygon.length, x, y, nx, ny)) return polygon;
  return copyOf(SCRATCH, cutInto(SCRATCH, polygon, polygon.length, x, y, nx, ny));
}

/** The area of what `clip` would leave. */
export const areaBeyond = (polygon: Polygon, x: number, y: number, nx: number, ny: number): number =>
  areaOfFirst(SCRATCH, cutInto(SCRATCH, polygon, polygon.length, x, y, nx, ny));

/** The part of a polygon that lies at least `margin` metres inside another. */
export function within(polygon: Polygon, other: Polygon, margin: number): Polygon {
  let left = polygon;
  let { length } = polygon;
  for (let i = 0, k = other.length - 2; i < other.length; k = i, i += 2) {
    const edge = hypot(other[i] - other[k], other[i + 1] - other[k + 1]);
    const nx = (other[k + 1] - other[i + 1]) / edge;
    const ny = (other[i] - other[k]) / edge;
    const x = other[k] + nx * margin;
    const y = other[k + 1] + ny * margin;
    if (isUncut(left, length, x, y, nx, ny)) continue;
    const kept = left === SCRATCH ? SPARE : SCRATCH;
    length = cutInto(kept, left, length, x, y, nx, ny);
    left = kept;
  }
  return left === polygon ? polygon : copyOf(left, length);
}

/** Whether `depthIn` is over so many metres, found sooner. */
export function holds(polygon: Polygon, x: number, y: number, depth = 0): boolean {
  for (let i = 0, k = polygon.length - 2; i < polygon.length; k = i, i += 2) {
    const dx = polygon[i] - polygon[k];
    const dy = polygon[i + 1] - polygon[k + 1];
    if (dx * (y - polygon[k + 1]) - dy * (x - polygon[k]) <= (depth && depth * hypot(dx, dy))) return false;
  }
  return true;
}

/** Metres by which a point lies inside the nearest edge's line: negative outside. */
export function depthIn(polygon: Polygon, x: number, y: number): number {
  let least = Infinity;
  for (let i = 0, k = polygon.length - 2; i < polygon.length; k = i, i += 2) {
    const dx = polygon[i] - polygon[k];
    const dy = polygon[i + 1] - polygon[k + 1];
    least = Math.min(least, (dx * (y - polygon[k + 1]) - dy * (x - polygon[k])) / hypot(dx, dy));
  }
  return least;
}

/** How far some points reach from x, y along the vector nx, ny. */
export function extent(points: Polyline, x: number, y: number, nx: number, ny: number): number {
  let most = -Infinity;
  for (let i = 0; i < points.length; i += 2) {
    const reach = (points[i] - x) * nx + (points[i + 1] - y) * ny;
    if (reach > most) most = reach;
  }
  return most;
}

/** Whether some edge of a polygon has all of some points `gap` metres or more outside it. */
export function shutsOut(polygon: Polygon, points: Polyline, gap: number): boolean {
  for (let i = 0, k = polygon.length - 2; i < polygon.length; k = i, i += 2) {
    const dx = polygon[i] - polygon[k];
    const dy = polygon[i + 1] - polygon[k + 1];
    const limit = -gap * hypot(dx, dy);
    let p = 0;
    while (p < points.length && (points[p + 1] - polygon[k + 1]) * dx - (points[p] - polygon[k]) * dy <= limit) p += 2;
    if (p === points.length) return true;
  }
  return false;
}

/** Whether two polygons reach more than `slack` metres into each other. */
export const overlap = (a: Polygon, b: Polygon, slack: number): boolean =>
  !shutsOut(a, b, -slack) && !shutsOut(b, a, -slack);

/** Whether any part of a polygon is nearer than `radius` to a segment x0, y0, x1, y1. */
export function nears(polygon: Polygon, segment: Polyline, radius: number): boolean {
  const ax = segment[0];
  const ay = segment[1];
  const bx = segment[2];
  const by = segment[3];
  if (((ax !== bx || ay !== by) && shutsOut(segment, polygon, radius)) || shutsOut(polygon, segment, radius))
    return false;
  for (let i = 0, k = polygon.length - 2; i < polygon.length; k = i, i += 2)
    if (segmentGapSquared(ax, ay, bx, by, polygon[k], polygon[k + 1], polygon[i], polygon[i + 1]) < radius * radius)
      return true;
  return holds(polygon, ax, ay);
}

/** The centroid of any outline; its first point if it has no area. */
export function middleOf(polygon: Polygon): { x: number; y: number } {
  let x = 0;
  let y = 0;
  let twice = 0;
  for (let i = 4; i < polygon.length; i += 2) {
    const ax = polygon[i - 2] - polygon[0];
    const ay = polygon[i - 1] - polygon[1];
    const bx = polygon[i] - polygon[0];
    const by = polygon[i + 1] - polygon[1];
    const weight = ax * by - bx * ay;
    x += weight * (ax + bx);
    y += weight * (ay + by);
    twice += weight;
  }
  return { x: polygon[0] + x / (3 * twice || 1), y: polygon[1] + y / (3 * twice || 1) };
}

/** The same polygon, starting at the coordinate with this index. */
export function startingAt(polygon: Polygon, index: number): Polygon {
  if (!index) return polygon;
  const { length } = polygon;
  for (let i = 0; i < length; i++) SCRATCH[i] = polygon[i + index < length ? i + index : i + index - length];
  return copyOf(SCRATCH, length);
}

/**
 * Rounds the corners to `steps` a metre, and drops those that then do not turn right by at least `least` square metres
 * of triangle.
 */
export function roundedConvex(polygon: Polygon, steps: number, least: number): Polygon {
  let { length } = polygon;
  for (let i = 0; i < length; i++) SCRATCH[i] = Math.round(polygon[i] * steps) / steps;
  for (; length >= 6; length -= 2) {
    const flat = flatCorner(SCRATCH, length, least);
    if (flat < 0) return copyOf(SCRATCH, length);
    for (let i = flat + 2; i < length; i++) SCRATCH[i - 2] = SCRATCH[i];
  }
  return NOTHING;
}

function flatCorner(polygon: Polygon, length: number, least: number): number {
  for (let i = 0, before = length - 2; i < length; before = i, i += 2) {
    const after = i + 2 < length ? i + 2 : 0;
    const turn =
      (polygon[i] - polygon[before]) * (polygon[after + 1] - polygon[i + 1]) -
      (polygon[i + 1] - polygon[before + 1]) * (polygon[after] - polygon[i]);
    if (turn < 2 * least) return i;
  }
  return -1;
}

/** For any outline, convex or not. */
export function encloses(outline: Polygon, x: number, y: number): boolean {
  let isInside = false;
  for (let i = 0, k = outline.length - 2; i < outline.length; k = i, i += 2) {
    const ay = outline[k + 1] - y;
    const by = outline[i + 1] - y;
    if (ay > 0 !== by > 0 && mix(outline[k] - x, outline[i] - x, ay / (ay - by)) > 0) isInside = !isInside;
  }
  return isInside;
}
