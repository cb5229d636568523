import { ChunkManager, createWorld, InputError } from 'everstreet';
import { describe, expect, it, vi } from 'vitest';
import {
  expectTrueChunks,
  inChunk,
  key,
  keys,
  manage,
  nextTask,
  quiet,
  scripted,
  SIZE,
  visit,
  world,
} from './support.js';

const distanceTo = (chunk, { x, y }) =>
  Math.hypot(
    Math.max(chunk.x * SIZE - x, 0, x - (chunk.x + 1) * SIZE),
    Math.max(chunk.y * SIZE - y, 0, y - (chunk.y + 1) * SIZE),
  );

describe('a focus', () => {
  it('loads exactly the chunks within its radius, nearest first, without having moved', async () => {
    const { manager, events } = manage();
    const focus = { x: -100, y: 30, radius: 900 };
    expect(await visit(manager, focus)).toBe(true);

    const around = Array.from({ length: 81 }, (_, i) => ({ x: (i % 9) - 4, y: Math.floor(i / 9) - 4 }));
    expect(keys(events.load)).toEqual(keys(around.filter((place) => distanceTo(place, focus) <= focus.radius)));
    const distances = events.load.map((chunk) => distanceTo(chunk, focus));
    expect(distances).toEqual(distances.toSorted((a, b) => a - b));
    expect(manager.get(-1, 0)).toBe(events.load[0]);
    expect(manager.get(9, 9)).toBeUndefined();
  });

  it('in motion loads what is ahead before what is behind, and goes on past its radius', async () => {
    const { manager, events } = manage();
    manager.setFocus('car', { ...inChunk(0, 0, SIZE), velocity: { x: -100, y: 0 } });
    await quiet(manager);
    const order = events.load.map(key);
    expect(order.slice(0, 2)).toEqual(['0,0', '-1,0']);
    expect(order.indexOf('0,1')).toBeLessThan(order.indexOf('1,0'));
    expect(order).toContain('-2,0');
    expect(order).not.toContain('2,0');
  });

  it('that shuttles across a border loads each chunk once and unloads none', async () => {
    const { manager, events } = manage();
    for (let i = 0; i < 10; i++) await visit(manager, { x: i % 2 ? -200 : 200, y: 200, radius: 100 });
    expect(keys(events.load)).toEqual(['-1,0', '0,0']);
    expect(events.unload).toEqual([]);
  });

  it('that drives on leaves only a short trail', async () => {
    const { manager, events } = manage();
    for (let x = 0; x < 8; x++) await visit(manager, inChunk(x, 0));
    expect(keys(manager.loaded())).toEqual(['6,0', '7,0']);
    expect(events.unload).toEqual(events.load.slice(0, 6));
  });

  it('shares chunks with another, and takes only its own when removed', async () => {
    const { manager, events } = manage();
    manager.setFocus('a', inChunk(0, 0));
    manager.setFocus('b', inChunk(0, 0));
    manager.setFocus('c', inChunk(4, 0));
    expect(await manager.ready()).toBe(true);
    manager.removeFocus('a');
    manager.removeFocus('c');
    expect(await manager.ready()).toBe(true);
    expect(keys(events.load)).toEqual(['0,0', '4,0']);
    expect(keys(events.unload)).toEqual(['4,0']);
  });

  it('is ready without waiting for another focus', async () => {
    const { manager } = manage(scripted(({ x }) => x === 4, 2).options);
    manager.setFocus('stuck', inChunk(4, 0));
    expect(await visit(manager, inChunk(0, 0))).toBe(true);
    const stuck = manager.ready('stuck');
    manager.removeFocus('stuck');
    expect(await stuck).toBe(false);
  });
});

