import { describe, expect, test } from 'vitest';
import { crossings } from '../../scripts/faults.js';
import { learnFromMap } from '../../src/engine/learn/learn.js';
import { DIVIDED, ONE_WAY, ROUNDABOUT } from '../../src/engine/core/basics/road.js';
import { Example } from '../../src/engine/core/style/example.js';
import { Atlas } from '../../src/engine/layers/examples/atlas.js';
import { describeStyle } from '../../src/index.js';

const way = (points, tags = {}) => ({
  points,
  kind: 'residential',
  link: false,
  oneWay: false,
  roundabout: false,
  lanes: 0,
  bridge: false,
  tunnel: false,
  ...tags,
});
const SIZE = 2000;

/** Streets 100 m apart that share no points, less the pieces that `isGap` names by their middles. */
function grid(isGap: (x, y) => boolean = () => false) {
  const ways = [];
  for (let across = 0; across <= SIZE; across += 100)
    for (let along = 0; along < SIZE; along += 100) {
      if (!isGap(along + 50, across)) ways.push(way([along, across, along + 100, across]));
      if (!isGap(across, along + 50)) ways.push(way([across, along, across, along + 100]));
    }
  return ways;
}

const ring = (x, y, radius, share = 1, sense = -1) =>
  Array.from({ length: 24 * share + 1 }, (_, i) => (sense * i * Math.PI) / 12).flatMap((a) => [
    x + radius * Math.cos(a),
    y + radius * Math.sin(a),
  ]);

const learn = (ways, more = {}, settings = {}) =>
  learnFromMap(
    { ways, bounds: [0, 0, SIZE, SIZE], water: [], waterways: [], parks: [], buildings: [], sourceKm: 0, ...more },
    { name: 'test', ...settings },
  );
const roadsWith = (style, flag) => describeStyle(style).roads.filter((_, road) => style.roads.flags[road] & flag);
const metresOf = (roads) => roads.reduce((sum, { points: p }) => sum + Math.hypot(p.at(-2) - p[0], p.at(-1) - p[1]), 0);

test('a grid has its own statistics, and one patch a junction', () => {
  const { style, patches, shortfall } = learn(grid());
  expect(shortfall).toBeUndefined();
  expect(style.statistics.local).toMatchObject({ gap: 100, lengths: Array(9).fill(100), deadEnds: 0 });
  expect(style.statistics.local.crossroads).toBeGreaterThan(0.8);
  expect(patches).toBe(21 * 21);
  expect(describeStyle(style).km).toBeCloseTo(84, 1);
});

test('a road that crosses others without sharing a point gets junctions', () => {
  const { style } = learn([...grid(), way([0, 130, 2000, 1630], { kind: 'primary' })]);
  expect(crossings(describeStyle(style).roads.map((road) => ({ ...road, layer: 0 })))).toEqual([]);
  expect(metresOf(describeStyle(style).roads.filter((road) => road.arterial))).toBeGreaterThan(2450);
});

describe('circles', () => {
  test('are found from their shape alone, and are one patch', () => {
    const { style } = learn([...grid(), way(ring(1000, 1000, 45), { oneWay: true })]);
    expect(style.circles).toEqual([{ x: 1000, y: 1000, radius: 45 }]);
    const rim = roadsWith(style, ROUNDABOUT);
    expect(rim).toHaveLength(4);
    expect(new Set(rim.map((road) => road.patch))).toEqual(new Set([rim[0].patch]));
    expect(rim[0].patch).not.toBe(-1);
  });

  test.each([
    [0.75, 1],
    [0.5, 0],
  ])('with %d of their rim: %d', (share, count) => {
    expect(learn([...grid(), way(ring(1000, 1000, 45, share))]).style.circles).toHaveLength(count);
  });

  test.each([
    [-1, 'right'],
    [1, 'left'],
  ])('tell the driving side (%d: %s)', (sense, side) => {
    expect(learn([...grid(), way(ring(1000, 1000, 30, 1, sense), { roundabout: true })]).style.drivingSide).toBe(side);
  });
});

