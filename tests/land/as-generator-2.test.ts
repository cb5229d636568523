// A design made on generator 2 moves over only if its land and its settlements stay where they were.
import { expect, test } from 'vitest';
import { createWorld, type RecipeInput } from '../../src/index.js';
import { squareAround } from '../highways/support.js';

/** A spiral, with enough points to be indexed. */
const spiral = (x: number, y: number) =>
  Array.from({ length: 90 }, (_, n): [number, number] => [x + 14 * n * Math.cos(n / 9), y + 14 * n * Math.sin(n / 9)]);
const paint: RecipeInput['paint'] = [
  { kind: 'mountain', points: spiral(0, 0), radius: 1500, amount: 300 },
  { kind: 'water', points: spiral(900, 400), radius: 90 },
  { kind: 'flat', points: spiral(-2500, -2000), radius: 1200 },
  { kind: 'water', points: spiral(2000, -2500), radius: 30, filled: true },
  { kind: 'height', points: [[-1000, 2000]], radius: 900, amount: -20 },
];

test.each([
  ['region', '1', 0, 60_000, []],
  ['region', 'harbour', -3e6, 60_000, []],
  ['metropolis', '2', 0, 40_000, []],
  ['region', '3', 0, 9000, paint],
] as const)('a %s of seed %s has the land and settlements of generator 2', async (preset, seed, x, side, paint) => {
  const [old, newest] = await Promise.all(
    [2, undefined].map(async (generator) => {
      const world = await createWorld({ seed, preset, method: 'tensor', paint, generator });
      const { land, settlements } = world.overview(squareAround(x, 0, side), side / 70, {
        parts: ['land', 'settlements'],
      });
      return { height: [...land.height], shore: [...land.shore], settlements };
    }),
  );
  expect(new Set(old.height).size).toBeGreaterThan(100);
  expect(newest).toEqual(old);
});

test('the land of any seed is slid to the origin as in generator 2', async () => {
  for (let seed = 0; seed < 12; seed++) {
    const [old, newest] = await Promise.all(
      [2, undefined].map(async (generator) => {
        const preset = seed % 2 ? 'region' : 'metropolis';
        const world = await createWorld({ seed: `slide ${seed}`, preset, method: 'tensor', generator });
        return world.overview(squareAround(0, 0, 3000), 1000, { parts: ['land'] }).land.height;
      }),
    );
    expect(newest).toEqual(old);
  }
});
