import { describe, expect, test } from 'vitest';
import { crossings, roadsInWater, steepRoads, steps, trappedJunctions } from '../../scripts/faults.js';
import { roadsOf, shareOf } from '../../scripts/network.js';
import { createLand } from '../../src/engine/layers/land/create-land.js';
import { BUNDLED_STYLES, createWorld } from '../../src/index.js';

const square = (half, x = 0, y = 0) => [x - half, y - half, x + half, y + half] as const;

describe('on flat land', () => {
  test.each(BUNDLED_STYLES)('%s has no crossing, no one-way trap, and comes mostly from patches', async (style) => {
    const roads = roadsOf(await createWorld({ seed: 'sound', flat: true, styles: [style] }), square(3500));
    expect(crossings(roads)).toEqual([]);
    expect(trappedJunctions(roads, square(2000))).toEqual([]);
    expect(shareOf(roads, (road) => road.origin === 'patch')).toBeGreaterThan(0.85);
  });

  test.each([
    { novelty: 1 },
    { method: 'tiles' },
    { method: 'tensor' },
    { method: ['growth', 'tiles', 'tensor'], seed: 1 },
    { procedural: 0.5, drivingSide: 'left' },
    { styles: ['downtown', 'hillside'], interpolation: 0.5 },
    {
      blendWidth: 6000,
      guidelines: [
        {
          points: [
            [-2000, -900],
            [0, 300],
            [2000, -900],
          ],
        },
      ],
    },
  ])('%j leaves no crossing and no trap, at the origin and 10,000 km out', async (fields) => {
    const world = await createWorld({ seed: 'sound', flat: true, ...fields });
    for (const x of [-1e7, 0]) {
      const roads = roadsOf(world, square(2800, x));
      expect(crossings(roads)).toEqual([]);
      expect(trappedJunctions(roads, square(1400, x))).toEqual([]);
    }
  });
});

const METHODS = ['growth', 'tiles', 'tensor'];
const ON_LAND = [['1', 'growth'], ['2', METHODS], ...METHODS.map((method) => ['2', method])];

test.each(ON_LAND)('the metropolis of seed %s, by %s, keeps to its land', async (seed, method) => {
  const world = await createWorld({ seed, method });
  const roads = roadsOf(world, square(5500));
  expect(roads.filter((road) => road.layer > 0 && road.kind !== 'motorway' && !road.ramp).length).toBeGreaterThan(0);
  expect(crossings(roads)).toEqual([]);
  expect(roadsInWater(roads, createLand(world.recipe))).toEqual([]);
  expect(steepRoads(roads)).toEqual([]);
  expect(steps(roads)).toEqual([]);
  expect(trappedJunctions(roads, square(3000))).toEqual([]);
});

describe('the checks themselves', () => {
  const road = (from, to, points, more = {}) => ({
    from,
    to,
    points,
    heights: [0, 0],
    layer: 0,
    kind: 'residential',
    oneWay: false,
    ...more,
  });

  test('find a crossing, unless it is on another layer', () => {
    const [across, down] = [road(1, 2, [-5, 0, 5, 0]), road(3, 4, [0, -5, 0, 5])];
    expect(crossings([across, down])).toHaveLength(2);
    expect(crossings([across, { ...down, layer: 1 }])).toEqual([]);
  });

  test('find a one-way dead end, a cliff, a step and a ford', () => {
    const roads = [
      road(1, 2, [0, 0, 9, 0]),
      road(2, 3, [9, 0, 9, 9]),
      road(3, 4, [9, 9, 0, 9], { oneWay: true, heights: [1, 5] }),
    ];
    expect(trappedJunctions(roads, square(20))).toEqual([[0, 9]]);
    expect(steepRoads(roads)).toEqual([[9, 9]]);
    expect(steps(roads)).toEqual([[9, 9]]);
    expect(roadsInWater(roads, { shoreAt: (x, y) => 1 - x - y })).not.toEqual([]);
  });
});
