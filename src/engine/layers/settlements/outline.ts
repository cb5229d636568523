import { hashAt, noise } from '../../core/basics/random.js';
import { cos, hypot, mix, sin } from '../../core/geometry/math.js';
import type { Land } from '../land/land.js';
import type { Settlement } from './settlement.js';

/** No part of an outline lies further from the centre than this many radii. */
export const OUTLINE_REACH = 1.45;
const SPOKES = 48;
/** Steps along each spoke at which the land is looked at. */
const STEPS = 12;
/** Rise over run at which ground is twice as hard to build over as level ground. */
const HARD_SLOPE = 0.16;
/** Metres from the shore beyond which water is too wide for a settlement to spread over. */
const WIDE_WATER = 160;
/** The least share of its radius that a settlement has in any direction. */
const LEAST_SHARE = 0.3;

/** Metres from a settlement's centre to its edge, along evenly spaced spokes. */
export type Outline = Float64Array;

/** Spreads along each spoke until a seeded allowance is spent. Steep ground spends it faster, and open water ends it. */
export function traceOutline({ x, y, radius }: Settlement, land: Land, seed: number): Outline {
  const own = hashAt(seed, x, y);
  const step = (radius * OUTLINE_REACH) / STEPS;
  const spokes = new Float64Array(SPOKES).map((_, spoke) => {
    const [dx, dy] = [cos((2 * Math.PI * spoke) / SPOKES), sin((2 * Math.PI * spoke) / SPOKES)];
    let allowance = radius * (1.12 + 0.36 * noise(own, 1.3 * dx, 1.3 * dy) + 0.22 * noise(~own, 3.4 * dx, 3.4 * dy));
    let height = land.heightAt(x, y);
    for (let k = 1; k <= STEPS; k++) {
      const [px, py] = [x + dx * k * step, y + dy * k * step];
      if (land.shoreAt(px, py) < -WIDE_WATER) return k * step;
      const next = land.heightAt(px, py);
      const slope = (next - height) / step / HARD_SLOPE;
      const effort = step * (1 + slope * slope);
      if (effort >= allowance) return (k - 1 + allowance / effort) * step;
      allowance -= effort;
      height = next;
    }
    return STEPS * step;
  });
  return spokes.map((length, spoke) =>
    Math.max(LEAST_SHARE * radius, (spokes.at(spoke - 1)! + 2 * length + spokes[(spoke + 1) % SPOKES]) / 4),
  );
}

/** 0 at the centre and 1 on the outline, for a point at dx, dy from the centre. */
export function shareOfOutline(outline: Outline, dx: number, dy: number): number {
  if (dx === 0 && dy === 0) return 0;
  const at = turnsOf(dx, dy) * SPOKES;
  const spoke = Math.floor(at);
  return hypot(dx, dy) / mix(outline[spoke % SPOKES], outline[(spoke + 1) % SPOKES], at - spoke);
}

/** A direction in turns from 0 to 1, to within a quarter of a degree, at a fraction of the cost of atan2. */
function turnsOf(dx: number, dy: number): number {
  const across = Math.abs(dx);
  const down = Math.abs(dy);
  const slope = Math.min(across, down) / Math.max(across, down);
  const eighth = slope * (0.125 + 0.0435 * (1 - slope));
  const quarter = down > across ? 0.25 - eighth : eighth;
  const half = dx < 0 ? 0.5 - quarter : quarter;
  return dy < 0 ? 1 - half : half;
}
