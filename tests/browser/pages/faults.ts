import { ChunkManager, createWorld } from 'everstreet';
import { createStore, entries, promisifyRequest, set } from 'idb-keyval';
import { SILENCE_MS } from '../../../src/world/workers/liveness.js';
import { offer, until } from './scenario.js';
import SlowWorker from './slow.worker.js?worker';

const RECIPE = { seed: 'faults', flat: true, method: 'tensor', preset: 'metropolis' };

/** Loads chunks one by one with a new manager, as after a reload, and gives its figures after each. */
async function drive(world, from, to, options = {}) {
  const manager = new ChunkManager(world, { workers: 0, ...options });
  const steps = [];
  for (let i = from; i < to; i++) {
    manager.setFocus('player', { x: 256 + 512 * (i % 8), y: 256 + 512 * Math.floor(i / 8), radius: 0 });
    await manager.ready();
    await until(() => manager.stats().cacheWritesPending === 0);
    steps.push(manager.stats());
  }
  manager.dispose();
  return steps;
}

async function fullQuota() {
  const world = await createWorld(RECIPE);
  const figures = ({ generated, cacheWrites, cacheHits, cacheFault }) => ({
    generated,
    cacheWrites,
    cacheHits,
    cacheFault,
  });
  const visits = [];
  for (const [from, to] of [
    [0, 64],
    [64, 128],
    [124, 128],
    [0, 1],
  ])
    visits.push(figures((await drive(world, from, to)).at(-1)));
  return visits;
}

async function gamesDatabase(world) {
  const saves = createStore('my-game', 'chunks');
  await set('0,0', 'a house', saves);
  const visit = async () => (await drive(world, 0, 1, { cache: { name: 'my-game' } }))[0];
  const [{ cacheFault }, { cacheHits }] = [await visit(), await visit()];
  const { version } = await promisifyRequest(indexedDB.open('my-game'));
  return { cacheFault, cacheHits, version, saved: await entries(saves) };
}

/** The first worker is slow. It may be terminated as it works, of which a browser says nothing. */
async function slowWorker(world, isKilled) {
  const workers = [];
  const createWorker = () => {
    const worker = new SlowWorker({ name: String(workers.length ? 0 : (isKilled ? 100 : 1.4) * SILENCE_MS) });
    let begun = 0;
    if (workers.push(worker) === 1 && isKilled)
      worker.addEventListener('message', ({ data }) => data.begun && ++begun === 2 && worker.terminate());
    return worker;
  };
  const [{ chunks, workerFault }] = await drive(world, 0, 1, { workers: 1, createWorker, cache: false });
  return { workers: workers.length, source: chunks[0].source, workerFault };
}

offer({
  fullQuota,
  async others() {
    const world = await createWorld(RECIPE);
    const database = await gamesDatabase(world);
    const [slow, killed] = await Promise.all([slowWorker(world, false), slowWorker(world, true)]);
    return { database, slow, killed };
  },
});
