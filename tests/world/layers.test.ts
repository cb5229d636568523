import 'fake-indexeddb/auto';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { ChunkManager, createWorld } from 'everstreet';
import { expect, it, vi } from 'vitest';
import { makerOf } from '../../src/engine/create-world.js';
import { broken, calls, doorsOf, marks } from '../layers/game-layers.js';
import { expectTrueChunks, inChunk, manage, quiet, SIZE, visit } from './support.js';

const RECIPE = { seed: 'layers', flat: true, styles: ['seaside'] };
const worldWith = (...layers) => createWorld(RECIPE, { layers });
const pathOf = (file) => fileURLToPath(new URL(file, import.meta.url));
const createWorker = () =>
  new Worker(pathOf('../../scripts/worker-from-source.js'), {
    execArgv: [],
    workerData: pathOf('../layers/game-layers.worker.ts'),
  });

it('runs a game’s layers in its worker, and tells of one that throws', async () => {
  const world = await worldWith(doorsOf(1), broken);
  const { manager, events } = manage({ workers: 1, createWorker, cache: false }, world);
  const before = calls.doors;
  expect(await visit(manager, { x: SIZE, y: 200, radius: 9 })).toBe(true);
  expect([calls.doors - before, manager.stats().workerFault]).toEqual([0, undefined]);
  expect(events.error).toMatchObject([
    { layer: 'broken', chunk: { x: 1, y: 0 }, message: expect.stringMatching(/"broken".*no room/) },
  ]);
  expectTrueChunks(manager, 2, world);

  const newer = await worldWith(doorsOf(2));
  manager.setWorld(newer);
  await manager.ready();
  expect(manager.stats().workerFault).toMatch(/lacks the layer doors version 2. Give useLayers/);
  expectTrueChunks(manager, 2, newer);
});

it('refuses the built-in worker for a world with layers', async () => {
  const world = await worldWith(marks);
  expect(() => new ChunkManager(world, { workers: 1 })).toThrow(/does not have the layer "marks".*useLayers/);
  expect(() => manage({ workers: 1 }).manager.setWorld(world)).toThrow(/useLayers/);
});

it('generates only the layer that was added or raised, from cached chunks', async () => {
  async function stream(world, radius = 0) {
    const { manager } = manage({ cache: { name: 'layers' } }, world);
    const [streets, before] = [vi.spyOn(makerOf(world).generator, 'chunk'), { ...calls }];
    await visit(manager, inChunk(0, 0, radius));
    await quiet(manager);
    const work = {
      streets: streets.mock.calls.length,
      doors: calls.doors - before.doors,
      marks: calls.marks - before.marks,
    };
    expectTrueChunks(manager, radius ? 9 : 1, await createWorld(RECIPE, { layers: world.layers }));
    manager.dispose();
    return work;
  }
  expect(await stream(await worldWith(), SIZE)).toEqual({ streets: 9, doors: 0, marks: 0 });
  expect(await stream(await worldWith(doorsOf(1), marks))).toEqual({ streets: 0, doors: 1, marks: 1 });
  expect(await stream(await worldWith(doorsOf(1), marks))).toEqual({ streets: 0, doors: 0, marks: 0 });
  expect(await stream(await worldWith(doorsOf(2), marks))).toEqual({ streets: 0, doors: 1, marks: 0 });
  expect(await stream(await worldWith(marks))).toEqual({ streets: 0, doors: 0, marks: 0 });
  expect(await stream(await worldWith())).toEqual({ streets: 0, doors: 0, marks: 0 });
});

it('does not cache a failure', async () => {
  const world = await createWorld({ ...RECIPE, preset: 'region', settlements: [] }, { layers: [broken] });
  const generate = vi.spyOn(broken.definition, 'generate');
  for (const visits of [1, 2]) {
    const { manager, events } = manage(
      { cache: { name: 'broken' } },
      await createWorld(world.recipe, { layers: [broken] }),
    );
    await visit(manager, inChunk(1, 0));
    await quiet(manager);
    expect([generate.mock.calls.length, events.error.length]).toEqual([visits, 1]);
  }
});
