// Convex polygons as x0, y0, x1, y1, ..., clockwise on the map (y south), so the inside is on each edge's right.

import { hypot, mix } from './math.js';
import type { Polyline } from './polyline.js';
import { gapSquared } from './segment.js';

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

/** The side of the line through x, y towards which the unit vector nx, ny points. It is made to be set again and again. */
export class Cut {
  x = NaN;
  y = NaN;
  nx = NaN;
  ny = NaN;

  set(x: number, y: number, nx: number, ny: number): this {
    this.x = x;
    this.y = y;
    this.nx = nx;
    this.ny = ny;
    return this;
  }

  /** The inner side of the edge of a polygon that ends at the coordinate with this index. */
  along(polygon: Polygon, end: number): this {
    const start = (end || polygon.length) - 2;
    const dx = polygon[end] - polygon[start];
    const dy = polygon[end + 1] - polygon[start + 1];
    const scale = 1 / hypot(dx, dy);
    return this.set(polygon[start], polygon[start + 1], -dy * scale, dx * scale);
  }

  /** To the other side of its line. */
  turn(): this {
    this.nx = -this.nx;
    this.ny = -this.ny;
    return this;
  }

  /** Moves its line into its own side. */
  advance(metres: number): this {
    this.x += this.nx * metres;
    this.y += this.ny * metres;
    return this;
  }
}

const KNIFE = new Cut();

