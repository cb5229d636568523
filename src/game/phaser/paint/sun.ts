// The one sun, in the north-west, that lights hills, roofs and trees.

import { blend } from './colour.js';

/**
 * Metres east, and as many south, that the shadow of an endless tower would reach: less than a tile's reach, so that
 * every tile knows of all that shades it.
 */
export const LONGEST_FALL = 78;
/** The height in metres whose shadow reaches half as far. Those of houses are nearly in proportion. */
const HALF_HEIGHT = 185;

/** Metres east, and as many south, from a point at some height to its shadow. */
export const fallOf = (height: number): number => (LONGEST_FALL * height) / (height + HALF_HEIGHT);

/** From -1 to 1: how squarely a slope faces the sun, given the unit vector that points up it. */
export const facing = (nx: number, ny: number): number => nx * SUN_X + ny * SUN_Y;

/** A little more north than west, so that the two sides of a ridge that points at the sun still differ. */
const [SUN_X, SUN_Y] = [0.6, 0.8];
const [SUNLIGHT, SKYLIGHT] = ['#fff3d6', '#1d2740'];
/** Tones on each side of a colour. They are remembered, since a tile asks for thousands. */
const STEPS = 50;
const MOST_REMEMBERED = 512;
const tones = new Map<string, string[]>();

/** A colour moved towards warm light, up to 1, or towards cool shade, down to -1. */
export function lit(colour: string, amount: number): string {
  let known = tones.get(colour);
  if (!known) {
    if (tones.size >= MOST_REMEMBERED) tones.clear();
    tones.set(colour, (known = []));
  }
  // Half a step is a round number, at which rounding errors would decide. The nudge moves that off them.
  const step = Math.floor(amount * STEPS + 0.4937);
  return (known[step + STEPS] ??= blend(colour, step > 0 ? SUNLIGHT : SKYLIGHT, Math.abs(step) / STEPS));
}
