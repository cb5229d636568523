// Convex polygons as x0, y0, x1, y1, ..., clockwise on the map (y south), so the inside is on each edge's right.

import { hypot, mix } from './math.js';
import type { Polyline } from './polyline.js';
import { segmentGapSquared } from './segment.js';

export type Polygon = readonly number[];

/** Metres. Corners nearer than this to a cut count as on it, so that a cut along an edge makes no slivers. */
const ON_THE_LINE = 1e-4;

/** Positive for a clockwise outline, convex or not. */
export function areaOf(polygon: Polygon): number {
  let twice = 0;
  for (let i = 4; i < polygon.length; i += 2)
    twice +=
      (polygon[i - 2] - polygon[0]) * (polygon[i + 1] - polygon[1]) -
      (polygon[i] - polygon[0]) * (polygon[i - 1] - polygon[1]);
  return twice / 2;
}

/** The part that lies on the side of x, y towards which the unit vector nx, ny points. It may be empty. */
export function clip(polygon: Polygon, x: number, y: number, nx: number, ny: number): Polygon {
  const { length } = polygon;
  let isWhole = true;
  for (let i = 0; i < length && isWhole; i += 2)
    isWhole = (polygon[i] - x) * nx + (polygon[i + 1] - y) * ny >= -ON_THE_LINE;
  if (isWhole) return polygon;

  const kept: number[] = [];
  for (let i = 0; i < length; i += 2) {
    const k = i + 2 < length ? i + 2 : 0;
    const here = (polygon[i] - x) * nx + (polygon[i + 1] - y) * ny;
    const next = (polygon[k] - x) * nx + (polygon[k + 1] - y) * ny;
    if (here >= -ON_THE_LINE) kept.push(polygon[i], polygon[i + 1]);
    if (Math.min(here, next) < -ON_THE_LINE && Math.max(here, next) > ON_THE_LINE) {
      const t = here / (here - next);
      kept.push(polygon[i] + (polygon[k] - polygon[i]) * t, polygon[i + 1] + (polygon[k + 1] - polygon[i + 1]) * t);
    }
  }
  return kept.length < 6 ? [] : kept;
}

/** The part of a polygon that lies at least `margin` metres inside another. */
export function within(polygon: Polygon, other: Polygon, margin: number): Polygon {
  for (let i = 0, k = other.length - 2; i < other.length; k = i, i += 2) {
    const length = hypot(other[i] - other[k], other[i + 1] - other[k + 1]);
    const nx = (other[k + 1] - other[i + 1]) / length;
    const ny = (other[i] - other[k]) / length;
    polygon = clip(polygon, other[k] + nx * margin, other[k + 1] + ny * margin, nx, ny);
  }
  return polygon;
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
  for (let i = 0; i < points.length; i += 2) most = Math.max(most, (points[i] - x) * nx + (points[i + 1] - y) * ny);
  return most;
}

/** Whether some edge of a polygon has all of some points `gap` metres or more outside it. */
export function shutsOut(polygon: Polygon, points: Polyline, gap: number): boolean {
  for (let i = 0, k = polygon.length - 2; i < polygon.length; k = i, i += 2) {
    const dx = polygon[i] - polygon[k];
    const dy = polygon[i + 1] - polygon[k + 1];
    if (extent(points, polygon[k], polygon[k + 1], -dy, dx) <= -gap * hypot(dx, dy)) return true;
  }
  return false;
}

/** Whether two polygons reach more than `slack` metres into each other. */
export const overlap = (a: Polygon, b: Polygon, slack: number): boolean =>
  !shutsOut(a, b, -slack) && !shutsOut(b, a, -slack);

/** Whether any part of a polygon is nearer than `radius` to a segment x0, y0, x1, y1. */
export function nears(polygon: Polygon, segment: Polyline, radius: number): boolean {
  if (shutsOut(polygon, segment, radius)) return false;
  const [ax, ay, bx, by] = [segment[0], segment[1], segment[2], segment[3]];
  for (let i = 0, k = polygon.length - 2; i < polygon.length; k = i, i += 2)
    if (segmentGapSquared(ax, ay, bx, by, polygon[k], polygon[k + 1], polygon[i], polygon[i + 1]) < radius * radius)
      return true;
  return depthIn(polygon, ax, ay) > 0;
}

/** The centroid of any outline; its first point if it has no area. */
export function middleOf(polygon: Polygon): { x: number; y: number } {
  let [x, y, twice] = [0, 0, 0];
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
export const startingAt = (polygon: Polygon, index: number): Polygon =>
  index ? [...polygon.slice(index), ...polygon.slice(0, index)] : polygon;

/** Drops the corners that do not turn right by at least `least` square metres of triangle, as rounding may leave some. */
export function strictlyConvex(polygon: Polygon, least: number): Polygon {
  for (let i = 0; i < polygon.length && polygon.length >= 6; i += 2) {
    const before = (i || polygon.length) - 2;
    const after = (i + 2) % polygon.length;
    const turn =
      (polygon[i] - polygon[before]) * (polygon[after + 1] - polygon[i + 1]) -
      (polygon[i + 1] - polygon[before + 1]) * (polygon[after] - polygon[i]);
    if (turn < 2 * least) return strictlyConvex([...polygon.slice(0, i), ...polygon.slice(i + 2)], least);
  }
  return polygon.length < 6 ? [] : polygon;
}

/** For any outline, convex or not. */
export function encloses(outline: Polygon, x: number, y: number): boolean {
  let isInside = false;
  for (let i = 0, k = outline.length - 2; i < outline.length; k = i, i += 2) {
    const [ay, by] = [outline[k + 1] - y, outline[i + 1] - y];
    if (ay > 0 !== by > 0 && mix(outline[k] - x, outline[i] - x, ay / (ay - by)) > 0) isInside = !isInside;
  }
  return isInside;
}
