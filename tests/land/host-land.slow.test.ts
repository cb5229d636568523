import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { createWorld } from 'everstreet';
import { describe, expect, it } from 'vitest';
import { startWorker } from '../../src/world/workers/start-worker.js';
import { expectTrueChunks, inChunk, manage, visit } from '../world/support.js';
import { ownLand } from './own-land.js';

const RECIPE = { seed: 'own', styles: ['superblocks'] };
const withLand = (land) => createWorld(RECIPE, { land });

function ownWorker() {
  const { resolve } = createRequire(import.meta.url);
  return new Worker(resolve('../../scripts/worker-from-source.js'), {
    execArgv: [],
    workerData: resolve('./own-land.worker.ts'),
  });
}

describe("a game's own land", () => {
  it('gives the same chunks in a worker that uses it', async () => {
    const world = await withLand(ownLand);
    const { manager } = manage({ workers: 1, createWorker: ownWorker }, world);
    await visit(manager, inChunk(1, 0));
    expectTrueChunks(manager, 1, world);
    expect(manager.stats()).toMatchObject({ chunks: [{ source: 'worker' }], workerFault: undefined });
  });

  it.each([
    ['has no land', startWorker, ownLand],
    ['has the land "pond', ownWorker, { ...ownLand, heightAt: () => 50 }],
  ])('takes no chunk from a worker that %s', async (fault, createWorker, land) => {
    const world = await withLand(land);
    const { manager } = manage({ workers: 1, createWorker }, world);
    await visit(manager, inChunk(1, 0));
    expectTrueChunks(manager, 1, world);
    expect(manager.stats()).toMatchObject({
      chunks: [{ source: 'main' }],
      workerFault: expect.stringContaining(fault),
    });
  });
});
