// The one rule: a chunk is a pure function of the recipe and its coordinates.
import fc from 'fast-check';
import { expect } from 'vitest';
import { createGenerator } from '../../src/engine/layers/generator.js';
import { resolveRecipe } from '../../src/engine/core/recipe/recipe.js';
import { chunkBlocks, chunkBuildings, chunkLots, chunkRoads } from '../../src/index.js';
import { hashOf } from '../design/support.js';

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

/** Checks nine chunks round a place. Each of fast-check's `runs` makes five of them, shuffled, in a fresh generator. */
export async function expectOneRule(fields, place, runs) {
  const recipe = await resolveRecipe(fields);
  const inRows = createGenerator(recipe);
  const [x, y] = builtChunk(inRows, place);
  const offsets = [-3, 0, 1].flatMap((dy) => [-1, 0, 3].map((dx) => [dx, dy]));
  const expected = new Map(offsets.map(([dx, dy]) => [`${dx},${dy}`, hashOf(inRows.chunk(x + dx, y + dy))]));
  expect(inRows.chunk(x, y).roads.id.length).toBeGreaterThan(0);

  fc.assert(
    fc.property(fc.noBias(fc.shuffledSubarray(offsets, { minLength: 5, maxLength: 5 })), (order) => {
      const fresh = createGenerator(recipe);
      for (const [dx, dy] of order) expect(hashOf(fresh.chunk(x + dx, y + dy))).toBe(expected.get(`${dx},${dy}`));
    }),
    runs,
  );

  const forgetful = createGenerator(recipe, { cellsRemembered: 4 });
  forgetful.chunk(x, y);
  forgetful.chunk(x + 9, y + 5);
  const before = forgetful.cellsComputed().plans;
  expect(hashOf(forgetful.chunk(x, y))).toBe(expected.get('0,0'));
  expect(forgetful.cellsComputed().plans).toBeGreaterThan(before);
  expectWholeAcrossBorders(inRows, forgetful, x, y);
}
