// What the cache's object store holds, for all worlds together:
//
//   ['chunk', id]       a CacheRecord   id is the chunk's near key and its coordinates
//   ['use', usedAt, id] its size        the order of eviction
//   'total'             the sum of those sizes; added up again if it is missing
//
// All three change in one transaction, so the budget holds however many tabs write.

import { promisifyRequest } from 'idb-keyval';

export const STORE_NAME = 'chunks';
/** What IndexedDB spends on the keys and framing of a chunk's two entries, roughly. */
export const RECORD_OVERHEAD_BYTES = 256;
/** Entries fetched at a time while evicting. One round usually pays for a batch of writes. */
const EVICTION_ROUND = 32;
const TOTAL = 'total';

export interface CacheRecord {
  bytes: Uint8Array;
  /** The whole `chunkKey` under which it was made, or last confirmed. */
  key: string;
  witness: string | undefined;
  /** Milliseconds since 1970. */
  usedAt: number;
}

export const recordKey = (id: string): IDBValidKey => ['chunk', id];
export const sizeOf = ({ bytes }: CacheRecord): number => bytes.length + RECORD_OVERHEAD_BYTES;

export function isRecord(value: unknown): value is CacheRecord {
  const record = value as Partial<CacheRecord> | undefined;
  return record?.bytes instanceof Uint8Array && Number.isFinite(record.usedAt);
}

const isSize = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

const allRecords = () => IDBKeyRange.bound(['chunk', ''], ['chunk', []]);
const allUses = () => IDBKeyRange.bound(['use', -Infinity], ['use', Infinity]);

/** How many entries there are of each kind. `others` are those that the cache would not have written. */
export async function countEntries(store: IDBObjectStore) {
  const [all, records, uses, total] = await Promise.all(
    [undefined, allRecords(), allUses(), TOTAL].map((keys) => promisifyRequest(store.count(keys))),
  );
  return { records, uses, others: all - records - uses - total };
}

async function readTotal(store: IDBObjectStore): Promise<number> {
  const total = await promisifyRequest<unknown>(store.get(TOTAL));
  if (isSize(total)) return total;
  const sizes = await promisifyRequest<unknown[]>(store.getAll(allUses()));
  return sizes.filter(isSize).reduce((sum, size) => sum + size, 0);
}

/** Evicts all but a share of the stored bytes, and returns how many there were. It only deletes, so it needs no room. */
export async function evictRecords(store: IDBObjectStore, keptShare: number): Promise<number> {
  const held = await readTotal(store);
  if (keptShare > 0) await evict(store, held, held * keptShare);
  else for (const keys of [allRecords(), allUses()]) store.delete(keys);
  store.delete(TOTAL);
  return held;
}

/** Stores records, and then evicts the least lately used until the store is within `maxBytes`. */
export async function putRecords(store: IDBObjectStore, records: Map<string, CacheRecord>, maxBytes: number) {
  let total = await readTotal(store);
  const replaced = await Promise.all([...records.keys()].map((id) => forgetUse(store, id)));
  for (const size of replaced) total -= size;
  for (const [id, record] of records) {
    store.put(record, recordKey(id));
    store.put(sizeOf(record), ['use', record.usedAt, id]);
    total += sizeOf(record);
  }
  store.put(await evict(store, total, maxBytes), TOTAL);
}

/** Takes a chunk out of the order of eviction, and returns the size that it was counted at. */
async function forgetUse(store: IDBObjectStore, id: string): Promise<number> {
  const record = await promisifyRequest<unknown>(store.get(recordKey(id)));
  if (!isRecord(record)) return 0;
  const use = ['use', record.usedAt, id];
  const size = await promisifyRequest<unknown>(store.get(use));
  store.delete(use);
  return isSize(size) ? size : 0;
}

/** Returns the total that is left. */
async function evict(store: IDBObjectStore, total: number, maxBytes: number): Promise<number> {
  while (total > maxBytes) {
    const [uses, sizes] = await Promise.all([
      promisifyRequest(store.getAllKeys(allUses(), EVICTION_ROUND)),
      promisifyRequest<unknown[]>(store.getAll(allUses(), EVICTION_ROUND)),
    ]);
    if (uses.length === 0) return 0;
    for (let i = 0; i < uses.length && total > maxBytes; i++) {
      const [, , id] = uses[i] as [string, number, string];
      const size = sizes[i];
      store.delete(uses[i]);
      store.delete(recordKey(String(id)));
      if (isSize(size)) total -= size;
    }
  }
  return total;
}
