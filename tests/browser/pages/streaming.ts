import { ChunkManager, createWorld, encodeChunk } from 'everstreet';
import { ownLand } from '../../land/own-land.js';

const WORKERS = {
  ownFile: () => new Worker(new URL('../../../src/world/worker.ts', import.meta.url), { type: 'module' }),
  ownLand: () => new Worker(new URL('../../land/own-land.worker.ts', import.meta.url), { type: 'module' }),
  broken: () => new Worker(URL.createObjectURL(new Blob(['throw new Error("broken script")']))),
};

async function hash(chunk) {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', encodeChunk(chunk)));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Visits each focus in turn with a new manager, and reports the hash and source of every chunk that it loaded. */
window.tour = async ({ recipe, foci, worker, options }) => {
  const world = await createWorld(recipe, { land: worker === 'ownLand' ? ownLand : undefined });
  const manager = new ChunkManager(world, { createWorker: WORKERS[worker], ...options });
  const hashes = {};
  const sources = new Set();
  for (const focus of foci) {
    manager.setFocus('player', focus);
    await manager.ready();
    for (const chunk of manager.loaded()) hashes[`${chunk.x},${chunk.y}`] = await hash(chunk);
    for (const { source } of manager.stats().chunks) sources.add(source);
  }
  while (manager.stats().cacheWritesPending > 0) await new Promise((resolve) => setTimeout(resolve, 10));
  const stats = manager.stats();
  manager.dispose();
  return { hashes, sources: [...sources], stats };
};

/** An overview and a spawn point from workers, and their fault if they had one, as JSON. */
window.survey = async ({ recipe, box }) => {
  const manager = new ChunkManager(await createWorld(recipe));
  const answers = [await manager.overview(box, 300), await manager.spawnPoint(), manager.stats().workerFault];
  manager.dispose();
  return JSON.stringify(answers);
};
