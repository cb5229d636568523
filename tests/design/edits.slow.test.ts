import fc from 'fast-check';
import { expect, test } from 'vitest';
import { crossings, roadsInWater, steps } from '../../scripts/faults.js';
import { metresOf, roadsOf } from '../../scripts/network.js';
import { createGenerator } from '../../src/engine/layers/generator.js';
import { resolveRecipe } from '../../src/engine/core/recipe/recipe.js';
import { createWorld } from '../../src/index.js';
import { square } from '../methods/support.js';

test('any edits leave a town on real land with no crossing, step, or road in water', async () => {
  const base = { seed: 'harbour', preset: 'region' };
  const world = await createWorld(base);
  let generator = createGenerator(world.recipe);
  const metres = fc.integer({ min: -500, max: 500 });
  const place = fc.tuple(
    metres.map((x) => x + 900),
    metres,
  );
  const shifted = (kind) =>
    fc.tuple(place, metres, metres).map(([from, u, v]) => ({ kind, from, to: [from[0] + u / 9, from[1] + v / 9] }));
  const edit = fc.oneof(
    fc
      .uniqueArray(place, { minLength: 2, maxLength: 4, selector: ([x]) => x >> 5 })
      .map((points) => ({ kind: 'draw', points })),
    fc.record({ kind: fc.constant('start'), at: place, heading: metres.map((value) => value / 100) }),
    place.map((at) => ({ kind: 'delete', at })),
    shifted('move'),
    shifted('slide'),
  );
  let [applied, made] = [0, 0];
  await fc.assert(
    fc.asyncProperty(fc.noBias(fc.array(edit, { minLength: 12, maxLength: 12 })), async (edits) => {
      generator = createGenerator(await resolveRecipe({ seed: 1, method: 'tensor', edits }), { previous: generator });
      const roads = roadsOf({ roads: generator.roads, chunkSize: 512 }, square(600, 900));
      expect([crossings(roads), steps(roads), roadsInWater(roads, generator.land)]).toEqual([[], [], []]);
      expect(roads.filter((road) => !(metresOf(road) > 0 && metresOf(road) < 150))).toEqual([]);
      applied += edits.length - generator.unappliedEdits().length;
      made += edits.length;
    }),
    { seed: 7, numRuns: Number(process.env.RUNS ?? 25), endOnFailure: true },
  );
  expect(applied).toBeGreaterThan(made / 3);
});
