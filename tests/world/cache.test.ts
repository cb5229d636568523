import 'fake-indexeddb/auto';
import { createWorld, encodeChunk } from 'everstreet';
import { forceCloseDatabase } from 'fake-indexeddb';
import { createStore, entries, get, promisifyRequest, set } from 'idb-keyval';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { nearKey } from '../../src/engine/runtime/keys.js';
import { recordKey, sizeOf } from '../../src/world/cache/records.js';
import { REFRESH_MS } from '../../src/world/cache/chunk-cache.js';
import { CACHE_TIMEOUT_MS } from '../../src/world/cache/database.js';
import { expectTrueChunks, inChunk, manage, nextTask, quiet, SIZE, visit, world } from './support.js';

const NAME = 'everstreet-chunks';
const VIEW = inChunk(0, 0, SIZE);
const sizeAt = (x, y) => sizeOf({ bytes: encodeChunk(world.chunk(x, y)) });

/** Looks at a place with a new manager, as a page does after a reload, and checks what it loaded. */
async function pageVisit(focus = VIEW, options = {}, of = world) {
  const { manager, events } = manage(options, of);
  expect(await visit(manager, focus)).toBe(true);
  await quiet(manager);
  expectTrueChunks(manager, focus.radius ? 9 : 1, of);
  expect(events.error).toEqual([]);
  const stats = manager.stats();
  manager.dispose();
  return stats;
}

/** The ids of the stored chunks, after checking the cache's accounts against them. */
async function audit(maxBytes = Infinity) {
  const all = await entries(createStore(NAME, 'chunks'));
  const records = all.filter(([key]) => key[0] === 'chunk');
  const total = records.reduce((sum, [, record]) => sum + sizeOf(record), 0);
  expect(all).toContainEqual(['total', total]);
  expect(all).toHaveLength(2 * records.length + 1);
  expect(total).toBeLessThanOrEqual(maxBytes);
  return records.map(([key]) => key[1].replace(`${nearKey(world.chunkKey(0, 0))}/`, ''));
}

beforeEach(() => void vi.stubGlobal('indexedDB', new IDBFactory()));
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe('the cache', () => {
  it.each([
    [-3, -7],
    [19531, -19532],
  ])('serves the bytes of world.chunk round %i, %i', async (x, y) => {
    expect(await pageVisit(inChunk(x, y, SIZE))).toMatchObject({ cacheMisses: 9, generated: 9, cacheWrites: 9 });
    const again = await pageVisit(inChunk(x, y, SIZE));
    expect(again).toMatchObject({ cacheHits: 9, generated: 0, cacheWrites: 0, cacheFault: undefined });
    expect(again.chunks[0].source).toBe('cache');
  });

  it("never serves one world another's chunks", async () => {
    await pageVisit();
    expect(await pageVisit(VIEW, {}, await createWorld({ seed: 'another' }))).toMatchObject({ cacheHits: 0 });
    expect(await pageVisit()).toMatchObject({ cacheHits: 9 });
  });

  it('is left alone when turned off', async () => {
    await pageVisit(VIEW, { cache: false });
    expect(await indexedDB.databases()).toEqual([]);
  });

  it('still writes what was waiting when the manager was disposed', async () => {
    const { manager } = manage();
    await visit(manager, inChunk(0, 0));
    manager.dispose();
    expect(await pageVisit(inChunk(0, 0))).toMatchObject({ cacheHits: 1 });
  });

  it('evicts the chunk that has gone unused the longest', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const cache = { maxBytes: sizeAt(0, 0) + sizeAt(1, 0) + sizeAt(2, 0) - 1 };
    for (const x of [0, 1, 0, 2]) {
      vi.setSystemTime(Date.now() + 2 * REFRESH_MS);
      await pageVisit(inChunk(x, 0), { cache });
    }
    expect(await audit(cache.maxBytes)).toEqual(['0,0', '2,0']);
  });

  it('keeps one budget for two tabs that write at once', async () => {
    const cache = { maxBytes: 5 * sizeAt(0, 0) };
    await Promise.all([pageVisit(VIEW, { cache }), pageVisit(inChunk(1, 0, SIZE), { cache })]);
    expect((await audit(cache.maxBytes)).length).toBeGreaterThan(0);
  });

  it('counts a chunk once when two tabs both write it', async () => {
    await Promise.all([pageVisit(), pageVisit()]);
    expect(await audit()).toHaveLength(9);
  });
});

