// Judges the colours that the CityView page samples.
import { expect } from 'vitest';

export const share = (colours, test) => colours.filter(test).length / colours.length;
const isAsphalt = ([red, green, blue]) => blue > green && green > red && blue < 140;
const isGreen = ([red, green, blue]) => green > red && green > blue;
const isRed = ([red, green, blue]) => red > green && red > blue;

/** The picture agrees with the chunks. Markings and medians take the rest of the road, and trees that of the roofs. */
export function expectCity({ road, roof, ground }) {
  expect(Math.min(road.length, roof.length, ground.length)).toBeGreaterThan(50);
  expect(share(road, isAsphalt)).toBeGreaterThan(0.6);
  expect(share(roof, isRed)).toBeGreaterThan(0.9);
  expect(share(ground, isGreen)).toBeGreaterThan(0.98);
}
