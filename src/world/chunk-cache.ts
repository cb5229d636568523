import { get, promisifyRequest } from 'idb-keyval';
import type { World } from '../engine/create-world.js';
import { nearKey } from '../engine/layers/chunk-keys.js';
import { isRecord, putRecords, readTotal, recordKey, type CacheRecord } from './cache-records.js';
import { Database } from './database.js';
import { decodeAt, keyOf, type Delivery, type Place } from './delivery.js';
import { describeFault } from './faults.js';

/** Writes gather for this long and share one transaction, since reads have to wait behind each. */
const WRITE_DELAY_MS = 50;
/** A chunk that is read is marked as used again only if its mark is older than this, which spares most rewrites. */
export const REFRESH_MS = 10 * 60_000;

type Keyed = Pick<World, 'chunkKey'>;

const idOf = (world: Keyed, { x, y }: Place) => `${nearKey(world.chunkKey(x, y))}/${keyOf(x, y)}`;

/** Encoded chunks in IndexedDB. Whatever goes wrong, a read is at worst a miss. */
export class ChunkCache {
  writes = 0;
  private readonly database: Database;
  private waiting = new Map<string, CacheRecord>();
  private writing?: Map<string, CacheRecord>;
  private writeTimer?: ReturnType<typeof setTimeout>;

  constructor(
    name: string,
    private maxBytes: number,
  ) {
    this.database = new Database(name);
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
    const record = this.waiting.get(id) ?? (await this.database.attempt((store) => get<unknown>(recordKey(id), store)));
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
    await this.database.attempt((store) => store('readwrite', (objects) => this.commit(objects, batch)));
    this.writing = undefined;
    this.scheduleWrite();
  }

  private async commit(objects: IDBObjectStore, batch: Map<string, CacheRecord>): Promise<void> {
    let held = 0;
    const write = async () => {
      held = (await readTotal(objects)) ?? 0;
      await putRecords(objects, batch, this.maxBytes);
    };
    try {
      await Promise.all([promisifyRequest(objects.transaction), write()]);
      this.writes += batch.size;
    } catch (error) {
      // The disk holds less than the budget. With a lower one, the next write evicts old chunks to make room.
      if (held > 0 && (error as Error | null)?.name === 'QuotaExceededError')
        this.maxBytes = Math.min(this.maxBytes, held) / 2;
      abandon(objects.transaction);
      throw error;
    }
  }
}

/** A write that threw half way must not commit its first half. */
function abandon(transaction: IDBTransaction): void {
  try {
    transaction.abort();
  } catch {
    // It had already ended.
  }
}
