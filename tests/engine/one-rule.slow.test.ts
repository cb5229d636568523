import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createGenerator } from '../../src/engine/layers/generator.js';
import { resolveRecipe } from '../../src/engine/core/recipe/recipe.js';
import { chunkBlocks, chunkBuildings, chunkLots, chunkRoads, createWorld } from '../../src/index.js';
import { everyMark, hashOf, STYLES } from '../design/support.js';

/** 10,000 km, in chunks. */
const FAR = 19_531;
/** Round the first, coordinates have either sign. */
const PLACES = [
  [0, 0],
  [-FAR, -FAR],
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
  'tiles with real buildings': { method: 'tiles', flat: true, styles: ['superblocks'] },
  'a tensor field': { method: 'tensor', flat: true, tensor: { jitter: 4, smoothing: 1 } },
  'a region of all three methods': { preset: 'region', method: ['growth', 'tiles', 'tensor'] },
  'a designed world': (x, y) => ({ flat: true, styles: STYLES, districtStyles: [0], ...everyMark(x, y) }),
};

/** The chunk at a place or, in open country, that of the nearest settlement. */
function builtChunk(generator, [x, y]) {
  if (generator.settlements.densityAt(x * 512, y * 512) > 0.2) return [x, y];
  const settlement = generator.settlements.nearest(x * 512, y * 512);
  return [Math.floor(settlement.x / 512), Math.floor(settlement.y / 512)];
}

/** Every road, block, lot and building of a chunk stands just so in each other chunk that one of its points lies in. */
function expectWholeAcrossBorders(own, other, x, y) {
  const [chunk, neighbours] = [own.chunk(x, y), new Map()];
  let leaving = 0;
  for (const read of [chunkRoads, chunkBlocks, chunkLots, chunkBuildings]) {
    const held = new Map();
    for (const thing of read(chunk)) {
      const points = thing.points ?? thing.outline ?? thing.footprint;
      for (let i = 0; i < points.length; i += 2) {
        const place = [Math.floor(points[i] / 512), Math.floor(points[i + 1] / 512)];
        const key = `${place}`;
        if (key === `${x},${y}`) continue;
        leaving++;
        if (!neighbours.has(key)) neighbours.set(key, other.chunk(...place));
        if (!held.has(key)) held.set(key, read(neighbours.get(key)));
        expect(held.get(key).find(({ id }) => id === thing.id)).toEqual(thing);
      }
    }
  }
  expect(leaving).toBeGreaterThan(10);
  expect(other.roads(x, y)).toEqual(chunkRoads(chunk));
}

describe.each(Object.entries(RECIPES))('in %s', (_, fields) => {
  const recipeAt = ([x, y]) =>
    resolveRecipe({ seed: 'one rule', ...(typeof fields === 'function' ? fields(x * 512, y * 512) : fields) });

  test.each(PLACES)(
    'chunks near %d, %d are the same in any order, alone, and after their cells were forgotten, and what leaves one goes on in its neighbour',
    async (...place) => {
      const recipe = await recipeAt(place);
      const inRows = createGenerator(recipe);
      const [x, y] = builtChunk(inRows, place);
      const offsets = [-3, 0, 1].flatMap((dy) => [-1, 0, 3].map((dx) => [dx, dy]));
      const expected = new Map(offsets.map(([dx, dy]) => [`${dx},${dy}`, hashOf(inRows.chunk(x + dx, y + dy))]));
      expect(inRows.chunk(x, y).roads.id.length).toBeGreaterThan(0);

      fc.assert(
        fc.property(fc.shuffledSubarray(offsets, { minLength: 5, maxLength: 5 }), (order) => {
          const fresh = createGenerator(recipe);
          for (const [dx, dy] of order) expect(hashOf(fresh.chunk(x + dx, y + dy))).toBe(expected.get(`${dx},${dy}`));
        }),
        { seed: 1, numRuns: 4 },
      );

      const forgetful = createGenerator(recipe, 24);
      forgetful.chunk(x, y);
      forgetful.chunk(x + 9, y + 5);
      const before = forgetful.cellsComputed().plans;
      expect(hashOf(forgetful.chunk(x, y))).toBe(expected.get('0,0'));
      expect(forgetful.cellsComputed().plans).toBeGreaterThan(before);
      expectWholeAcrossBorders(inRows, forgetful, x, y);
    },
  );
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
      expect(arterials).toBeLessThanOrEqual(58);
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
      for (const { id, from, to, points } of world.roads(x, y))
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
