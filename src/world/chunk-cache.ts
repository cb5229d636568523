import { promisifyRequest } from 'idb-keyval';
import type { World } from '../engine/create-world.js';
import { nearKey } from '../engine/layers/chunk-keys.js';
import { isRecord, recordKey, STORE_NAME, type CacheRecord } from './cache-records.js';
import { CacheWriter } from './cache-writes.js';
import { Database } from './database.js';
import { decodeAt, keyOf, type Delivery, type Place } from './delivery.js';
import { describeFault } from './faults.js';

/** Writes gather for this long and share one transaction, since reads have to wait behind each. */
const WRITE_DELAY_MS = 50;
/** A chunk that is read is marked as used again only if its mark is older than this, which spares most rewrites. */
export const REFRESH_MS = 10 * 60_000;

type Keyed = Pick<World, 'chunkKey'>;

const idOf = (world: Keyed, { x, y }: Place) => `${nearKey(world.chunkKey(x, y))}/${keyOf(x, y)}`;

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
      this.database.fault = `The storage quota was full, so old chunks gave way: ${describeFault(error)}`;
    });
  }

  get fault(): string | undefined {
    return this.database.fault;
  }

  get writesPending(): number {
    return this.waiting.size + (this.writing?.size ?? 0);
  }

  /** A chunk is in doubt if it was made before a change to the settlements or highways, here or anywhere. */
  async read(world: Keyed, place: Place): Promise<{ delivery: Delivery; isInDoubt: boolean } | undefined> {
    const start = performance.now();
    const id = idOf(world, place);
    const record =
      this.waiting.get(id) ?? this.writing?.get(id) ?? (await this.database.attempt((db) => readRecord(db, id)));
    if (record === undefined) return undefined;
    try {
      if (!isRecord(record)) throw new Error('It is not in the form that this version writes.');
      const { bytes, key, witness, usedAt } = record;
      const chunk = decodeAt(place, bytes);
      const delivery: Delivery = { chunk, bytes, witness, source: 'cache', ms: performance.now() - start };
      const isInDoubt = key !== world.chunkKey(place.x, place.y);
      if (!isInDoubt && Math.abs(Date.now() - usedAt) > REFRESH_MS) this.write(world, delivery);
      return { delivery, isInDoubt };
    } catch (error) {
      this.database.fault = `The cached chunk ${place.x}, ${place.y} was passed over. ${describeFault(error)}`;
      return undefined;
    }
  }

  write(world: Keyed, { chunk, bytes, witness }: Delivery): void {
    this.waiting.set(idOf(world, chunk), { bytes, key: world.chunkKey(chunk.x, chunk.y), witness, usedAt: Date.now() });
    this.scheduleWrite();
  }

  /** Sends off what is waiting to be written, without waiting for it. */
  close(): void {
    clearTimeout(this.writeTimer);
    if (this.waiting.size > 0) void this.flush();
    this.database.close();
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
