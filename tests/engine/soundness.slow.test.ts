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
const ON_LAND = [['0', 'growth'], ['1', 'growth'], ['2', METHODS], ...METHODS.map((method) => ['2', method])];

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
