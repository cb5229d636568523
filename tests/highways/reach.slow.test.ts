// Where the roads go: round towns, round lakes and over water, and on the overview as on the ground.
import { describe, expect, test } from 'vitest';
import { randomOf } from '../../src/engine/core/basics/random.js';
import { MOTORWAY, RAMP } from '../../src/engine/core/basics/road.js';
import { holdsPoint, padded } from '../../src/engine/core/geometry/box.js';
import type { Paint } from '../../src/engine/core/recipe/design.js';
import { createLand } from '../../src/engine/layers/land/create-land.js';
import { FLAT_LAND } from '../../src/engine/layers/land/land.js';
import { withGround } from '../../src/engine/layers/land/paint.js';
import { drivableFrom, faultsOf, gapOf, groupsOf, nameOf, nodesOf, pointsOf } from './audit.js';
import { createLayers, squareAround } from './support.js';

const seeded = (seed: string) => createLand({ seed, preset: 'region', flat: false });
const water = (points: [number, number][], radius: number): Paint => ({ kind: 'water', points, radius, filled: false });

describe('a way round', () => {
  /** The share of the pairs of roads into a place between which a car can pass without entering its inner half. */
  function shareLinked(layers, place): number {
    const streets = layers.highways.streetsIn(squareAround(place.x, place.y, 2.4 * place.radius + 1600));
    expect(faultsOf(streets, layers)).toEqual([]);
    const isOuter = (point) => gapOf(point, place) > 0.45 * place.radius;
    const outer = streets.filter((street) => pointsOf(street).every(isOuter));
    const entries = [...nodesOf(streets).values()].filter(
      ({ arms }) =>
        arms.some(({ street }) => outer.includes(street)) && arms.some(({ street }) => !outer.includes(street)),
    );
    const reached = entries.map((entry) => drivableFrom(outer, nameOf(entry)));
    const linked = reached.flatMap((names) => entries.filter((entry) => names.has(nameOf(entry))));
    return entries.length < 3 ? 1 : (linked.length - entries.length) / (entries.length * (entries.length - 1));
  }
  const sharesOf = (seeds: string[], flat: boolean) =>
    seeds.flatMap((seed) => {
      const layers = createLayers({ seed, flat });
      const large = layers.settlements.within(squareAround(0, 0, 30_000)).filter(({ radius }) => radius >= 1200);
      return large.map((place) => shareLinked(layers, place));
    });

  test('links all the roads into every city and large town on level ground', () => {
    const shares = sharesOf(['1', '2'], true);
    expect(shares.length).toBeGreaterThan(5);
    expect(shares.filter((share) => share < 1)).toEqual([]);
  });

  test('links most of them among hills and water', () => {
    const shares = sharesOf(['3', '4', '5'], false);
    expect(shares.length).toBeGreaterThan(5);
    expect(shares.reduce((sum, share) => sum + share) / shares.length).toBeGreaterThan(0.8);
  });
});

test.each(['1', '2', '3', '4', '5', '6', '7', '8'])('two settlements are joined round or over lake %s', (seed) => {
  const random = randomOf(seed);
  const [radius, length] = [500 + 2500 * random(), 5000 * random()];
  const land = withGround(
    Number(seed) % 2 ? FLAT_LAND : seeded(seed),
    [
      water(
        [
          [0, -length],
          [0, length],
        ],
        radius,
      ),
    ],
    1,
  );
  const population = [600, 6000, 40_000][Number(seed) % 3];
  const settlements = [-1, 1].map((side) => ({ name: `${side}`, x: side * (radius + 600), y: 0, population }));
  const layers = createLayers({ seed, land, settlements });
  const streets = layers.highways.streetsIn(squareAround(0, 0, 40_000));
  expect(faultsOf(streets, layers)).toEqual([]);
  expect(groupsOf(streets, layers.settlements.within(squareAround(0, 0, 40_000)))).toHaveLength(1);
});

test.each(['1', '2', '3'])('bridges clear painted brooks and rivers with seed %s', (seed) => {
  const random = randomOf(seed);
  const at = () => 12_000 * random() - 6000;
  const paint = [10, 10, 12, 15, 25, 60].map((radius) =>
    water(
      [
        [at(), -7000],
        [at(), 7000],
      ],
      radius,
    ),
  );
  const layers = createLayers({ seed, land: withGround(seeded(seed), paint, 1) });
  const streets = layers.highways.streetsIn(squareAround(0, 0, 14_000));
  expect(streets.filter(({ layer }) => layer > 0).length).toBeGreaterThan(10);
  expect(faultsOf(streets, layers)).toEqual([]);
});

test.each([
  ['region', 'harbour'],
  ['region', '2'],
  ['metropolis', '3'],
] as const)('the overview of a %s of seed %s shows what is on the ground, and all of it', (preset, seed) => {
  const { highways } = createLayers({ preset, seed });
  const box = squareAround(0, 0, 16_000);
  const streets = highways.streetsIn(padded(box, 1)).filter(({ flags }) => !(flags & RAMP));
  const built = new Set(
    streets.flatMap((street) => pointsOf(street).map((point) => `${street.kind} ${nameOf(point)}`)),
  );
  const shown = highways
    .overview(box)
    .flatMap(({ points, kind }) => points.flatMap((x, i) => (i % 2 ? [] : { x, y: points[i + 1], kind })));
  expect(shown.length).toBeGreaterThan(100);
  expect(shown.filter((at) => holdsPoint(box, at.x, at.y) && !built.has(`${at.kind} ${nameOf(at)}`))).toEqual([]);
  const starts = streets.filter(({ kind }) => preset === 'region' || kind === MOTORWAY).map((one) => pointsOf(one)[0]);
  expect(starts.filter((start) => !shown.some((at) => gapOf(at, start) < 110))).toEqual([]);
});
