import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/engine/core/basics/errors.js';
import { FLAT_LAND } from '../../src/engine/layers/land/land.js';
import { MOTORWAY, RAMP, ROAD_KINDS, TOLL } from '../../src/engine/core/basics/road.js';
import { faultsOf, gapOf, groupsOf, metresOf, nodesOf, pointsOf } from './audit.js';
import { createLayers, squareAround } from './support.js';

const PEOPLE = { city: 40_000, town: 6000, village: 600 };
const place = (name: string, size: keyof typeof PEOPLE, km: number, southKm = 0) => ({
  name,
  x: 1000 * km,
  y: 1000 * southKm,
  population: PEOPLE[size],
});
const pair = (size: keyof typeof PEOPLE, km = 6) => [place('West', size, -km), place('East', size, km)];
const AREA = squareAround(0, 0, 90_000);

/** The pieces of a small world, which must be sound and joined up. */
function build(recipe) {
  const layers = createLayers({ land: FLAT_LAND, tolls: 0, ...recipe });
  const streets = layers.highways.streetsIn(AREA);
  expect(faultsOf(streets, layers)).toEqual([]);
  expect(groupsOf(streets, layers.settlements.within(AREA))).toHaveLength(1);
  return streets;
}
const nearest = (streets, x: number, y: number) =>
  Math.min(...streets.flatMap(pointsOf).map((point) => gapOf(point, { x, y })));
const ofKind = (streets, name: string) =>
  streets.filter(({ kind, flags }) => ROAD_KINDS[kind] === name && !(flags & RAMP));
const landOf = (parts) => ({ ...FLAT_LAND, ...parts });

describe('controls', () => {
  const settlements = pair('town');
  const park = {
    shape: 'area',
    points: [
      [-1500, -1500],
      [1500, -1500],
      [1500, 1500],
      [-1500, 1500],
    ],
    cost: 50,
  };
  const entersPark = (streets) =>
    streets.flatMap(pointsOf).some(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) < 1500);

  test('a dear park is avoided by the levels that it names', () => {
    expect(entersPark(build({ settlements }))).toBe(true);
    expect(entersPark(build({ settlements, controls: [park] }))).toBe(false);
    expect(entersPark(build({ settlements, controls: [{ ...park, levels: ['minor'] }] }))).toBe(true);
  });

  test('a dear point is avoided, and a cheap curve is followed', () => {
    expect(
      nearest(build({ settlements, controls: [{ shape: 'point', points: [[0, 0]], radius: 2000, cost: 30 }] }), 0, 0),
    ).toBeGreaterThan(1500);
    const curve = {
      shape: 'curve',
      points: [
        [-6000, 0],
        [-2000, 2500],
        [2000, 2500],
        [6000, 0],
      ],
      cost: -0.8,
      radius: 800,
    };
    expect(nearest(build({ settlements, controls: [curve] }), 0, 2500)).toBeLessThan(400);
  });
});

describe('waypoints and kept roads', () => {
  test.each([
    ['minor', 'village', 3],
    ['major', 'town', 6],
    ['highway', 'city', 15],
  ] as const)('a %s road runs through a persistent waypoint', (level, size, km) => {
    const streets = build({ settlements: pair(size, km), waypoints: [{ x: 0, y: 400 * km, level }] });
    const node = nodesOf(streets).get(`0,${400 * km}`)!;
    expect(node.arms).toHaveLength(2);
    expect(node.arms.every(({ street }) => (street.kind === MOTORWAY) === (level === 'highway'))).toBe(true);
  });

  test('a road passes its own waypoints, whichever end it is named from', () => {
    const streets = build({
      settlements: pair('town'),
      roads: [
        {
          from: 'East',
          to: [-6000, 10],
          via: [
            [2500, 3000],
            [-2000, -2500],
          ],
        },
      ],
    });
    expect(nearest(streets, 2500, 3000)).toBeLessThan(15);
    expect(nearest(streets, -2000, -2500)).toBeLessThan(15);
  });

  test('a road that the graph would drop is built only if it is kept', () => {
    const settlements = [...pair('town'), place('Middle', 'town', 0, -1)];
    const road = { from: 'West', to: 'East', via: [[0, 5000]] };
    expect(nearest(build({ settlements, roads: [road] }), 0, 5000)).toBeGreaterThan(2000);
    expect(nearest(build({ settlements, roads: [{ ...road, keep: true }] }), 0, 5000)).toBeLessThan(15);
  });
});