describe('a teleport', () => {
  it('cancels what was queued, and drops the chunk that was under way', async () => {
    const { created, options } = scripted(({ x, y }) => x === 0 && y === 0);
    const { manager, events } = manage(options);
    manager.setFocus('player', inChunk(0, 0, SIZE));
    while (!created[0]?.asked.length) await nextTask();
    const states = manager.stats().chunks.map((chunk) => chunk.state);
    expect(states.sort()).toEqual(['generating', ...Array(8).fill('queued')]);

    const arrived = visit(manager, inChunk(6, 0));
    await nextTask();
    created[0].answer(created[0].asked[0]);
    expect(await arrived).toBe(true);
    expect(created[0].asked.map(key)).toEqual(['0,0', '6,0']);
    expect(keys(events.load)).toEqual(['6,0']);
    expect(manager.stats()).toMatchObject({ cancelled: 9, pending: 0, loaded: 1 });
  });

  it('a hundred times in a row leaves no backlog and no promise open', async () => {
    const { manager, events } = manage({ workers: 2 });
    await visit(manager, inChunk(0, 0));
    const promises = [];
    for (let i = 1; i <= 100; i++) {
      promises.push(visit(manager, inChunk(i * 50, -i * 30, SIZE)));
      await nextTask();
    }
    expect(await Promise.all(promises)).toEqual(Array(100).fill(true));
    expectTrueChunks(manager, 9);
    expect(events.load.length - events.unload.length).toBe(9);
    expect(manager.stats().pending).toBe(0);
    expect(events.error).toEqual([]);
  });
});

describe('the memory budget', () => {
  const focus = { x: 100, y: 200, radius: 1200 };

  async function halfOfAView() {
    const { manager } = manage();
    await visit(manager, focus);
    return manager.stats().bytes / 2;
  }

  it('keeps the nearest chunks, and stops fetching the rest', async () => {
    const memoryBytes = await halfOfAView();
    const { manager, events } = manage({ memoryBytes });
    expect(await visit(manager, focus)).toBe(false);
    const { chunks, bytes, generated } = manager.stats();
    const distances = (state) => chunks.filter((c) => c.state === state).map((c) => distanceTo(c, focus));
    expect(bytes).toBeLessThanOrEqual(memoryBytes);
    expect(Math.max(...distances('loaded'))).toBeLessThanOrEqual(Math.min(...distances('deferred')));
    expect(generated).toBe(events.load.length + 1);
  });

  it('swaps nothing while the focus jitters', async () => {
    const { manager, events } = manage({ memoryBytes: await halfOfAView() });
    for (let i = 0; i < 20; i++) await visit(manager, { ...focus, x: focus.x + (i % 2) * 20 });
    expect(events.load.length).toBeGreaterThan(1);
    expect(events.unload).toEqual([]);
  });

  it('holds after every load of a drive, and always has the chunk under the focus', async () => {
    const memoryBytes = await halfOfAView();
    const { manager } = manage({ memoryBytes });
    const sizes = new Map();
    const held = [];
    manager.on('load', (chunk) => {
      sizes.set(chunk, manager.stats().chunks.find((status) => key(status) === key(chunk)).bytes);
      held.push(manager.loaded().reduce((sum, loaded) => sum + sizes.get(loaded), 0));
    });
    for (let x = 0; x < 3000; x += 150) {
      await visit(manager, { ...focus, x });
      expect(manager.get(Math.floor(x / SIZE), 0)).toBeDefined();
    }
    expect(Math.max(...held)).toBeLessThanOrEqual(memoryBytes);
  });

  it('that fits no chunk at all comes to rest', async () => {
    const { manager } = manage({ memoryBytes: 1 });
    expect(await visit(manager, focus)).toBe(false);
    expect(manager.stats()).toMatchObject({ loaded: 0, pending: 0, generated: 1 });
  });
});

describe('events', () => {
  it('report a chunk that cannot be generated, once, and the others still load', async () => {
    const chunk = (x, y) => (x === 1 && y === 0 ? expect.fail('no land here') : world.chunk(x, y));
    const { manager, events } = manage({}, { ...world, chunk });
    for (let i = 0; i < 2; i++) expect(await visit(manager, inChunk(0, 0, SIZE))).toBe(false);
    expect(events.error).toMatchObject([
      { message: 'Chunk 1, 0 could not be generated: no land here', chunk: { x: 1, y: 0 } },
    ]);
    expect(manager.stats().chunks).toContainEqual({ x: 1, y: 0, state: 'failed' });
    expectTrueChunks(manager, 8);
  });

  it('go on after a listener throws, and stop for one that is removed', async () => {
    const { manager, events } = manage();
    const off = manager.on('load', () => (off(), expect.fail('bad sprite')));
    const later = vi.fn();
    manager.on('load', later);
    await visit(manager, inChunk(0, 0, SIZE));
    expect(events.error).toMatchObject([{ message: 'A "load" listener threw: bad sprite' }]);
    expect(later).toHaveBeenCalledTimes(9);
  });

  it('let a listener move the focus', async () => {
    const { manager } = manage();
    manager.on('load', ({ x }) => x === 0 && manager.setFocus('player', inChunk(5, 0)));
    expect(await visit(manager, inChunk(0, 0))).toBe(true);
    expect(keys(manager.loaded())).toEqual(['5,0']);
  });
});

