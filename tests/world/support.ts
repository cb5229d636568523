import { EventEmitter } from 'node:events';
import { ChunkManager, createWorld, encodeChunk } from 'everstreet';
import { expect, onTestFinished } from 'vitest';

export const world = await createWorld({ seed: 'streaming', flat: true, fabric: false, styles: ['superblocks'] });
export const SIZE = world.chunkSize;

export const key = ({ x, y }) => `${x},${y}`;
export const keys = (places) => places.map(key).sort();

/** A focus in the middle of a chunk. A radius of 0 wants that chunk alone, and one of SIZE the eight round it too. */
export const inChunk = (x, y, radius = 0) => ({ x: (x + 0.5) * SIZE, y: (y + 0.5) * SIZE, radius });

/** A manager that records its events and is disposed when the test ends. It has no workers unless it is given some. */
export function manage(options = {}, of = world) {
  const manager = new ChunkManager(of, { workers: 0, ...options });
  const events = { load: [], unload: [], error: [] };
  for (const name of Object.keys(events)) manager.on(name, (event) => events[name].push(event));
  onTestFinished(() => manager.dispose());
  return { manager, events };
}

export function visit(manager, focus) {
  manager.setFocus('player', focus);
  return manager.ready('player');
}

export const nextTask = () => new Promise((resolve) => setImmediate(resolve));

/** Waits until the chunks ahead of the motion have arrived too, and all is written to the cache. */
export async function quiet(manager) {
  do await nextTask();
  while (manager.stats().pending + manager.stats().cacheWritesPending > 0);
}

export function expectTrueChunks(manager, count, of = world) {
  expect(manager.loaded()).toHaveLength(count);
  for (const chunk of manager.loaded()) expect(encodeChunk(chunk)).toEqual(encodeChunk(of.chunk(chunk.x, chunk.y)));
}

/** Speaks the worker's protocol on this thread. `intercept` returns true for a request that it has dealt with. */
export class ScriptedWorker extends EventEmitter {
  asked = [];
  terminated = false;

  constructor(private intercept?) {
    super();
  }

  postMessage(request) {
    if (request.call === 'generate') this.asked.push(request);
    setImmediate(() => this.intercept?.(request, this) || this.answer(request));
  }

  answer({ call, x, y }) {
    const value =
      call === 'open'
        ? { version: world.recipe.generator, land: null }
        : { bytes: encodeChunk(world.chunk(x, y)), ms: 1 };
    this.emit('message', { call, value });
  }

  terminate() {
    this.terminated = true;
  }

  unref() {}
}

/** Options for a manager whose workers are scripted, and the list of those workers as they are created. */
export function scripted(intercept?, workers = 1) {
  const created = [];
  const createWorker = () => created[created.push(new ScriptedWorker(intercept)) - 1];
  return { created, options: { workers, createWorker } };
}

export const sources = (manager) => [...new Set(manager.stats().chunks.map((chunk) => chunk.source))];
