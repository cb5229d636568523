import { fold } from '../basics/random.js';
import { STEPS_PER_METRE } from '../basics/units.js';

/** A 53-bit hash of a shape, so that every chunk that holds it gives it the same id. */
export function idOf(seed: number, points: readonly number[]): number {
  let low = seed;
  let high = ~seed;
  for (const metres of points) {
    low = fold(low, metres * STEPS_PER_METRE);
    high = fold(high, low ^ Math.floor(metres));
  }
  return (high >>> 11) * 0x1_0000_0000 + low;
}