/** Writes what a cut leaves of the first `length` coordinates of a polygon, and returns how many it wrote. */
function cutInto(kept: number[], polygon: Polygon, length: number, { x, y, nx, ny }: Cut): number {
  let count = 0;
  let here = (polygon[0] - x) * nx + (polygon[1] - y) * ny;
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

function isUncut(polygon: Polygon, length: number, { x, y, nx, ny }: Cut): boolean {
  for (let i = 0; i < length; i += 2)
    if (!((polygon[i] - x) * nx + (polygon[i + 1] - y) * ny >= -ON_THE_LINE)) return false;
  return true;
}

/** The part that lies on a cut's side. It may be empty. */
export function clipBy(polygon: Polygon, cut: Cut): Polygon {
  if (isUncut(polygon, polygon.length, cut)) return polygon;
  return copyOf(SCRATCH, cutInto(SCRATCH, polygon, polygon.length, cut));
}

/** The part that lies on the side of x, y towards which the unit vector nx, ny points. It may be empty. */
export const clip = (polygon: Polygon, x: number, y: number, nx: number, ny: number): Polygon =>
  clipBy(polygon, KNIFE.set(x, y, nx, ny));

/**
 * The area of what `clipBy` would leave: the sum of the triangles between a point of the cut and what is left of each
 * edge. The new edge, which lies along the cut, adds none.
 */
export function areaBeyond(polygon: Polygon, { x, y, nx, ny }: Cut): number {
  let fourTimes = 0;
  for (let i = 0, k = polygon.length - 2; i < polygon.length; k = i, i += 2) {
    const ax = polygon[k] - x;
    const ay = polygon[k + 1] - y;
    const bx = polygon[i] - x;
    const by = polygon[i + 1] - y;
    const a = ax * nx + ay * ny;
    const b = bx * nx + by * ny;
    const twiceLeft = 1 + (a + b) / (Math.abs(a) + Math.abs(b) || 1);
    fourTimes += twiceLeft * (ax * by - bx * ay);
  }
  return fourTimes / 4;
}

/** The part of a polygon that lies at least `margin` metres inside another. */
export function within(polygon: Polygon, other: Polygon, margin: number): Polygon {
  let left = polygon;
  let { length } = polygon;
  for (let i = 0; i < other.length; i += 2) {
    if (isUncut(left, length, KNIFE.along(other, i).advance(margin))) continue;
    const kept = left === SCRATCH ? SPARE : SCRATCH;
    length = cutInto(kept, left, length, KNIFE);
    left = kept;
  }
  return left === polygon ? polygon : copyOf(left, length);
}

/** Whether a point lies inside. */
export function holds(polygon: Polygon, x: number, y: number): boolean {
  let ax = polygon[polygon.length - 2] - x;
  let ay = polygon[polygon.length - 1] - y;
  for (let i = 0; i < polygon.length; i += 2) {
    const bx = polygon[i] - x;
    const by = polygon[i + 1] - y;
    if (ax * by <= ay * bx) return false;
    ax = bx;
    ay = by;
  }
  return true;
}

/** Whether `depthIn` is over so many metres. Both are squared, keeping their signs, to spare the roots. */
export function holdsBy(polygon: Polygon, x: number, y: number, depth: number): boolean {
  for (let i = 0, k = polygon.length - 2; i < polygon.length; k = i, i += 2) {
    const dx = polygon[i] - polygon[k];
    const dy = polygon[i + 1] - polygon[k + 1];
    const inside = dx * (y - polygon[k + 1]) - dy * (x - polygon[k]);
    if (inside * Math.abs(inside) <= depth * Math.abs(depth) * (dx * dx + dy * dy)) return false;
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
    const x = polygon[k];
    const y = polygon[k + 1];
    // Both sides are squared, keeping their signs, to spare the root.
    const limit = -gap * Math.abs(gap) * (dx * dx + dy * dy);
    let p = 0;
    for (; p < points.length; p += 2) {
      const inside = (points[p + 1] - y) * dx - (points[p] - x) * dy;
      if (!(inside * Math.abs(inside) <= limit)) break;
    }
    if (p === points.length) return true;
  }
  return false;
}

/** Whether two polygons reach more than `slack` metres into each other. */
export const overlap = (a: Polygon, b: Polygon, slack: number): boolean =>
  !shutsOut(a, b, -slack) && !shutsOut(b, a, -slack);

/** Whether any part of a polygon is nearer than `radius` to a segment x0, y0, x1, y1. */
export function nears(polygon: Polygon, segment: Polyline, radius: number): boolean {
  const dx = segment[2] - segment[0];
  const dy = segment[3] - segment[1];
  const lengthSquared = dx * dx + dy * dy;
  const room = radius * Math.sqrt(lengthSquared);
  // Each corner lies in the rectangle round the segment's reach, or beyond some of its sides. Most cases end here.
  let allBeyond = 0b1111;
  for (let i = 0; i < polygon.length; i += 2) {
    const along = (polygon[i] - segment[0]) * dx + (polygon[i + 1] - segment[1]) * dy;
    const aside = (polygon[i + 1] - segment[1]) * dx - (polygon[i] - segment[0]) * dy;
    const beyond =
      +(aside > room) | (+(aside < -room) << 1) | (+(along < -room) << 2) | (+(along > lengthSquared + room) << 3);
    if (!beyond && along > 0 && along < lengthSquared && Math.abs(aside) < room) return true;
    allBeyond &= beyond;
  }
  return !allBeyond && !shutsOut(polygon, segment, radius) && nearsAnEdge(polygon, segment, radius);
}

/** Apart, two convex shapes are nearest at a corner of one of them. */
function nearsAnEdge(polygon: Polygon, segment: Polyline, radius: number): boolean {
  return comesWithin(polygon, segment, radius) || comesWithin(segment, polygon, radius) || overlap(polygon, segment, 0);
}

/** Whether any of some points is nearer than `radius` to an edge of an outline. */
function comesWithin(points: Polyline, outline: Polygon, radius: number): boolean {
  for (let i = 0, k = outline.length - 2; i < outline.length; k = i, i += 2)
    for (let p = 0; p < points.length; p += 2)
      if (
        gapSquared(points[p], points[p + 1], outline[k], outline[k + 1], outline[i], outline[i + 1]) <
        radius * radius
      )
        return true;
  return false;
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
 * Rounds the corners to `steps` a metre, a power of two, and drops those that then do not turn right by at least `least` square metres
 * of triangle.
 */
export function roundedConvex(polygon: Polygon, steps: number, least: number): Polygon {
  let { length } = polygon;
  const step = 1 / steps;
  for (let i = 0; i < length; i++) SCRATCH[i] = Math.floor(polygon[i] * steps + 0.5) * step;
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
