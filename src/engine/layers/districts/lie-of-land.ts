// What the land round a place asks of its streets.
import { atan2, hypot } from '../../core/geometry/math.js';
import { grainOf, type Point } from '../../core/geometry/segment.js';
import type { Setting } from '../../core/style/style.js';
import { FLAT_LAND, type Land } from '../land/land.js';

/** Metres of water that a copy is carried across, so that both banks of a river are one piece of town. */
export const WIDEST_RIVER = 160;
/** Metres over which the lie of the land is judged; the slope that makes it mountain; and the slope that turns a grid. */
const SURROUNDINGS = 330;
const MOUNTAIN_SLOPE = 0.07;
const TURNING_SLOPE = 0.04;

/** The heading of a grid that follows the contours, if the ground is steep enough to turn one. */
export function contourHeading(land: Land, points: readonly Point[]): number | undefined {
  let [cosine, sine, count] = [0, 0, 0];
  for (let i = 0; i < points.length && land !== FLAT_LAND; i += 16, count++) {
    const [dx, dy] = slopeAt(land, points[i].x, points[i].y);
    const slope = hypot(dx, dy);
    const grain = slope > 0 ? grainOf(dx / slope, dy / slope) : [0, 0];
    cosine += slope * grain[0];
    sine += slope * grain[1];
  }
  if (hypot(cosine, sine) > TURNING_SLOPE * count) return atan2(sine, cosine) / 4;
  return undefined;
}

export function settingAt(land: Land, x: number, y: number): Setting {
  if (hypot(...slopeAt(land, x, y)) > MOUNTAIN_SLOPE) return 'mountain';
  // Open water is what lies further from every shore than a river is wide.
  const far = 2 * SURROUNDINGS;
  const isOpenWater = ([dx, dy]: number[]) => land.shoreAt(x + dx * far, y + dy * far) < -WIDEST_RIVER;
  return [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ].some(isOpenWater)
    ? 'coast'
    : 'flat';
}

function slopeAt(land: Land, x: number, y: number): [number, number] {
  const half = SURROUNDINGS / 2;
  return [
    (land.heightAt(x + half, y) - land.heightAt(x - half, y)) / SURROUNDINGS,
    (land.heightAt(x, y + half) - land.heightAt(x, y - half)) / SURROUNDINGS,
  ];
}
