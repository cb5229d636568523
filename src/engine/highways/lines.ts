import { hypot, square } from '../geometry/math.js';
import { lengthOf, type Polyline } from '../geometry/polyline.js';
import { cosineBetween, type Point } from '../geometry/segment.js';

/** West, north, east, south. */
export type Box = readonly [number, number, number, number];

export const grown = (box: Box, by: number): Box => [box[0] - by, box[1] - by, box[2] + by, box[3] + by];
export const overlap = (a: Box, b: Box): boolean => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
export const boxAround = ({ x, y }: Point, reach: number): Box => [x - reach, y - reach, x + reach, y + reach];
export const gapToBox = (x: number, y: number, box: Box): number =>
  hypot(Math.max(0, box[0] - x, x - box[2]), Math.max(0, box[1] - y, y - box[3]));

export function boxOf(line: Polyline): Box {
  let west = Infinity;
  let north = Infinity;
  let east = -Infinity;
  let south = -Infinity;
  for (let i = 0; i < line.length; i += 2) {
    west = Math.min(west, line[i]);
    east = Math.max(east, line[i]);
    north = Math.min(north, line[i + 1]);
    south = Math.max(south, line[i + 1]);
  }
  return [west, north, east, south];
}

/** A plain array: for a few hundred numbers, a typed one takes longer to make than to use. */
export const filled = (count: number, value: number): number[] => new Array<number>(count).fill(value);

export function lineOf(points: readonly Point[]): number[] {
  const line: number[] = [];
  for (const { x, y } of points) line.push(x, y);
  return line;
}

export function pointsOf(line: Polyline): Point[] {
  const points: Point[] = [];
  for (let i = 0; i < line.length; i += 2) points.push({ x: line[i], y: line[i + 1] });
  return points;
}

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

/** The same line with its points evenly spaced, at most `spacing` apart. */
export function resample(line: Polyline, spacing: number): number[] {
  const total = lengthOf(line);
  const count = Math.ceil(total / spacing);
  const even = [line[0], line[1]];
  let walked = 0;
  let next = 1;
  for (let i = 2; i < line.length; i += 2) {
    const dx = line[i] - line[i - 2];
    const dy = line[i + 1] - line[i - 1];
    const length = hypot(dx, dy);
    for (; next < count && (next * total) / count < walked + length; next++) {
      const t = ((next * total) / count - walked) / length;
      even.push(line[i - 2] + dx * t, line[i - 1] + dy * t);
    }
    walked += length;
  }
  even.push(line[line.length - 2], line[line.length - 1]);
  return even;
}

/** From 1 at 0 to 0 at 1 and beyond, level at both. */
export const bell = (share: number): number => (share >= 1 ? 0 : square(1 - share * share));

/** Averages each point of an evenly spaced line with those up to `reach` points from it. The ends stay. */
export function smooth(line: Polyline, reach: number): number[] {
  const last = line.length / 2 - 1;
  const span = Math.min(last, Math.floor(reach));
  const weights = filled(span + 1, NaN).map((_, k) => bell(k / reach));
  const total = 2 * weights.reduce((sum, weight) => sum + weight) - 1;
  const smoothed = line.slice();
  for (let axis = 0; axis < 2; axis++) {
    // The line goes on past each end as its own reflection through that end.
    const padded = filled(last + 1 + 2 * span, NaN);
    for (let i = 0; i <= last; i++) padded[span + i] = line[2 * i + axis] - line[axis];
    for (let k = 1; k <= span; k++) {
      padded[span - k] = -padded[span + k];
      padded[span + last + k] = 2 * padded[span + last] - padded[span + last - k];
    }
    for (let i = 1; i < last; i++) {
      let sum = padded[span + i];
      for (let k = 1; k <= span; k++) sum += weights[k] * (padded[span + i - k] + padded[span + i + k]);
      smoothed[2 * i + axis] = line[axis] + sum / total;
    }
  }
  return smoothed;
}

/** Moves the nearest point of an evenly spaced line onto each pin, and those within `reach` points part of the way. */
export function passThrough(line: Polyline, pins: readonly Point[], reach: number): number[] {
  const moved = line.slice();
  const last = line.length / 2 - 1;
  for (const pin of pins) {
    const at = nearestIndex(pointsOf(moved), pin);
    const [dx, dy] = [pin.x - moved[2 * at], pin.y - moved[2 * at + 1]];
    for (let i = 1; i < last; i++) {
      const share = bell(Math.abs(i - at) / Math.max(1, Math.min(reach, i < at ? at : last - at)));
      moved[2 * i] += dx * share;
      moved[2 * i + 1] += dy * share;
    }
  }
  return moved;
}

/** The cosine of the turn at a point of a line, which is not one of its ends. */
export const straightnessAt = (line: Polyline, i: number): number =>
  cosineBetween(
    line[2 * i] - line[2 * i - 2],
    line[2 * i + 1] - line[2 * i - 1],
    line[2 * i + 2] - line[2 * i],
    line[2 * i + 3] - line[2 * i + 1],
  );

/** Points along a cubic curve before it is resampled. */
const CURVE_POINTS = 24;

/** A cubic curve between two points with a unit heading at each, with points at most `spacing` apart. */
export function sweep(from: Point, leaving: Point, to: Point, arriving: Point, spacing: number): number[] {
  const { x, y } = from;
  const dx = to.x - x;
  const dy = to.y - y;
  const length = hypot(dx, dy);
  const { x: outX, y: outY } = leaving;
  const { x: inX, y: inY } = arriving;
  const line = [x, y];
  for (let i = 1; i < CURVE_POINTS; i++) {
    const t = i / CURVE_POINTS;
    const along = t * t * (3 - 2 * t);
    const out = t * (1 - t) * (1 - t) * length;
    const back = t * t * (t - 1) * length;
    line.push(x + dx * along + outX * out + inX * back, y + dy * along + outY * out + inY * back);
  }
  line.push(to.x, to.y);
  return resample(line, spacing);
}
