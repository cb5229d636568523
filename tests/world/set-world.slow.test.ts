import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { createWorld } from '../../src/index.js';
import { expectTrueChunks, inChunk, keys, manage, nextTask, quiet, scripted, visit, world } from './support.js';

const withEdits = (...edits) => createWorld({ ...world.recipe, edits });
const road = {
  kind: 'draw',
  points: [
    [60, 60],
    [400, 300],
  ],
};

test('only the chunks within reach of a change are loaded again, and taking it back finds them cached', async () => {
  const { manager, events } = manage({ cache: { name: 'set-world' } });
  manager.setFocus('far', inChunk(4, 0));
  await Promise.all([visit(manager, inChunk(0, 0)), manager.ready()]);
  await quiet(manager);
  const far = manager.get(4, 0);

  const edited = await withEdits(road, {
    kind: 'draw',
    points: [
      [9, 9],
      [9, 20],
    ],
  });
  manager.setWorld(edited);
  expect([keys(events.unload), manager.get(0, 0), manager.world]).toEqual([['0,0'], undefined, edited]);
  expect(await manager.ready()).toBe(true);
  expectTrueChunks(manager, 2, edited);
  expect(manager.get(4, 0)).toBe(far);
  expect(await manager.unappliedEdits()).toEqual(edited.unappliedEdits());

  manager.setWorld(world);
  await manager.ready();
  expectTrueChunks(manager, 2);
  expect(manager.stats()).toMatchObject({ generated: 3, cacheHits: 1 });
});

test.each([0, 1])(
  'with %i workers, a new settlement leaves the chunks that it does not move cached',
  async (workers) => {
    const { manager } = manage({ workers, cache: { name: `witness-${workers}` } });
    manager.setFocus('far', inChunk(60, 0));
    await Promise.all([visit(manager, inChunk(0, 0)), manager.ready()]);
    const edited = await createWorld({
      ...world.recipe,
      moreSettlements: [{ name: 'A', x: 0, y: 0, population: 9e4 }],
    });
    await quiet(manager);
    manager.setWorld(edited);
    await manager.ready();
    expectTrueChunks(manager, 2, edited);
    expect(manager.stats()).toMatchObject({ generated: 3, cacheHits: 1, cacheMisses: 3 });
    await quiet(manager);

    const { created, options } = scripted();
    const later = manage({ ...options, cache: { name: `witness-${workers}` } }, edited).manager;
    await visit(later, inChunk(60, 0));
    expect(
      created.flatMap(({ asked }) => asked),
      'a confirmed chunk needs no worker again',
    ).toEqual([]);
  },
);

test('a chunk that a worker was making for the old world is thrown away, and the worker is kept', async () => {
  const [held, calls] = [[], []];
  const { created, options } = scripted((request) => {
    calls.push(request.call);
    return request.call === 'generate' && held.push(request) === 1;
  });
  const { manager, events } = manage({ ...options, cache: false });
  manager.setFocus('player', inChunk(0, 0));
  while (!held.length) await nextTask();
  manager.setWorld(await withEdits(road));
  created[0].answer(held[0]);
  await manager.ready();
  expect([calls, created.length, events.load.length]).toEqual([['open', 'generate', 'open', 'generate'], 1, 1]);
});

test('a world with other land of its own is refused', async () => {
  const { manager } = manage({ cache: false });
  const other = await createWorld({ seed: 1, method: 'tensor' }, { land: { id: 'plain', heightAt: () => 1 } });
  expect(() => manager.setWorld(other)).toThrow(/cannot change the game's own land/);
  expect(manager.world).toBe(world);
});
