import { expect, test } from 'vitest';
import { createGenerator } from '../../src/engine/layers/generator.js';
import { resolveRecipe } from '../../src/engine/core/recipe/recipe.js';
import { chunkBuildings, chunkLots } from '../../src/index.js';
import { hashOf } from '../design/support.js';

const RECIPE = { seed: 'borders', flat: true, styles: ['patchwork'] };
const PLACES = Array.from({ length: 9 }, (_, i) => [i % 3, Math.floor(i / 3)] as const);

test('a chunk is the same whether or not its neighbours built the lots on its borders first', async () => {
  const recipe = await resolveRecipe(RECIPE);
  let generator = createGenerator(recipe);
  const inTurn = PLACES.map((place) => hashOf(generator.chunk(...place)));
  const alone = PLACES.map((place) => {
    // Another edit, far off, leaves the streets grown and has the lots forgotten.
    const edits = [{ kind: 'delete', at: [1e6 + place[0], place[1]] }];
    generator = createGenerator({ ...recipe, edits }, { previous: generator });
    return hashOf(generator.chunk(...place));
  });
  expect(inTurn).toEqual(alone);
});

test('lots that were built on a border give way to a road that is drawn along it afterwards', async () => {
  const edited = await resolveRecipe({
    ...RECIPE,
    edits: [
      {
        kind: 'draw',
        points: [
          [512, 60],
          [512, 450],
        ],
      },
    ],
  });
  const generator = createGenerator(await resolveRecipe(RECIPE));
  const before = hashOf(generator.chunk(0, 0));
  const after = hashOf(createGenerator(edited, { previous: generator }).chunk(0, 0));
  expect(after).not.toBe(before);
  expect(after).toBe(hashOf(createGenerator(edited).chunk(0, 0)));
});

test('each lot and each building has an id of its own', async () => {
  const generator = createGenerator(await resolveRecipe(RECIPE));
  const chunks = PLACES.map((place) => generator.chunk(...place));
  const things = [...chunks.flatMap(chunkLots), ...chunks.flatMap(chunkBuildings)];
  const shapes = new Set(things.map((thing) => `${thing.outline ?? thing.footprint}`));
  expect(shapes.size).toBeGreaterThan(2000);
  expect(new Set(things.map(({ id }) => id)).size).toBe(shapes.size);
});
