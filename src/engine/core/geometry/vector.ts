// Points as directions and offsets. x runs east and y south, so clockwise on the map is a positive turn.
import { atan2, hypot, square } from './math.js';
import type { Point } from './segment.js';

export function unit(from: Point, to: Point): Point {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const length = hypot(dx, dy);
  return { x: dx / length, y: dy / length };
}

/** The direction of a run of points at one of them. */
export const headingAt = (points: readonly Point[], i: number): Point =>
  unit(points[Math.max(0, i - 1)], points[Math.min(points.length - 1, i + 1)]);

/** The point so many metres ahead of another, and so many to the right of that. */
export const offset = (from: Point, heading: Point, ahead: number, right = 0): Point => ({
  x: from.x + heading.x * ahead - heading.y * right,
  y: from.y + heading.y * ahead + heading.x * right,
});

/** How many metres to the right of a heading from `from` a point lies. */
export const rightOf = (from: Point, heading: Point, point: Point): number =>
  heading.x * (point.y - from.y) - heading.y * (point.x - from.x);

export function nearestIndex(points: readonly Point[], to: Point): number {
  const { x, y } = to;
  let best = 0;
  let least = Infinity;
  for (let i = 0; i < points.length; i++) {
    const gap = square(points[i].x - x) + square(points[i].y - y);
    if (gap >= least) continue;
    best = i;
    least = gap;
  }
  return best;
}

export const between = (a: Point, b: Point, t: number): Point => ({
  x: a.x + (b.x - a.x) * t,
  y: a.y + (b.y - a.y) * t,
});

export const towards = (from: Point, to: Point): Point => ({ x: to.x - from.x, y: to.y - from.y });

/** Radians by which direction `b` lies clockwise of direction `a`, from -π to π. */
export const turnBetween = (a: Point, b: Point): number => atan2(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y);
