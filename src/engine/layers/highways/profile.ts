import FlatQueue from 'flatqueue';
import { STEPS_PER_METRE } from '../../core/basics/units.js';
import { filled } from '../../core/basics/young.js';
import { clamp } from '../../core/geometry/math.js';

/** A metre of embankment counts as much as this many of cutting, so that a ridge is pierced rather than climbed on stilts. */
const FILL_WEIGHT = 2;
/** Rounds of smoothing, which turn each change of grade into a vertical curve about six stations long. */
const ROUNDINGS = 6;

/**
 * The heights of a road, on the lattice, that lie nearest to `ground`, between `low` and `high`, and no steeper than
 * `grade` over the `lengths` between stations. There may be none.
 */
export function fitProfile(
  ground: ArrayLike<number>,
  low: ArrayLike<number>,
  high: ArrayLike<number>,
  lengths: readonly number[],
  grade: number,
  roundings = ROUNDINGS,
): number[] | undefined {
  // Everything is in whole steps of the lattice, so no rounding can make a segment too steep.
  const count = ground.length;
  const rises = lengths.map((length) => Math.floor(length * grade * STEPS_PER_METRE));
  const floor = filled(count, NaN);
  const ceiling = filled(count, NaN);
  for (let i = 0; i < count; i++) {
    floor[i] = Math.max(Math.ceil(low[i] * STEPS_PER_METRE), i ? floor[i - 1] - rises[i - 1] : -Infinity);
    ceiling[i] = Math.min(Math.floor(high[i] * STEPS_PER_METRE), i ? ceiling[i - 1] + rises[i - 1] : Infinity);
  }
  for (let i = count - 2; i >= 0; i--) {
    floor[i] = Math.max(floor[i], floor[i + 1] - rises[i]);
    ceiling[i] = Math.min(ceiling[i], ceiling[i + 1] + rises[i]);
  }
  const targets = filled(count, NaN);
  for (let i = 0; i < count; i++) {
    if (floor[i] > ceiling[i]) return undefined;
    targets[i] = clamp(ground[i] * STEPS_PER_METRE, floor[i], ceiling[i]);
  }

  const isGentle = rises.every((rise, i) => Math.abs(targets[i + 1] - targets[i]) <= rise);
  const levels = isGentle ? targets : leastEarthworks(targets, rises);
  for (let round = 0; round < roundings; round++)
    for (let i = 1, before = levels[0]; i < count - 1; i++) {
      const here = levels[i];
      levels[i] = clamp((before + 2 * here + levels[i + 1]) / 4, floor[i], ceiling[i]);
      before = here;
    }
  const heights: number[] = [];
  for (let i = 0; i < count; i++) {
    levels[i] = clamp(Math.round(levels[i]), floor[i], ceiling[i]);
    if (i) levels[i] = clamp(levels[i], levels[i - 1] - rises[i - 1], levels[i - 1] + rises[i - 1]);
    heights.push(levels[i] / STEPS_PER_METRE + 0);
  }
  return heights;
}

/**
 * The exact least sum of cut and weighted fill under a limit on each rise. The cost so far, as a function of the last
 * height, is convex and piecewise linear; two heaps hold its corners below and above its lowest stretch.
 */
function leastEarthworks(targets: readonly number[], rises: readonly number[]): number[] {
  const below = new FlatQueue<number>();
  const above = new FlatQueue<number>();
  const levels = filled(targets.length, NaN);
  let spread = 0;
  for (let i = 0; i < targets.length; i++) {
    if (i) spread += rises[i - 1];
    for (let k = 0; k < FILL_WEIGHT; k++) {
      below.push(0, -(targets[i] + spread));
      above.push(0, -below.peekValue()! - 2 * spread);
      below.pop();
    }
    above.push(0, targets[i] - spread);
    below.push(0, -(above.peekValue()! + 2 * spread));
    above.pop();
    levels[i] = clamp(targets[i], -below.peekValue()! - spread, above.peekValue()! + spread);
  }
  for (let i = levels.length - 2; i >= 0; i--)
    levels[i] = clamp(levels[i], levels[i + 1] - rises[i], levels[i + 1] + rises[i]);
  return levels;
}
