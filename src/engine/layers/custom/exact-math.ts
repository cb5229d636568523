import { atan2, cos, exp, hypot, log, power, sin } from '../../core/geometry/math.js';
import { lengthOf, stationAt } from '../../core/geometry/polyline.js';

export const EXACT_MATH = Object.freeze({
  sin,
  cos,
  atan2,
  exp,
  log,
  /** For a base that is not negative. */
  pow: power,
  hypot,
  /** The length of a line x0, y0, x1, y1, ... */
  lengthOf,
  /** The place so many metres along such a line, with the unit direction there. */
  pointAlong(line: readonly number[], metres: number): { x: number; y: number; dx: number; dy: number } {
    const { x, y, dx, dy } = stationAt(line, metres);
    return { x, y, dx, dy };
  },
});
