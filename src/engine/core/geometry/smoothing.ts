import { filled } from '../basics/young.js';
import { bell, hypot } from './math.js';
import { lengthOf, pointsOf, type Polyline } from './polyline.js';
import type { Point } from './segment.js';
import { nearestIndex } from './vector.js';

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
