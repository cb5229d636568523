import { createWorld } from 'everstreet';
import { expect, it } from 'vitest';
import { METHODS } from '../../src/game/demo/basics/link.js';
import { remarksOn, SLIDERS } from '../../src/game/demo/page/idle-controls.js';

const MOVED = { novelty: 1, procedural: 0.6, blendWidth: 4000 };
const TWO = ['superblocks', 'hillside'];

async function sample(recipe) {
  const world = await createWorld({ seed: 'a', preset: 'metropolis', flat: true, ...recipe });
  return JSON.stringify(
    [world.chunk(0, 0), world.chunk(3, 3), world.chunk(4, 0)].map(({ roads, buildings }) => [roads, buildings]),
  );
}

it.each([
  ...METHODS.map((method) => ({ method, styles: TWO, procedural: 0 })),
  { method: 'growth' as const, styles: ['hillside'], procedural: 1 },
])('excuses just the sliders that change nothing under $method, with procedural at $procedural', async (recipe) => {
  const before = await sample(recipe);
  const idle = [];
  for (const name of SLIDERS) if ((await sample({ ...recipe, [name]: MOVED[name] })) === before) idle.push(name);
  const remarks = remarksOn(recipe.method, recipe.styles.length, recipe.procedural);
  expect(SLIDERS.filter((name) => name in remarks)).toEqual(idle);
});
