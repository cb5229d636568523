import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createGenerator } from '../../src/engine/generator.js';
import { resolveRecipe } from '../../src/engine/recipe/recipe.js';
import { chunkRoads, createWorld, encodeChunk } from '../../src/index.js';

const hashOf = (chunk) => createHash('sha256').update(encodeChunk(chunk)).digest('hex');
/** 10,000 km, in chunks. */
const FAR = 19_531;
const PLACES = [
  [0, 0],
  [-37, -58],
  [FAR, -FAR],
];

const RECIPES = {
  'a flat metropolis': { flat: true },
  metropolis: {},
  region: { preset: 'region' },
  'a novel, partly procedural world': {
    flat: true,
    styles: ['hillside', 'downtown'],
    novelty: 0.7,
    procedural: 0.4,
    blendWidth: 3000,
  },
};

/** The chunk at a place or, in open country, that of the nearest settlement. */
function builtChunk(generator, [x, y]) {
  if (generator.settlements.densityAt(x * 512, y * 512) > 0.2) return [x, y];
  const settlement = generator.settlements.nearest(x * 512, y * 512);
  return [Math.floor(settlement.x / 512), Math.floor(settlement.y / 512)];
}

describe.each(Object.entries(RECIPES))('in %s', (_, fields) => {
  const recipeOf = () => resolveRecipe({ seed: 'one rule', ...fields });

  test.each(PLACES)(
    'chunks near %d, %d are the same in any order, alone, and after their cells were forgotten',
    async (...place) => {
      const recipe = await recipeOf();
      const inRows = createGenerator(recipe);
      const [x, y] = builtChunk(inRows, place);
      const offsets = [-3, 0, 1, 4].flatMap((dy) => [-4, -1, 0, 3].map((dx) => [dx, dy]));
      const expected = new Map(offsets.map(([dx, dy]) => [`${dx},${dy}`, hashOf(inRows.chunk(x + dx, y + dy))]));
      expect(inRows.chunk(x, y).roads.id.length).toBeGreaterThan(0);

      fc.assert(
        fc.property(fc.shuffledSubarray(offsets, { minLength: 5, maxLength: 5 }), (order) => {
          const fresh = createGenerator(recipe);
          for (const [dx, dy] of order) expect(hashOf(fresh.chunk(x + dx, y + dy))).toBe(expected.get(`${dx},${dy}`));
        }),
        { seed: 1, numRuns: 1 },
      );

      const forgetful = createGenerator(recipe, 24);
      forgetful.chunk(x, y);
      forgetful.chunk(x + 9, y + 5);
      const before = forgetful.cellsComputed().plans;
      expect(hashOf(forgetful.chunk(x, y))).toBe(expected.get('0,0'));
      expect(forgetful.cellsComputed().plans).toBeGreaterThan(before);
    },
  );

  test.each(PLACES)('every road that leaves a chunk near %d, %d goes on in its neighbour', async (...place) => {
    const recipe = await recipeOf();
    const [own, others] = [createGenerator(recipe), createGenerator(recipe)];
    const [x0, y0] = builtChunk(own, place);
    let leaving = 0;
    for (const [x, y] of [
      [x0, y0],
      [x0 + 1, y0],
      [x0 + 2, y0 + 1],
      [x0 - 1, y0 - 2],
    ])
      for (const road of chunkRoads(own.chunk(x, y)))
        for (let i = 0; i < road.points.length; i += 2) {
          const [cx, cy] = [Math.floor(road.points[i] / 512), Math.floor(road.points[i + 1] / 512)];
          if (cx === x && cy === y) continue;
          leaving++;
          expect(chunkRoads(others.chunk(cx, cy)).find(({ id }) => id === road.id)).toEqual(road);
        }
    expect(leaving).toBeGreaterThan(10);
  });
});

test('a chunk rests on a bounded number of cells, wherever it is', async () => {
  const recipe = await resolveRecipe({ seed: 'cone', flat: true, styles: ['superblocks'] });
  const coordinate = fc.integer({ min: -FAR, max: FAR });
  fc.assert(
    fc.property(coordinate, coordinate, (x, y) => {
      const generator = createGenerator(recipe);
      generator.chunk(x, y);
      const { plans, arterials, locals } = generator.cellsComputed();
      expect(locals).toBeLessThanOrEqual(22);
      expect(arterials).toBeLessThanOrEqual(76);
      expect(plans).toBe(arterials);
    }),
    { seed: 2, numRuns: 20 },
  );
});

test('seeds "1" and "11" give different worlds, and 1 is "1"', async () => {
  const [one, eleven, number] = await Promise.all(
    ['1', '11', 1].map((seed) => createWorld({ seed, flat: true, styles: ['seaside'] })),
  );
  const idsOf = (world) => chunkRoads(world.chunk(0, 0)).map((road) => road.points.join());
  expect(idsOf(one).filter((points) => idsOf(eleven).includes(points))).toEqual([]);
  expect(one.key).not.toBe(eleven.key);
  expect(number.key).toBe(one.key);
  expect(hashOf(number.chunk(0, 0))).toBe(hashOf(one.chunk(0, 0)));
});

test('ids name one road or junction each', async () => {
  const world = await createWorld({ seed: 'ids', flat: true, styles: ['patchwork'] });
  const [roads, junctions] = [new Map(), new Map()];
  for (let y = -3; y < 3; y++)
    for (let x = -3; x < 3; x++)
      for (const { id, from, to, points } of chunkRoads(world.chunk(x, y)))
        for (const [known, key, shape] of [
          [roads, id, points],
          [junctions, from, points.slice(0, 2)],
          [junctions, to, points.slice(-2)],
        ]) {
          expect(Number.isSafeInteger(key)).toBe(true);
          expect(known.get(key) ?? shape.join()).toBe(shape.join());
          known.set(key, shape.join());
        }
  expect(new Set(junctions.values()).size).toBe(junctions.size);
  expect(roads.size).toBeGreaterThan(1000);
});
