import { createWorld } from 'everstreet';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { inChunk, key, manage, quiet, SIZE, visit } from './support.js';

const base = await createWorld({ seed: 1, flat: true, fabric: false, method: 'tensor' });
const template = base.chunk(0, 0);

/** Worlds that cost nothing. They differ in the columns of odd x, and a chunk at 2, 0 cannot be made. */
const WORLDS = [0, 1, 2].map((version) => {
  const chunkKey = (x) => (x % 2 ? `version ${version}` : 'shared');
  const chunk = (x, y) => (x === 2 && y === 0 ? expect.fail('no land') : { ...template, x, y, madeFor: chunkKey(x) });
  return { ...base, chunkKey, chunk };
});

const CALLS = {
  second: (manager) => manager.setWorld(WORLDS[1]),
  third: (manager) => manager.setWorld(WORLDS[2]),
  thereAndBack: (manager) => [WORLDS[1], manager.world].forEach((world) => manager.setWorld(world)),
  move: (manager) => manager.setFocus('player', inChunk(-4, 0, SIZE)),
  remove: (manager) => manager.removeFocus('player'),
  wait: (manager) => void manager.ready(),
  dispose: (manager) => manager.dispose(),
};

/** Returns what is wrong with the events that a pair of listeners hears. `act` runs before they do their own work. */
function audit(manager, act?) {
  const [held, wrongs] = [new Map(), []];
  manager.on('load', (chunk) => {
    if (chunk.madeFor !== manager.world.chunkKey(chunk.x)) wrongs.push(`${key(chunk)} is of another world`);
    if (manager.get(chunk.x, chunk.y) !== chunk) wrongs.push(`${key(chunk)} is not there`);
    act?.('load');
    if (held.has(key(chunk))) wrongs.push(`${key(chunk)} was loaded twice`);
    held.set(key(chunk), chunk);
  });
  manager.on('unload', (chunk) => {
    act?.('unload');
    if (held.get(key(chunk)) !== chunk) wrongs.push(`${key(chunk)} was unloaded without a load`);
    held.delete(key(chunk));
  });
  manager.on('error', () => act?.('error'));
  return () => [...wrongs, ...[...held.keys()].map((place) => `${place} was never unloaded`)];
}

it('gives each load one unload, all of the current world, whatever listeners call', async () => {
  const step = fc.record({
    on: fc.constantFrom('load', 'unload', 'error'),
    after: fc.nat(8),
    call: fc.constantFrom(...Object.keys(CALLS)),
  });
  const budget = fc.constantFrom(Infinity, 5.5);
  const one = manage({}, WORLDS[0]).manager;
  await visit(one, inChunk(0, 0));

  const property = fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 4 }), budget, async (steps, chunks) => {
    const { manager, events } = manage({ memoryBytes: chunks * one.stats().bytes }, WORLDS[0]);
    const heard = { load: 0, unload: 0, error: 0 };
    let isDisposed = false;
    const run = (call) => isDisposed || ((isDisposed = call === 'dispose'), CALLS[call](manager));
    const act = (name) => {
      const count = heard[name]++;
      for (const { on, after, call } of steps) if (on === name && after === count) run(call);
    };
    const audits = [audit(manager), audit(manager, act), audit(manager)];
    for (const x of [0, 1, 4]) {
      if (!isDisposed) manager.setFocus('player', inChunk(x, 0, SIZE));
      await quiet(manager);
      expect(manager.loaded().filter(({ x, madeFor }) => madeFor !== manager.world.chunkKey(x))).toEqual([]);
      expect(manager.stats().loaded).toBe(manager.loaded().length);
    }
    run('dispose');
    expect(audits.flatMap((wrongs) => wrongs())).toEqual([]);
    expect(events.error.filter((error) => !error.chunk)).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

it('drops the rest of a batch when an unload listener changes the world', async () => {
  const one = manage({}, WORLDS[0]).manager;
  await visit(one, inChunk(0, 0));
  const { manager } = manage({ memoryBytes: 1.5 * one.stats().bytes }, WORLDS[0]);
  const wrongs = audit(manager, (name) => name === 'unload' && manager.world === WORLDS[0] && CALLS.second(manager));
  await visit(manager, inChunk(0, 0));
  // The new chunk arrives, and pushes the old one out of the budget in the same batch.
  await visit(manager, inChunk(1, 0));
  expect(manager.loaded()).toMatchObject([{ x: 1, madeFor: 'version 1' }]);
  manager.dispose();
  expect(wrongs()).toEqual([]);
});
