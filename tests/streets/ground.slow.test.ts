// Streets are sound on any ground, and a chunk's work is bounded there.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { crossings, steepRoads, steps, trappedJunctions } from '../../scripts/faults.js';
import { roadsOf } from '../../scripts/network.js';
import { ROAD_KINDS } from '../../src/engine/core/basics/road.js';
import { resolveRecipe } from '../../src/engine/core/recipe/recipe.js';
import { loadBundledStyle } from '../../src/engine/core/style/bundled.js';
import { createGenerator } from '../../src/engine/layers/generator.js';
import { FACE } from '../../src/engine/runtime/checkerboard.js';
import { createWorld } from '../../src/index.js';
import { fuzzing } from '../fuzz.js';
import { hillMap, islandsIn, kmOf, square } from './support.js';

const METHODS = ['growth', 'tiles', 'tensor'];

describe.each([0.35, 0.7])('on hills with slopes of %d', (steepest) => {
  test.each(METHODS.flatMap((method) => [1, 2].map((seed) => [method, seed])))(
    '%s leaves no island of streets, with seed %d',
    async (method, seed) => {
      const world = await createWorld({ seed, method, heightMap: await hillMap(steepest, seed), fabric: false });
      const roads = roadsOf(world, square(2500));
      expect(kmOf(roads)).toBeGreaterThan(80);
      expect(islandsIn(roads, square(2500))).toEqual([]);
      expect([...crossings(roads), ...steepRoads(roads), ...steps(roads)]).toEqual([]);
    },
  );
});

test.each([1, 2, 3])('no street for cars has only a pedestrian exit, with seed %d', async (seed) => {
  const style = await loadBundledStyle('hillside');
  const kind = style.roads.kind.map((kind, road) => (road % 5 === seed ? ROAD_KINDS.indexOf('pedestrian') : kind));
  const world = await createWorld({ seed, flat: true, styles: [{ ...style, roads: { ...style.roads, kind } }] });
  const roads = roadsOf(world, square(3000));
  const forCars = roads.filter(({ kind }) => kind !== 'pedestrian');
  expect(roads.length - forCars.length).toBeGreaterThan(100);
  expect(trappedJunctions(forCars, square(1500))).toEqual([]);
});

test.each(METHODS.flatMap((method) => ['1', '2'].map((seed) => [method, seed])))(
  'the bridges of %s clear the water by 2.5 m, painted water too, with seed %s',
  async (method, seed) => {
    const canal = { kind: 'water', points: [[-2000, -500], [0, -300], [2000, -900]], radius: 35 }; // prettier-ignore
    const generator = createGenerator(await resolveRecipe({ seed, method, paint: [canal] }));
    const { land } = generator;
    const clearances = roadsOf({ chunkSize: 512, roads: generator.roads }, square(3000))
      .filter(({ layer }) => layer > 0)
      .flatMap(({ points: p, heights }) =>
        heights.slice(1).flatMap((height, k) =>
          [0, 0.25, 0.5, 0.75].flatMap((t) => {
            const [x, y] = [0, 1].map((axis) => p[2 * k + axis] + t * (p[2 * k + 2 + axis] - p[2 * k + axis]));
            return land.shoreAt(x, y) < -3
              ? { x, y, metres: heights[k] + t * (height - heights[k]) - land.heightAt(x, y) }
              : [];
          }),
        ),
      );
    expect(clearances.length).toBeGreaterThan(10);
    expect(clearances.filter(({ metres }) => metres < 2.5)).toEqual([]);
  },
);

/** The km² of streets, and the plans, that some chunks rest on when each is made alone. */
async function conesOf(fields) {
  const recipe = await resolveRecipe({ seed: 'cone', styles: ['superblocks'], ...fields });
  const coordinate = fc.noBias(fc.integer({ min: -8, max: 8 }));
  return fc.sample(fc.tuple(coordinate, coordinate), fuzzing(12, 2)).map(([x, y]) => {
    const generator = createGenerator(recipe);
    generator.chunk(x, y);
    const { plans, streets } = generator.cellsComputed();
    return { km2: (streets * FACE * FACE) / 1e6, plans };
  });
}

test.each([
  ['flat land', { flat: true }],
  ['seeded land', {}],
  ['steep hills', 0.7],
])('on %s, no chunk of a metropolis rests on more than 20 km² of streets', async (_, fields) => {
  for (const { km2, plans } of await conesOf(
    typeof fields === 'number' ? { heightMap: await hillMap(fields) } : fields,
  )) {
    expect(km2).toBeLessThanOrEqual(20);
    expect(plans).toBeLessThanOrEqual(14);
  }
});

test('in a region, where streets cross from face to face, chunks rest on 20 km² on average at most', async () => {
  const cones = await conesOf({ preset: 'region' });
  expect(cones.reduce((sum, { km2 }) => sum + km2, 0) / cones.length).toBeLessThanOrEqual(20);
});
