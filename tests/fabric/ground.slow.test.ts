import { expect, test } from 'vitest';
import { cornersOf } from '../../scripts/fabric-faults.js';
import { areaOf } from '../../src/engine/core/geometry/convex.js';
import { BUNDLED_STYLES, chunkBlocks, chunkBuildings } from '../../src/index.js';
import { mergedStreets } from './faults.js';
import { expectSoundGround, hills, townOf } from './ground.js';

const METHODS = ['growth', 'tiles', 'tensor'];
const CASES = Array.from({ length: Number(process.env.RUNS ?? 6) }, (_, seed) => ({
  recipe: {
    seed,
    method: METHODS[seed % 3],
    preset: seed % 2 ? 'region' : 'metropolis',
    styles: [BUNDLED_STYLES[seed % BUNDLED_STYLES.length]],
  },
  steepest: [0.15, 0.3, 0, 0.5][seed % 4],
}));

const perimeterOf = (shape) =>
  cornersOf(shape).reduce((sum, [x, y], i, all) => sum + Math.hypot(x - all.at(i - 1)![0], y - all.at(i - 1)![1]), 0);

test.each(CASES)('the ground is sound for $recipe on slopes of $steepest', async ({ recipe, steepest }) => {
  const chunks = await townOf(recipe, steepest ? hills(steepest, recipe.seed) : undefined, 3);
  expectSoundGround(chunks);
  expect(mergedStreets(chunks, 60)).toEqual([]);
  for (const chunk of chunks) {
    // Between the pavements of two narrow streets 16 m apart, there is only a traffic island.
    const islands = chunkBlocks(chunk).filter(({ outline }) => areaOf(outline) < 6.5 * perimeterOf(outline));
    const buildings = chunkBuildings(chunk);
    expect(buildings.filter(({ lot }) => islands.some(({ id }) => id === lot.block))).toEqual([]);
    const mains = buildings.filter(({ lot }, i) => recipe.method !== 'tiles' && lot.id !== buildings[i - 1]?.lot.id);
    expect(mains.filter(({ footprint }) => areaOf(footprint) < Math.max(25, 1.2 * perimeterOf(footprint)))).toEqual([]);
  }
});
