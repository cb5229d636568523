import { expect, test } from 'vitest';
import { roadsInWater, steepRoads } from '../../scripts/faults.js';
import { roadsOf } from '../../scripts/network.js';
import { createGenerator } from '../../src/engine/layers/generator.js';
import { Cover } from '../../src/engine/layers/land/land.js';
import { resolveRecipe } from '../../src/engine/core/recipe/recipe.js';
import { createWorld } from '../../src/index.js';
import { inside, segmentsOf, square } from '../methods/support.js';
import { boxAround, designed } from './support.js';

const landOf = async (fields) =>
  createGenerator(await resolveRecipe({ seed: 'harbour', preset: 'region', ...fields })).land;
/** In the open sea of that seed. */
const SEA = [-24_000, 2000] as const;

test('flat land rises from the sea, level, and leaves the water round it level too', async () => {
  const land = await landOf({ paint: [{ kind: 'flat', points: [SEA], radius: 300, level: 5 }] });
  for (let dx = 0; dx < 900; dx += 10) {
    const [shore, height] = [land.shoreAt(SEA[0] + dx, SEA[1]), land.heightAt(SEA[0] + dx, SEA[1])];
    if (dx < 200) expect([shore > 50, height]).toEqual([true, 5]);
    if (dx > 350) expect([shore < 0, height]).toEqual([true, 0]);
  }
});

test('painted water is level, later strokes lie over earlier ones, and the land beyond them is untouched', async () => {
  const paint = [
    { kind: 'water', points: boxAround(0, 0, 600), radius: 50, filled: true },
    { kind: 'flat', points: [[300, 300]], radius: 120 },
    { kind: 'park', points: [[300, 300]], radius: 900 },
    { kind: 'height', points: [[-3000, 0]], radius: 400, amount: 30 },
  ];
  const [natural, land] = await Promise.all([landOf({}), landOf({ paint })]);
  const wet = [
    [0, 0],
    [-500, 400],
    [550, -550],
  ];
  for (const place of wet)
    expect([land.shoreAt(...place) < 0, land.heightAt(...place)]).toEqual([true, land.heightAt(0, 0)]);
  expect([land.shoreAt(300, 300) > 0, land.coverAt(300, 300), land.coverAt(0, 0) === Cover.Park]).toEqual([
    true,
    Cover.Park,
    false,
  ]);
  expect(land.heightAt(-3000, 0) - natural.heightAt(-3000, 0)).toBeGreaterThan(5);
  for (const read of ['heightAt', 'shoreAt', 'coverAt']) expect(land[read](-1200, 0)).toBe(natural[read](-1200, 0));
});

test('streets obey painted land', async () => {
  const paint = [
    {
      kind: 'water',
      points: [
        [-1500, 900],
        [1500, 1000],
      ],
      radius: 60,
    },
    {
      kind: 'height',
      points: [
        [-2500, -900],
        [2500, -900],
      ],
      radius: 1500,
      amount: 190,
    },
    { kind: 'park', points: [[0, 400]], radius: 200 },
  ];
  const world = await designed({ districtStyles: [0, 2], seed: 'suit', paint });
  const roads = roadsOf(world, square(1500));
  expect([roadsInWater(roads, createGenerator(world.recipe).land), steepRoads(roads)]).toEqual([[], []]);
  expect(roads.some(({ layer }) => layer > 0)).toBe(true);
  expect(segmentsOf(roads).filter(inside(square(100, 0, 400)))).toEqual([]);
});

test('districts take the style that suits painted land', async () => {
  const ridge = {
    kind: 'height',
    points: [
      [-90_000, 0],
      [90_000, 0],
    ],
    radius: 1500,
    amount: 190,
  };
  const onFlank = Array.from({ length: 40 }, (_, k) => ({ x: 4400 * (k - 20), y: 800 }));
  const hillside = async (paint) => {
    const { graph } = createGenerator((await designed({ districtStyles: [0, 2], paint })).recipe);
    const districts = [...graph.nodes.values()].find(({ layer }) => layer.id === 'districts')!.output;
    return onFlank.filter((point) => districts.quartersAt([point])[0].style === 2).length / onFlank.length;
  };
  expect(await hillside([ridge])).toBeGreaterThan((await hillside([])) + 0.2);
});

test('density makes town in open country, and open country in a metropolis', async () => {
  const stroke = (amount) => [{ kind: 'density', points: [[0, 0]], radius: 1200, amount }];
  const country = { preset: 'region', settlements: [] };
  const count = async (fields) =>
    segmentsOf(roadsOf(await designed(fields), square(300))).filter(inside(square(200))).length;
  expect([await count(country), await count({ paint: stroke(0) })]).toEqual([0, 0]);
  expect(await count({ ...country, paint: stroke(0.6) })).toBeGreaterThan(20);
});

test('a placed settlement joins the roads of the generated ones, and takes the place of a village', async () => {
  const recipe = { seed: 'placed', preset: 'region', flat: true };
  const box = { minX: 5000, minY: 5000, maxX: 15_000, maxY: 15_000 };
  const before = (await createWorld(recipe)).overview(box, 5000, { parts: ['settlements'] }).settlements;
  const village = before.find(({ size }) => size === 'village');
  const placed = { name: 'Newtown', x: village.x + 100, y: village.y, population: 6000 };
  const { settlements, highways } = (await createWorld({ ...recipe, moreSettlements: [placed] })).overview(box, 5000);
  expect(settlements.map(({ name }) => name)).toEqual([
    ...before.filter((one) => one !== village).map(({ name }) => name),
    'Newtown',
  ]);
  const ends = highways.flatMap(({ points }) => [
    [points[0], points[1]],
    [points.at(-2), points.at(-1)],
  ]);
  expect(ends.some(([x, y]) => Math.hypot(x - placed.x, y - placed.y) < 1)).toBe(true);
});
