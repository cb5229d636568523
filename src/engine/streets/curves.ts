import { atan2, clamp, DEGREE, hypot } from '../geometry/math.js';
import type { Point } from '../geometry/segment.js';
import { snap } from './street.js';

/** A joining road bends by about this much at each of its points. */
const BEND = 11 * DEGREE;
/** Metres. */
const SHORTEST_PIECE = 7;

const angleBetween = (ux: number, uy: number, vx: number, vy: number) => atan2(ux * vy - uy * vx, ux * vx + uy * vy);

/** A cubic curve that leaves `from` in one unit direction, and reaches `to` in another or as suits it. */
export function curve(from: Point, [ux, uy]: readonly number[], to: Point, arrival?: readonly number[]): number[] {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = hypot(dx, dy);
  const [vx, vy] = arrival ?? [(1.5 * dx) / length - 0.5 * ux, (1.5 * dy) / length - 0.5 * uy];
  const [leaving, arriving] = [angleBetween(dx, dy, ux, uy), angleBetween(dx, dy, vx, vy)];
  const turning = Math.abs(leaving) + Math.abs(arriving) + Math.abs(leaving + arriving);
  const isStraight = Math.max(Math.abs(leaving), Math.abs(arriving)) < BEND;
  const pieces = isStraight ? 1 : clamp(Math.ceil(turning / BEND), 1, Math.max(1, Math.floor(length / SHORTEST_PIECE)));

  const points = [from.x, from.y];
  for (let i = 1; i < pieces; i++) {
    const t = i / pieces;
    const [along, out, back] = [t * t * (3 - 2 * t), t * (1 - t) * (1 - t) * length, t * t * (t - 1) * length];
    points.push(from.x + snap(dx * along + ux * out + vx * back), from.y + snap(dy * along + uy * out + vy * back));
  }
  points.push(to.x, to.y);
  return points;
}