describe('two carriageways', () => {
  const avenue = (half) => [
    ...grid((_, y) => y === 1000),
    way([0, 1000 + half, SIZE, 1000 + half], { kind: 'primary', oneWay: true, lanes: 3 }),
    way([SIZE, 1000 - half, 0, 1000 - half], { kind: 'primary', oneWay: true, lanes: 2 }),
  ];

  test('become one divided road, with the lanes of both', () => {
    const { style } = learn(avenue(8));
    const divided = roadsWith(style, DIVIDED);
    expect(metresOf(divided)).toBeCloseTo(SIZE, 0);
    expect(divided.every(({ points }) => points[1] === 1000)).toBe(true);
    expect(new Set(style.roads.lanes.filter((_, road) => style.roads.flags[road] & DIVIDED))).toEqual(new Set([5]));
    expect(roadsWith(style, ONE_WAY)).toEqual([]);
  });

  test('stay two one-way streets when a block lies between them', () => {
    expect(metresOf(roadsWith(learn(avenue(30)).style, ONE_WAY))).toBeCloseTo(2 * SIZE, 0);
  });
});

test('a cul-de-sac is a true dead end; a road cut by the rim or by a tunnel is not', () => {
  const { style } = learn([
    ...grid(),
    way([550, 500, 550, 560]),
    way([1900, 750, 2300, 750]),
    way([1250, 500, 1250, 560]),
    way([1250, 560, 1250, 1240], { tunnel: true }),
  ]);
  expect(describeStyle(style).deadEnds).toEqual([{ x: 550, y: 560 }]);
  expect(style.width).toBe(SIZE);
});

test('pedestrian streets are kept only when asked for', () => {
  const ways = [...grid(), way([550, 500, 550, 900], { kind: 'pedestrian' })];
  expect(
    describeStyle(learn(ways, {}, { pedestrian: true }).style).km - describeStyle(learn(ways).style).km,
  ).toBeCloseTo(0.4);
});

test('a river is not town, even untagged and bridged; a park is', () => {
  const inRiver = (x, y) => y > 400 && y < 600 && x % 500 !== 0;
  const inPark = (x, y) => x > 900 && x < 1300 && y > 1200 && y < 1600;
  const atlas = new Atlas(new Example(learn(grid((x, y) => inRiver(x, y) || inPark(x, y))).style));
  expect([atlas.isTown(750, 500), atlas.isTown(1100, 1400), atlas.isTown(250, 1050)]).toEqual([false, true, true]);
});

test('a large map is learned where its streets are', () => {
  const far = way([-40_000, -30_000, 0, 0], { kind: 'primary' });
  const { style } = learn([...grid(), far], { bounds: undefined });
  expect(Math.max(style.width, style.height)).toBeLessThanOrEqual(6000);
  expect(describeStyle(style).km).toBeGreaterThan(84);
});

test('a small map says how much more it needs', () => {
  expect(learn(grid((x, y) => x > 300 || y > 300)).shortfall).toMatch(
    /2\.4 km of usable street.*2\.6 km more of street and 13 more junctions/,
  );
});

describe('buildings', () => {
  /** Houses 10 m square and 20 m apart, 5 m behind the pavements of the streets that run east. */
  const houses = (rows) =>
    Array.from({ length: rows * 60 }, (_, i) => [
      30 + 100 * Math.floor((i % 60) / 3) + 20 * (i % 3),
      100 * Math.floor(i / 60),
    ])
      .flatMap(([x, y]) => [
        [x, y + 11.4],
        [x, y + 78.6],
      ])
      .map(([x, y]) => [[x - 5, y, x + 5, y, x + 5, y + 10, x - 5, y + 10, x - 5, y]]);

  test('give the lot width, the setback and the coverage', () => {
    const { plots } = learn(grid(), { buildings: houses(20) }).style;
    expect(plots).toEqual({ lotWidth: 20, setback: 5, coverage: Math.round(1e4 / (20 * 43.6)) / 100 });
  });

  test('are kept as footprints, without the corners that are none', () => {
    const terrace = [[[1030, 1040, 1045, 1040.2, 1060, 1040, 1060, 1052, 1030, 1052, 1030, 1040]]];
    const { buildings } = learn(grid(), { buildings: [...houses(20), ...terrace] }).style;
    expect(buildings).toContainEqual([[250, 114, 100, 0, 0, 100, -100, 0]]);
    expect(buildings).toContainEqual([[10300, 10400, 300, 0, 0, 120, -300, 0]]);
  });

  test('are not learned from where only a few are mapped', () => {
    expect(learn(grid(), { buildings: houses(3) }).style).not.toHaveProperty('buildings');
    expect(learn(grid(), { buildings: houses(3) }).style).not.toHaveProperty('plots');
  });
});
