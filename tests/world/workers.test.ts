import { Worker } from 'node:worker_threads';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { MOST_WORK_MS, SILENCE_MS } from '../../src/world/workers/liveness.js';
import { startWorker } from '../../src/world/workers/start-worker.js';
import { WorkerLink } from '../../src/world/workers/worker-link.js';
import { expectTrueChunks, inChunk, manage, nextTask, scripted, SIZE, sources, visit, world } from './support.js';

const thread = (script) => () => new Worker(script, { eval: true });

afterEach(() => vi.useRealTimers());

describe('worker threads', () => {
  it('answer a request that the generator refuses, and go on working', async () => {
    const link = new WorkerLink(startWorker);
    await link.call('open', { recipe: world.recipe });
    expect(await link.call('generate', { x: NaN, y: 0 })).toHaveProperty('error');
    expect(await link.call('generate', { x: 0, y: 0 })).toHaveProperty('value.bytes');
    link.close();
  });
});

describe('the pool', () => {
  it('gives each worker the chunks near those that it has made', async () => {
    const { created, options } = scripted(undefined, 2);
    const { manager } = manage(options);
    manager.setFocus('west', inChunk(-4, 0, SIZE));
    manager.setFocus('east', inChunk(4, 0, SIZE));
    await manager.ready();
    const sides = created.map((worker) => worker.asked.map(({ x }) => Math.sign(x)));
    expect(sides.sort()).toEqual([Array(9).fill(-1), Array(9).fill(1)]);
  });

  it("reports a generator's error for its chunk, and keeps the worker", async () => {
    const refuse = ({ call, x }, worker) => x === 0 && worker.emit('message', { call, error: 'no land here' });
    const { created, options } = scripted(refuse);
    const { manager, events } = manage(options);
    expect(await visit(manager, inChunk(0, 0))).toBe(false);
    expect(await visit(manager, inChunk(1, 0))).toBe(true);
    expect(events.error).toMatchObject([{ message: expect.stringContaining('no land here'), chunk: { x: 0, y: 0 } }]);
    expect(created).toHaveLength(1);
  });

  const generating = (act) =>
    scripted((request, worker) => request.call === 'generate' && (act(request, worker), true)).options.createWorker;

  it.each([
    ['could not start: forbidden', () => expect.fail('forbidden')],
    ['could not start: offline', () => Promise.reject(new Error('offline'))],
    ['createWorker must return a Worker', () => 'worker.js'],
    ['died: broken script', thread('throw new Error("broken script")')],
    ['exited with code 3', thread('process.exit(3)')],
    [
      'refused the recipe: old',
      scripted(({ call }, w) => w.emit('message', { call, error: 'old' })).options.createWorker,
    ],
    [
      'has version 0',
      scripted(({ call }, w) => w.emit('message', { call, value: { version: 0 } })).options.createWorker,
    ],
    ['died: out of memory', generating((_, worker) => worker.emit('error', new Error('out of memory')))],
    ['came in place of', generating((request, worker) => worker.answer({ ...request, x: 3 }))],
    ['sent no chunk', generating(({ call }, worker) => worker.emit('message', { call, value: {} }))],
  ])('falls back on the main thread: %s', async (fault, createWorker) => {
    const { manager, events } = manage({ workers: 2, createWorker });
    expect(await visit(manager, inChunk(0, 0, SIZE))).toBe(true);
    expectTrueChunks(manager, 9);
    expect(sources(manager)).toEqual(['main']);
    expect(manager.stats()).toMatchObject({ workers: 0, workerFault: expect.stringContaining(fault) });
    expect(events.error).toEqual([]);
  });

  it.each([
    ['always goes deaf', ({ call }) => call === 'generate', 2, 'main'],
    ['goes deaf once', ({ call }, _worker, created) => call === 'generate' && created.length === 1, 2, 'worker'],
  ])('outlasts a worker that %s', async (_, hangs, workersTried, source) => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const { created, options } = scripted((request, worker) => hangs(request, worker, created));
    const { manager } = manage(options);
    let ready;
    void visit(manager, inChunk(0, 0, SIZE)).then((complete) => (ready = complete));
    while (ready === undefined) {
      await nextTask();
      await vi.advanceTimersByTimeAsync(SILENCE_MS / 20);
    }
    expectTrueChunks(manager, 9);
    expect(sources(manager)).toEqual([source]);
    expect(created).toHaveLength(workersTried);
    expect(created[0].terminated).toBe(true);
    expect(manager.stats().workerFault).toContain('did not answer');
  });
});

describe('a slow worker', () => {
  /** Visits a chunk with a worker that holds back the requests that pass a test, under a clock that the test moves. */
  function holding(isHeld, { hasBegun = true } = {}) {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const held = [];
    const { created, options } = scripted((request, worker) => {
      if (!isHeld(request, held.length)) return false;
      if (hasBegun) worker.emit('message', { begun: true });
      return held.push(() => worker.answer(request));
    });
    const { manager, events } = manage(options);
    return { manager, events, created, held, ready: visit(manager, inChunk(0, 0)) };
  }
  async function pass(ms) {
    for (let i = 0; i < 5; i++) await nextTask();
    await vi.advanceTimersByTimeAsync(ms);
  }

  it.each(['open', 'generate'])('is waited for while it works on "%s"', async (slowCall) => {
    const { manager, created, held, ready } = holding(({ call }) => call === slowCall);
    await pass(MOST_WORK_MS / 2);
    held[0]();
    expect(await ready).toBe(true);
    expect([sources(manager), created.length, manager.stats().workerFault]).toEqual([['worker'], 1, undefined]);
  });

  it('is a real thread that says when it has begun', async () => {
    const thread = await startWorker();
    const link = new WorkerLink(() => thread);
    await link.call('open', { recipe: world.recipe });
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    thread.once('message', () => queueMicrotask(() => vi.advanceTimersByTime(6 * SILENCE_MS)));
    expect(await link.call('generate', { x: 0, y: 0 })).toHaveProperty('value.bytes');
    link.close();
  });

  it('that starts late is done without until it does', async () => {
    const { manager, created, held, ready } = holding(({ call }) => call === 'open', { hasBegun: false });
    await pass(SILENCE_MS + 100);
    expect([await ready, sources(manager)]).toEqual([true, ['main']]);
    expect(manager.stats()).toMatchObject({ workers: 0, workerFault: expect.stringContaining('did not answer') });
    held[0]();
    await pass(0);
    await visit(manager, inChunk(5, 0));
    expect([sources(manager), created.length]).toEqual([['worker'], 1]);
  });

  it('that never ends fails its chunk, which this thread does not try', async () => {
    const { manager, events, created, ready } = holding(({ x }) => x === 0);
    await pass(MOST_WORK_MS);
    expect([await ready, created[0].terminated]).toEqual([false, true]);
    expect(events.error).toMatchObject([{ message: expect.stringContaining('10 minutes'), chunk: { x: 0, y: 0 } }]);
    await visit(manager, inChunk(5, 0));
    expect(sources(manager)).toEqual(['worker']);
  });

  it('is not waited for once its world is gone', async () => {
    const { manager, created, ready } = holding(({ call }, count) => call === 'generate' && count === 0);
    await pass(SILENCE_MS / 2);
    manager.setWorld({ ...world });
    await pass(SILENCE_MS / 2);
    expect([await ready, created.map(({ terminated }) => terminated)]).toEqual([true, [true, false]]);
    expect([sources(manager), manager.stats().workerFault]).toEqual([['worker'], undefined]);
  });
});
