import { describe, expect, test } from 'vitest';
import { crossings, roadsInWater, steepRoads, steps, trappedJunctions } from '../../scripts/faults.js';
import { roadsOf } from '../../scripts/network.js';
import { createLand } from '../../src/engine/layers/land/create-land.js';
import { createWorld } from '../../src/index.js';

const square = (half) => [-half, -half, half, half] as const;

test.each(['growth', 'tiles', 'tensor'])('a small metropolis by %s is sound on its land', async (method) => {
  const world = await createWorld({ seed: '1', method, styles: ['seaside'] });
  const roads = roadsOf(world, square(1500));
  expect(roads.length).toBeGreaterThan(200);
  expect(crossings(roads)).toEqual([]);
  expect(roadsInWater(roads, createLand(world.recipe))).toEqual([]);
  expect(steepRoads(roads)).toEqual([]);
  expect(steps(roads)).toEqual([]);
  expect(trappedJunctions(roads, square(500))).toEqual([]);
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
