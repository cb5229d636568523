import { InputError } from 'everstreet';
import { describe, expect, it, vi } from 'vitest';
import { Searches } from '../../src/world/workers/searches.js';
import { inChunk, manage, nextTask, scripted, visit, world } from '../world/support.js';
import { routeOn } from './support.js';

const network = { joinedBy: 'streets', kerbSide: 1, roads: world.roads };
const HERE = { x: 100, y: 100 };
const NEAR = { x: 1300, y: -600 };
const FAR = { x: 140_000, y: 0 };

/** Workers on this thread that search one step to a slice. `fails` may deal with a request for a slice instead. */
function searchers(fails = () => false) {
  const slices = [];
  const { created, options } = scripted((request, worker) => {
    if (request.call !== 'route') return false;
    slices.push(request);
    worker.searches ??= new Searches(network, 0);
    if (!fails(slices.length, worker))
      worker.emit('message', { call: 'route', value: worker.searches.advance(request) });
    return true;
  });
  return { ...manage(options), slices, created };
}

async function until(holds) {
  while (!holds()) await nextTask();
}

describe('ChunkManager.route', () => {
  it.each([0, 1])('finds the route with %i workers, and loads no chunk for it', async (workers) => {
    const { manager, events } = manage({ workers });
    const route = await manager.route(HERE, NEAR);
    expect(route).toEqual(routeOn(network, HERE, NEAR));
    expect(route.length).toBeGreaterThan(1300);
    expect([events.load, manager.stats().workerFault]).toEqual([[], undefined]);
  });

  it('lets chunks and a short route through while a long one is sought', async () => {
    const { manager } = searchers();
    const long = manager.route(HERE, FAR);
    expect(await visit(manager, inChunk(0, 0))).toBe(true);
    expect((await manager.route(HERE, NEAR)).found).toBe(true);
    manager.dispose();
    expect((await long).reason).toBe('disposed');
    expect((await manager.route(HERE, NEAR)).reason).toBe('disposed');
  });

  it('rejects at once when cancelled, and asks for no more of that search', async () => {
    const { manager, slices } = searchers();
    const control = new AbortController();
    const routes = Array.from({ length: 5 }, () => manager.route(HERE, FAR, { signal: control.signal }));
    await until(() => slices.length > 6);
    const asked = slices.length;
    control.abort('changed my mind');
    for (const route of routes) await expect(route).rejects.toBe('changed my mind');
    expect(slices).toHaveLength(asked);
    expect(new Set(slices.map(({ id }) => id)).size).toBe(3);

    await manager.route(HERE, NEAR);
    // One slice may already have been with the worker.
    expect(new Set(slices.slice(asked + 1).map(({ live }) => String(live)))).toEqual(new Set(['6']));
    await expect(manager.route(HERE, NEAR, { signal: control.signal })).rejects.toBe('changed my mind');
  });

  it('answers every route that had to wait for its turn', async () => {
    const { manager } = searchers();
    const routes = await Promise.all(Array.from({ length: 7 }, (_, n) => manager.route(HERE, { x: 60 * n, y: 400 })));
    expect(routes).toEqual(routes.map((_, n) => routeOn(network, HERE, { x: 60 * n, y: 400 })));
  });

  it('begins again when its worker dies', async () => {
    const { manager, created } = searchers((count, worker) => count === 3 && worker.emit('exit', 1));
    expect(await manager.route(HERE, NEAR)).toEqual(routeOn(network, HERE, NEAR));
    expect(created).toHaveLength(2);
  });

  it('begins again when its worker falls silent', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    try {
      const { manager, slices } = searchers((count) => count === 2);
      const route = manager.route(HERE, NEAR);
      await until(() => slices.length === 2);
      vi.advanceTimersByTime(30_000);
      expect((await route).found).toBe(true);
      expect(manager.stats().workerFault).toMatch(/did not answer/);
    } finally {
      vi.useRealTimers();
    }
  });

  it('rejects a search that kills every worker part way', async () => {
    const { manager } = searchers((count, worker) => count % 3 === 0 && worker.emit('exit', 1));
    await expect(manager.route(HERE, FAR)).rejects.toThrow(/3 workers failed/);
  });

  it('rejects with what the generator threw', async () => {
    const { manager } = searchers((_, worker) => worker.emit('message', { call: 'route', error: 'bad land' }));
    await expect(manager.route(HERE, NEAR)).rejects.toThrow('bad land');
  });

  it.each([
    [[undefined, NEAR], /from is missing/],
    [[HERE, { x: NaN, y: 0 }], /to\.x must be a number/],
    [[{ ...HERE, heading: Infinity }, NEAR], /from\.heading must be a number from .* not Infinity/],
    [[HERE, { ...NEAR, layer: 0.5 }], /to\.layer must be a whole number/],
    [[HERE, NEAR, { signal: new AbortController() }], /options\.signal must be an AbortSignal/],
    [[HERE, NEAR, { heading: 1 }], /options has no "heading"/],
  ])('names a bad argument: %j', async (given, message) => {
    const refusal = await manage()
      .manager.route(...given)
      .catch((error) => error);
    expect(refusal).toBeInstanceOf(InputError);
    expect(refusal.message).toMatch(message);
  });
});