describe('classes and merging', () => {
  test.each([
    ['city', 'city', ['motorway', 'primary']],
    ['city', 'town', ['primary']],
    ['town', 'village', ['secondary']],
    ['village', 'village', ['tertiary']],
  ] as const)('a %s and a %s are joined by %s', (minX, maxX, kinds) => {
    const streets = build({ settlements: [place('West', minX, -9), place('East', maxX, 9)] });
    expect([...new Set(streets.map(({ kind }) => ROAD_KINDS[kind]))].sort()).toEqual(kinds);
  });

  /** A valley along y = 0 that widens into a plain east of x = 5 km, so that all roads west of there keep company. */
  const valley = landOf({ heightAt: (x, y) => Math.max(0, Math.abs(y) - 150 - 3 * Math.max(0, x - 5000)) * 0.5 });
  const keepAll = (names: string[]) => names.map((to) => ({ from: 'West', to, keep: true }));

  test('roads that keep company merge at a new junction, and the larger class wins', () => {
    const settlements = [place('West', 'town', -8), place('North', 'town', 9, -3), place('South', 'village', 9, 3)];
    const streets = build({ land: valley, settlements, roads: keepAll(['North', 'South']) });
    const inValley = streets.filter(({ minX, maxX }) => minX > -6000 && maxX < 4000);
    expect(ofKind(inValley, 'primary')).toEqual(inValley);
    expect(metresOf(inValley)).toBeLessThan(11_000);
    expect([...nodesOf(streets).values()].some(({ x, arms }) => x > 4000 && x < 8000 && arms.length === 3)).toBe(true);
  });

  test('two highways merge by a fork of two ramps', () => {
    const settlements = [place('West', 'city', -20), place('North', 'city', 20, -10), place('South', 'city', 20, 10)];
    const streets = build({ land: valley, settlements, roads: keepAll(['North', 'South']) });
    expect(metresOf(ofKind(streets, 'motorway').filter(({ minX, maxX }) => minX > -10_000 && maxX < 0))).toBeLessThan(
      11_000,
    );
    const count = (arms, flag) =>
      arms.filter(({ street }) => street.kind === MOTORWAY && (street.flags & RAMP) === flag).length;
    expect(
      [...nodesOf(streets).values()].filter(({ arms }) => count(arms, RAMP) === 2 && count(arms, 0) === 1),
    ).toHaveLength(1);
  });

  test('a major road gives way to a free highway, and runs beside a tolled one', () => {
    const settlements = [...pair('city', 22), place('Here', 'town', -13, 2.5), place('There', 'town', 13, 2.5)];
    const land = landOf({
      heightAt: (x, y) => Math.max(0, Math.abs(y) - 350 - 3 * Math.max(0, Math.abs(x) - 8000)) * 0.5,
    });
    const inValley = (tolls: number) =>
      build({ land, settlements, tolls }).filter(({ minX, maxX }) => minX > -4000 && maxX < 4000);
    const [free, tolled] = [inValley(0), inValley(1)];
    expect(ofKind(free, 'motorway')).toEqual(free);
    expect(free.some(({ flags }) => flags & TOLL)).toBe(false);
    expect(ofKind(tolled, 'motorway').every(({ flags }) => flags & TOLL)).toBe(true);
    expect(metresOf(ofKind(tolled, 'primary'))).toBeGreaterThan(7000);
  });

  test('the recipe can toll one highway', () => {
    const streets = build({ settlements: pair('city', 12), roads: [{ from: 'West', to: 'East', toll: true }] });
    expect(new Set(ofKind(streets, 'motorway').map(({ flags }) => flags & TOLL))).toEqual(new Set([TOLL]));
  });
});

