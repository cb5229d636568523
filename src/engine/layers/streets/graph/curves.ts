import { snap } from '../../../core/basics/units.js';
import { atan2, clamp, DEGREE, hypot } from '../../../core/geometry/math.js';
import type { Point } from '../../../core/geometry/segment.js';

/** A joining road bends by about this much at each of its points. */
const BEND = 11 * DEGREE;
/** Metres. */
const SHORTEST_PIECE = 7;

const angleBetween = (ux: number, uy: number, vx: number, vy: number) => atan2(ux * vy - uy * vx, ux * vx + uy * vy);

/** A cubic curve that leaves `from` in one unit direction, and reaches `to` in another or as suits it. */
export function curve(
  from: Point,
  [ux, uy]: readonly number[],
  to: Point,
  arrival: readonly number[] | undefined,
  straightWithin = BEND,
): number[] {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const length = hypot(dx, dy);
  const vx = arrival ? arrival[0] : (1.5 * dx) / length - 0.5 * ux;
  const vy = arrival ? arrival[1] : (1.5 * dy) / length - 0.5 * uy;
  const leaving = angleBetween(dx, dy, ux, uy);
  const arriving = angleBetween(dx, dy, vx, vy);
  const turning = Math.abs(leaving) + Math.abs(arriving) + Math.abs(leaving + arriving);
  if (Math.max(Math.abs(leaving), Math.abs(arriving)) < straightWithin) return [from.x, from.y, to.x, to.y];
  const pieces = clamp(Math.ceil(turning / BEND), 1, Math.max(1, Math.floor(length / SHORTEST_PIECE)));

  const points = [from.x, from.y];
  for (let i = 1; i < pieces; i++) {
    const t = i / pieces;
    const along = t * t * (3 - 2 * t);
    const out = t * (1 - t) * (1 - t) * length;
    const back = t * t * (t - 1) * length;
    points.push(from.x + snap(dx * along + ux * out + vx * back), from.y + snap(dy * along + uy * out + vy * back));
  }
  points.push(to.x, to.y);
  return points;
}

/** The first so many metres of a line, give or take a piece too short to have a direction. */
export function leadingPart(line: readonly number[], metres: number): number[] {
  const part = [line[0], line[1]];
  for (let i = 2; i < line.length && metres > 2; i += 2) {
    const dx = line[i] - line[i - 2];
    const dy = line[i + 1] - line[i - 1];
    const share = Math.min(1, metres / hypot(dx, dy));
    part.push(line[i - 2] + snap(dx * share), line[i - 1] + snap(dy * share));
    metres -= hypot(dx, dy);
  }
  return part;
}
