import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { createWorld } from 'everstreet';
import { describe, expect, it } from 'vitest';
import { startWorker } from '../../src/world/workers/start-worker.js';
import { expectTrueChunks, inChunk, manage, SIZE, sources, visit, world } from './support.js';

describe('worker threads', () => {
  it('give the bytes of world.chunk, at negative coordinates, 10,000 km out and after unloading', async () => {
    const { manager, events } = manage({ workers: 2 });
    const far = Math.round(1e7 / SIZE);
    for (const focus of [inChunk(-3, -7, SIZE), inChunk(far, -far, SIZE), inChunk(-3, -7, SIZE)]) {
      expect(await visit(manager, focus)).toBe(true);
      expectTrueChunks(manager, 9);
      expect(sources(manager)).toEqual(['worker']);
    }
    expect(events.unload).toHaveLength(18);
    expect(manager.stats()).toMatchObject({ workers: 2, generated: 27, workerFault: undefined });
  });

  it('keep two worlds apart', async () => {
    const worlds = [world, await createWorld({ ...world.recipe, seed: 'another' })];
    const managers = worlds.map((of) => manage({ workers: 1 }, of).manager);
    await Promise.all(managers.map((manager) => visit(manager, inChunk(0, 0, SIZE))));
    managers.forEach((manager, i) => expectTrueChunks(manager, 9, worlds[i]));
  });

  it('hold Node open while they work, and let it exit when idle', async () => {
    const script = `
      import { ChunkManager, createWorld } from './src/index.ts';
      const manager = new ChunkManager(await createWorld({ seed: 1, flat: true, styles: ['seaside'] }), { workers: 1 });
      manager.setFocus('player', { x: 9, y: 9, radius: 0 });
      manager.on('load', () => console.log(manager.stats().chunks[0].source));`;
    const flags = ['--import', 'tsx', '--input-type=module', '--eval', script];
    const { stdout } = await promisify(execFile)(process.execPath, flags);
    expect(stdout).toBe('worker\n');
  });
});

describe('the pool', () => {
  it('replaces a thread that is killed, as often as it happens', async () => {
    const threads = [];
    const createWorker = async () => threads[threads.push(await startWorker()) - 1];
    const { manager, events } = manage({ workers: 1, createWorker });
    manager.on('load', () => events.load.length <= 3 && threads.at(-1).terminate());
    expect(await visit(manager, inChunk(0, 0, SIZE))).toBe(true);
    expectTrueChunks(manager, 9);
    expect(sources(manager)).toEqual(['worker']);
    expect(manager.stats().workerFault).toContain('A worker died');
  });
});