describe('a fault of the cache costs only time:', () => {
  it('IndexedDB is absent', async () => {
    vi.stubGlobal('indexedDB', undefined);
    expect(await pageVisit()).toMatchObject({ generated: 9, cacheMisses: 0 });
  });

  it('it throws on opening', async () => {
    vi.stubGlobal('indexedDB', { open: () => expect.fail('access denied') });
    expect(await pageVisit()).toMatchObject({ cacheWrites: 0, cacheFault: 'IndexedDB failed: access denied' });
  });

  it('it does not answer, is waited for only once, and is used again when it does', async () => {
    const factory = indexedDB;
    const request = {};
    vi.stubGlobal('indexedDB', { open: () => request });
    const { manager } = manage();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    for (const [focus, wait] of [
      [VIEW, CACHE_TIMEOUT_MS + 200],
      [inChunk(0, 5, SIZE), 200],
    ]) {
      manager.setFocus('player', focus);
      await vi.advanceTimersByTimeAsync(wait);
      expectTrueChunks(manager, 9);
    }
    expect(manager.stats()).toMatchObject({ cacheWritesPending: 0, cacheFault: expect.stringContaining('not answer') });

    vi.useRealTimers();
    const real = factory.open(NAME);
    real.onupgradeneeded = () => real.result.createObjectStore('chunks');
    request.result = await promisifyRequest(real);
    request.onsuccess();
    for (let i = 0; i < 50; i++) await nextTask();
    await visit(manager, VIEW);
    await quiet(manager);
    expect(manager.stats().cacheWrites).toBe(9);
  });

  it('it does not answer, and the manager is disposed', async () => {
    vi.stubGlobal('indexedDB', { open: () => ({}) });
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const { manager } = manage();
    const ready = visit(manager, VIEW);
    await nextTask();
    manager.dispose();
    expect(await ready).toBe(false);
    expect(vi.getTimerCount()).toBe(0);
  });

  it.each([
    [
      'a QuotaExceededError',
      () => {
        throw new DOMException('The disk is full', 'QuotaExceededError');
      },
    ],
    ['no error, as in Safari', (store) => store.transaction.abort()],
  ])('the quota is full, with %s, so old chunks make room and the write is made', async (_, refuse) => {
    await pageVisit();
    const { put } = IDBObjectStore.prototype;
    vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (value, key) {
      const request = put.call(this, value, key);
      // The write is refused for as long as the nine old chunks are there.
      if (key === 'total' && value > held) refuse(this);
      return request;
    });
    const held = await get('total', createStore(NAME, 'chunks'));
    expect(await pageVisit(inChunk(0, 3))).toMatchObject({
      cacheWrites: 1,
      cacheFault: expect.stringMatching(/quota/),
    });
    const stored = await audit(held / 2);
    expect(stored).toContain('0,3');
    expect(stored.length).toBeGreaterThan(1);
  });

  it.each([
    ['the browser closes the connection', (db) => forceCloseDatabase(db)],
    ['the connection closes without a word', (db) => db.close()],
    ['another tab deletes the database', () => promisifyRequest(indexedDB.deleteDatabase(NAME))],
  ])('%s', async (_, disturb) => {
    const open = vi.spyOn(indexedDB, 'open');
    const { manager } = manage();
    await visit(manager, VIEW);
    await quiet(manager);
    await disturb(open.mock.results[0].value.result);

    expect(await visit(manager, inChunk(0, 5, SIZE))).toBe(true);
    await quiet(manager);
    expectTrueChunks(manager, 9);
    expect(await pageVisit(inChunk(0, 5, SIZE))).toMatchObject({ cacheHits: 9 });
  });

  const bytes = encodeChunk(world.chunk(0, 0));
  it.each([
    ['has a flipped bit', { bytes: bytes.with(20, bytes[20] ^ 1), usedAt: 1 }],
    ['is cut short', { bytes: bytes.slice(0, 30), usedAt: 1 }],
    ["holds another place's chunk", { bytes: encodeChunk(world.chunk(1, 0)), usedAt: 1 }],
    ['is of an older form', { roads: [] }],
    ['is null', null],
  ])('a record %s, and is replaced', async (_, record) => {
    await pageVisit();
    await set(recordKey(`${nearKey(world.chunkKey(0, 0))}/0,0`), record, createStore(NAME, 'chunks'));
    expect(await pageVisit()).toMatchObject({ cacheHits: 8, cacheFault: expect.stringContaining('0, 0 was passed') });
    expect(await pageVisit()).toMatchObject({ cacheHits: 9, cacheFault: undefined });
  });

  it('its accounts are damaged, so it adds them up again', async () => {
    await pageVisit();
    await set('total', 'much', createStore(NAME, 'chunks'));
    await pageVisit(inChunk(0, 3));
    expect(await audit()).toHaveLength(10);
  });
});

