// What the land allows: where a street may lie, and at what height.
import { RESIDENTIAL, STEEPEST_GRADE } from '../../../core/basics/road.js';
import { snap } from '../../../core/basics/units.js';
import { hypot, mix } from '../../../core/geometry/math.js';
import { lengthOf, type Polyline } from '../../../core/geometry/polyline.js';
import { Cover, FLAT_LAND, type Land } from '../../land/land.js';
import { StreetLand } from '../../land/street-land.js';
import { BANK, DEEPEST_CUT, GRADE_MARGIN } from '../../network/clearances.js';

/** Metres between the points at which the ground under a street is tested. */
const STEP = 40;

/** The heights of a line at sea level, by its number of points. All the streets of a flat world share these. */
const LEVELS: (readonly number[])[] = [];

/** Heights along a line that climbs evenly from one end to the other. */
export function evenClimb(points: Polyline, from: number, to: number): readonly number[] {
  if (from === 0 && to === 0) return (LEVELS[points.length / 2] ??= new Array<number>(points.length / 2).fill(0));
  if (points.length === 4) return [from, to];
  const heights = [from];
  const length = lengthOf(points);
  for (let i = 2, walked = 0; i < points.length - 2; i += 2) {
    walked += hypot(points[i] - points[i - 2], points[i + 1] - points[i - 1]);
    heights.push(snap(mix(from, to, walked / length)));
  }
  heights.push(to);
  return heights;
}

/** A pedestrian street may have to be opened to cars, so it is no steeper than theirs. */
export const isGentle = (metres: number, from: number, to: number, kind: number): boolean =>
  Math.abs(to - from) <= (STEEPEST_GRADE[Math.min(kind, RESIDENTIAL)] - GRADE_MARGIN) * metres;

/** Whether a street that climbs evenly between two heights keeps to its grade, near the ground, dry and out of parks. */
export function landBears(
  land: Land,
  points: Polyline,
  from: number,
  to: number,
  kind: number,
  throughParks = false,
): boolean {
  if (land === FLAT_LAND && from === to) return true;
  const length = lengthOf(points);
  if (!isGentle(length, from, to, kind)) return false;
  let walked = 0;
  let nextGround = Math.min(STEP, length / 2);
  let nextShore = 0;
  for (let i = 2; i < points.length; i += 2) {
    const ax = points[i - 2];
    const ay = points[i - 1];
    const bx = points[i];
    const by = points[i + 1];
    const piece = hypot(bx - ax, by - ay);
    // The water is at least as far off as the shore was, so the walk can stride.
    for (let at; (at = Math.min(nextShore, length)) <= walked + piece + 1e-6 && nextShore < Infinity;) {
      const shore = land.shoreAt(mix(ax, bx, (at - walked) / piece), mix(ay, by, (at - walked) / piece));
      if (shore < BANK) return false;
      nextShore = at === length ? Infinity : at + Math.max(BANK / 2, (shore - BANK) / 2);
    }
    for (; nextGround <= walked + piece; nextGround += STEP) {
      const x = mix(ax, bx, (nextGround - walked) / piece);
      const y = mix(ay, by, (nextGround - walked) / piece);
      const isEven = land instanceof StreetLand && land.isEven(x, y);
      if (!isEven && Math.abs(land.heightAt(x, y) - mix(from, to, nextGround / length)) > DEEPEST_CUT) return false;
      if (!throughParks && land.coverAt(x, y) === Cover.Park) return false;
    }
    walked += piece;
  }
  return true;
}