describe('dispose', () => {
  it('in mid-flight unloads all, stops the workers and settles every promise', async () => {
    const { created, options } = scripted(undefined, 2);
    const { manager, events } = manage(options);
    manager.on('load', () => events.load.length === 3 && manager.dispose());
    expect(await Promise.all([visit(manager, inChunk(0, 0, SIZE)), manager.ready()])).toEqual([false, false]);
    for (let i = 0; i < 5; i++) await nextTask();

    expect(events.load).toHaveLength(3);
    expect(events.unload).toEqual(events.load);
    expect(created.map((worker) => worker.terminated)).toEqual([true, true]);
    expect(manager.stats()).toMatchObject({ chunks: [], workers: 0, workerFault: undefined });
    expect(manager.nearestRoad(0, 0)).toBeUndefined();
    expect(await manager.ready('player')).toBe(false);
    expect(() => manager.setFocus('player', inChunk(0, 0))).toThrow('disposed');
  });

  it('stops a worker that is still being created', async () => {
    const { created, options } = scripted();
    const { manager } = manage({ workers: 1, createWorker: () => nextTask().then(options.createWorker) });
    const ready = visit(manager, inChunk(0, 0));
    await Promise.resolve();
    manager.dispose();
    expect(await ready).toBe(false);
    await nextTask();
    expect(created).toMatchObject([{ terminated: true, asked: [] }]);
  });
});

describe('bad arguments', () => {
  const at = (focus) => (manager) => manager.setFocus('player', { x: 0, y: 0, ...focus });
  const built = (options) => () => new ChunkManager(world, options);

  it.each([
    [/focus.x must be a number from .*, not NaN/, at({ x: NaN })],
    [/focus.y .* not Infinity/, at({ y: Infinity })],
    [/focus.x .* not 1000000000000/, at({ x: 1e12 })],
    [/focus.x .* not "3"/, at({ x: '3' })],
    [/focus.radius .* not -1/, at({ radius: -1 })],
    [/focus.radius must be a number from 0 to 20000/, at({ radius: 1e6 })],
    [/focus.velocity.y .* not undefined/, at({ velocity: { x: 1 } })],
    [/id must be a string/, (manager) => manager.setFocus({ x: 0, y: 0 })],
    [/focus must be an object with x and y, not 3/, (manager) => manager.setFocus('player', 3, 4)],
    [/chunk coordinate must be whole/, (manager) => manager.get(0.5, 0)],
    [/x must be .* not NaN/, (manager) => manager.nearestRoad(NaN, 0)],
    [/maxDistance/, (manager) => manager.nearestRoad(0, 0, -1)],
    [/box.minX .* not undefined/, (manager) => manager.roadsIn({ x: 0, y: 0, width: 1, height: 1 })],
    [/box.maxY must be a number, 5 or more/, (manager) => manager.roadsIn({ minX: 0, minY: 5, maxX: 1, maxY: 1 })],
    [/event must be "load", "unload" or "error", not "loaded"/, (manager) => manager.on('loaded', () => {})],
    [/options.workers must be a whole number/, built({ workers: 1.5 })],
    [/options.memoryBytes .* not NaN/, built({ memoryBytes: NaN })],
    [/options.cache.maxBytes/, built({ cache: { maxBytes: -1 } })],
    [/options has no "radius". It takes workers/, built({ radius: 500 })],
    [/await createWorld/, () => new ChunkManager(createWorld({ seed: 1 }))],
    [/world must be what createWorld gives/, () => new ChunkManager({ seed: 1 })],
  ])('are refused by name: %s', (message, act) => {
    const { manager } = manage();
    expect(() => act(manager)).toThrow(message);
    expect(() => act(manager)).toThrow(InputError);
  });

  it('include waiting for a focus that was never set', async () => {
    await expect(manage().manager.ready('ghost')).rejects.toThrow('There is no focus "ghost"');
  });
});