describe('a database that is there already', () => {
  async function make(name, version, stores, contents = []) {
    const request = indexedDB.open(name, version);
    request.onupgradeneeded = () => {
      const [store] = stores.map((each) => request.result.createObjectStore(each));
      for (const [key, value] of contents) store.put(value, key);
    };
    return promisifyRequest(request);
  }

  it.each([
    ['a store named "chunks"', 1, ['chunks'], [['0,0', 'a house']]],
    ['that store still empty', 1, ['chunks'], []],
    [
      "keys like the cache's",
      1,
      ['chunks'],
      [
        ['total', 3],
        [['chunk', 'a'], 'a house'],
      ],
    ],
    ['other stores too', 1, ['chunks', 'saves'], [['total', 3]]],
    ['no such store', 1, ['saves'], [['save', 'precious']]],
    ['a later version', 7, ['chunks'], []],
  ])("and is the game's, with %s, is neither changed nor blocked", async (_, version, stores, contents) => {
    (await make('game', version, stores, contents)).close();
    const options = { cache: { name: 'game' } };
    const { manager } = manage(options);
    await visit(manager, inChunk(0, 0));
    await quiet(manager);
    expect(manager.stats().cacheFault).toContain('did not make the database "game"');

    const upgrade = indexedDB.open('game', version + 1);
    upgrade.onblocked = vi.fn();
    upgrade.onupgradeneeded = vi.fn();
    expect([...(await promisifyRequest(upgrade)).objectStoreNames]).toEqual(stores);
    expect(upgrade.onblocked).not.toHaveBeenCalled();
    expect(upgrade.onupgradeneeded.mock.calls[0][0].oldVersion).toBe(version);
    expect(await entries(createStore('game', stores[0]))).toEqual(contents);
    expect(await pageVisit(inChunk(0, 0), options)).toMatchObject({ cacheHits: 1 });
  });

  it("and is the cache's keeps what the game has put in it, when its accounts are lost", async () => {
    await pageVisit(inChunk(0, 0));
    const store = createStore(NAME, 'chunks');
    await Promise.all([set('save', 'precious', store), set('total', 'much', store)]);
    await pageVisit(inChunk(0, 3));
    expect(await get('save', store)).toBe('precious');
  });

  it.each([NAME, 'my-cache'])('and is a cache of version 0.1.0, named %s, goes on working', async (name) => {
    const key = world.chunkKey(0, 0);
    const [id, size, usedAt] = [`${nearKey(key)}/0,0`, sizeAt(0, 0), Date.now()];
    const record = { bytes: encodeChunk(world.chunk(0, 0)), key, usedAt };
    await make(
      name,
      1,
      ['chunks'],
      [
        [['chunk', id], record],
        [['use', usedAt, id], size],
        ['total', size],
      ],
    );
    expect(await pageVisit(VIEW, { cache: { name } })).toMatchObject({
      cacheHits: 1,
      cacheWrites: 8,
      cacheFault: undefined,
    });
    expect(await indexedDB.databases()).toEqual([{ name, version: 1 }]);
  });
});
