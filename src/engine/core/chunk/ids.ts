import { fold } from '../basics/random.js';
import { STEPS_PER_METRE } from '../basics/units.js';
import type { Polygon } from '../geometry/convex.js';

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

/** A 53-bit hash. It stirs each corner in more lightly than `idOf` would, since a chunk has a thousand such shapes. */
export function shapeIdOf(seed: number, shape: Polygon): number {
  let low = seed | 0;
  let high = ~seed;
  for (let i = 0; i < shape.length; i += 2) {
    const x = (shape[i] * STEPS_PER_METRE) | 0;
    const y = (shape[i + 1] * STEPS_PER_METRE) | 0;
    low = Math.imul(low ^ (low >>> 15) ^ x, 0x85ebca6b) ^ y;
    high = Math.imul(high ^ (high >>> 13) ^ y, 0xc2b2ae35) ^ x;
  }
  // Steps wrap round at 32 bits, and whole metres do not.
  return (fold(high, fold(low, shape[0])) >>> 11) * 0x1_0000_0000 + fold(low, fold(high, shape[1]));
}
