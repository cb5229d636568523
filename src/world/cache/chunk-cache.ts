import { promisifyRequest } from 'idb-keyval';
import { KEY_SEPARATOR } from '../../engine/chunk-maker.js';
import { encodeChunk } from '../../engine/core/chunk/codec.js';
import { makerOf, type World } from '../../engine/create-world.js';
import { nearKey } from '../../engine/runtime/keys.js';
import { decodeAt, keyOf, type Delivery, type Place } from '../basics/delivery.js';
import { describeFault } from '../basics/faults.js';
import type { Doubted, Salvage } from '../workers/make-chunk.js';
import { Database } from './database.js';
import { isRecord, recordKey, STORE_NAME, type CacheRecord } from './records.js';
import { CacheWriter } from './writes.js';

/** Writes gather for this long and share one transaction, since reads have to wait behind each. */
const WRITE_DELAY_MS = 50;
/** A chunk that is read is marked as used again only if its mark is older than this, which spares most rewrites. */
export const REFRESH_MS = 10 * 60_000;

const idOf = (world: World, { x, y }: Place) => `${nearKey(world.chunkKey(x, y))}/${keyOf(x, y)}`;

/** The key of the built-in layers, and then `id=key` for each of the game's. */
const partsOf = (key: unknown) => String(key).split(KEY_SEPARATOR);
const layerOf = (part: string) => part.split('=')[0];

const readRecord = (db: IDBDatabase, id: string) =>
  promisifyRequest<unknown>(db.transaction(STORE_NAME).objectStore(STORE_NAME).get(recordKey(id)));

/** Encoded chunks in IndexedDB. Whatever goes wrong, a read is at worst a miss. */
export class ChunkCache {
  writes = 0;
  private readonly database: Database;
  private readonly writer: CacheWriter;
  private waiting = new Map<string, CacheRecord>();
  private writing?: Map<string, CacheRecord>;
  private writeTimer?: ReturnType<typeof setTimeout>;

  constructor(name: string, maxBytes: number) {
    this.database = new Database(name);
    this.writer = new CacheWriter(maxBytes, (error) => {
      this.database.fault = `The storage quota was full, so the cache made room: ${describeFault(error)}`;
    });
  }

  get fault(): string | undefined {
    return this.database.fault;
  }

  get writesPending(): number {
    return this.waiting.size + (this.writing?.size ?? 0);
  }

  /** A chunk is in doubt if it was made before a change to the settlements or highways, anywhere, or to the game's layers. */
  async read(world: World, place: Place): Promise<{ delivery: Doubted; isInDoubt: boolean } | undefined> {
    const start = performance.now();
    const record = await this.recordAt(world, place);
    if (record === undefined) return undefined;
    try {
      if (!isRecord(record)) throw new Error('It is not in the form that this version writes.');
      const { bytes, key, witness, usedAt } = record;
      const chunk = decodeAt(place, bytes);
      const delivery: Doubted = { chunk, bytes, witness, source: 'cache', ms: performance.now() - start };
      const isInDoubt = key !== world.chunkKey(place.x, place.y);
      if (!isInDoubt && Math.abs(Date.now() - usedAt) > REFRESH_MS) this.write(world, delivery);
      if (isInDoubt && world.layers) delivery.salvage = await this.salvage(world, place, record);
      else if (chunk.layers && !world.layers) {
        delete (chunk as { layers?: unknown }).layers;
        delivery.bytes = encodeChunk(chunk);
      }
      return { delivery, isInDoubt };
    } catch (error) {
      this.database.fault = `The cached chunk ${place.x}, ${place.y} was passed over. ${describeFault(error)}`;
      return undefined;
    }
  }

  write(world: World, { chunk, bytes, witness }: Delivery): void {
    // A layer that threw is left out of the key, so that it is tried again.
    const parts = partsOf(world.chunkKey(chunk.x, chunk.y));
    const key = parts.filter((part) => !chunk.layers?.[layerOf(part)]?.error).join(KEY_SEPARATOR);
    this.waiting.set(idOf(world, chunk), { bytes, key, witness, usedAt: Date.now() });
    this.scheduleWrite();
  }

  /** Sends off what is waiting to be written, without waiting for it. */
  close(): void {
    clearTimeout(this.writeTimer);
    if (this.waiting.size > 0) void this.flush();
    this.database.close();
  }

  private async recordAt(world: World, place: Place): Promise<unknown> {
    const id = idOf(world, place);
    return this.waiting.get(id) ?? this.writing?.get(id) ?? this.database.attempt((db) => readRecord(db, id));
  }

  private async salvage(world: World, { x, y }: Place, { bytes, key }: CacheRecord): Promise<Salvage> {
    const [[base, ...wanted], held] = [partsOf(world.chunkKey(x, y)), partsOf(key)];
    const [kept, stale] = [true, false].map((isKept) =>
      wanted.filter((part) => held.includes(part) === isKept).map(layerOf),
    );
    const read = makerOf(world)?.layers?.chunksRead(x, y, stale) ?? [];
    const neighbours = await Promise.all(
      read.map(async ({ i, j }) => {
        const record = i === x && j === y ? undefined : await this.recordAt(world, { x: i, y: j });
        return isRecord(record) && partsOf(record.key)[0] === partsOf(world.chunkKey(i, j))[0] ? [record.bytes] : [];
      }),
    );
    return { bytes, isSure: held[0] === base, kept, neighbours: neighbours.flat() };
  }

  private scheduleWrite(): void {
    if (this.waiting.size > 0 && !this.writing) this.writeTimer ??= setTimeout(() => this.flush(), WRITE_DELAY_MS);
  }

  private async flush(): Promise<void> {
    const batch = (this.writing = this.waiting);
    this.waiting = new Map();
    this.writeTimer = undefined;
    await this.database.attempt(async (db) => {
      await this.writer.write(db, batch);
      this.writes += batch.size;
    });
    this.writing = undefined;
    this.scheduleWrite();
  }
}