describe('the land', () => {
  test('a river is bridged, and a strait is not', () => {
    const water = (width: number) =>
      landOf({ shoreAt: (x) => Math.max(-400, Math.min(400, Math.abs(x - 130) - width / 2)) });
    const bridge = build({ settlements: pair('town'), land: water(120) }).filter(({ layer }) => layer > 0);
    expect(metresOf(bridge)).toBeGreaterThan(120);
    expect(metresOf(bridge)).toBeLessThan(240);
    expect(createLayers({ settlements: pair('town'), land: water(3000) }).highways.streetsIn(AREA)).toEqual([]);
  });

  test.each([
    ['village', 1200],
    ['town', 3000],
    ['city', 20_000],
  ] as const)('a kept road from a %s bridges a strait of %d m', (size, width) => {
    const streets = build({
      settlements: pair(size, 4 + width / 2000),
      land: landOf({ shoreAt: (x) => Math.max(-400, Math.min(400, Math.abs(x) - width / 2)) }),
      roads: [{ from: 'West', to: 'East', keep: true }],
    });
    const bridge = metresOf(streets.filter(({ layer }) => layer > 0));
    expect(bridge).toBeGreaterThan(width);
    expect(bridge).toBeLessThan(1.2 * width);
  });

  test('a ridge is crossed at its pass, and pierced if it has none', () => {
    const ridge = (x: number) => Math.max(0, 200 - Math.abs(x) * 0.5);
    const withPass = landOf({
      heightAt: (x, y) => ridge(x) * Math.min(1, Math.max(0, Math.abs(y - 2000) - 400) / 500),
    });
    const overPass = build({ settlements: pair('town'), land: withPass });
    expect(nearest(overPass, 0, 2000)).toBeLessThan(500);
    expect(overPass.every(({ layer }) => layer === 0)).toBe(true);
    expect(build({ settlements: pair('town'), land: landOf({ heightAt: ridge }) }).some(({ layer }) => layer < 0)).toBe(
      true,
    );
  });

  test('a hillside too steep to climb straight is climbed by bends, near the ground', () => {
    const land = landOf({ heightAt: (x) => 0.22 * Math.max(-1200, Math.min(1200, x)) });
    const streets = build({ settlements: pair('village', 1.6), land });
    expect(metresOf(streets.filter(({ layer }) => layer !== 0)) / metresOf(streets)).toBeLessThan(0.2);
  });
});

test.each([
  [{ gamma: 0.5 }, /gamma must be a number from 1 to 64, not 0.5/],
  [{ preset: 'metropolis', gamma: 8 }, /cannot honour gamma. Use preset "region"/],
  [{ preset: 'metropolis', flat: true, tolls: 1, waypoints: [{ x: 0, y: 0 }] }, /cannot honour waypoints, tolls/],
  [{ preset: 'metropolis', roads: [{ from: [0, 0], to: [9000, 0] }] }, /cannot honour roads/],
  [{ settlements: [{ name: 'A', x: 0, y: 0 }] }, /settlements\[0\].population is missing/],
  [
    { controls: [{ shape: 'area', points: [[0, 0]], cost: 1 }] },
    /controls\[0\].points must hold .* 3 or more for an area/,
  ],
  [
    { waypoints: [{ x: 0, y: 0, kind: 'major' }] },
    /waypoints\[0\].kind is not a field of a waypoint, which has x, y, level/,
  ],
  [{ waypoints: [{ x: 0, y: 0 }], land: landOf({ shoreAt: () => -5 }) }, /waypoints\[0\] must lie on land/],
  [{ settlements: pair('town'), land: landOf({ shoreAt: () => -400 }) }, /settlements\[0\], "West", lies in water/],
  [{ settlements: pair('town'), roads: [{ from: 'West', to: 'Eest' }] }, /roads\[0\].to is "Eest", and none of/],
  [
    { settlements: pair('town'), roads: [{ from: 'West', to: [-6001, 0] }] },
    /roads\[0\] starts and ends at one settlement/,
  ],
  [
    { settlements: pair('town'), roads: [{ from: 'West', to: 'East', via: [[0, 5e5]] }] },
    /roads\[0\] is longer than 200 km/,
  ],
])('a bad recipe is refused: %#', (recipe, message) => {
  const create = () => createLayers({ land: FLAT_LAND, ...recipe });
  expect(create).toThrow(InputError);
  expect(create).toThrow(message);
});

test('no settlements, one, or two in one spot make no roads and no trouble', () => {
  for (const settlements of [[], [place('A', 'city', 0)], [place('A', 'city', 0), place('B', 'town', 0)]])
    expect(createLayers({ land: FLAT_LAND, settlements }).highways.streetsIn(AREA)).toEqual([]);
});
