// Writes to the cache within its budget, and within the browser's quota when that is the smaller.

import { evictRecords, putRecords, sizeOf, STORE_NAME, type CacheRecord } from './records.js';

/**
 * The share of the stored bytes that stays, each time that one write meets a full quota. At first all stay: Firefox counts
 * deleted records against the quota until it is met, and gives their room back in the next transaction.
 */
const KEPT_SHARES = [1, 0.5, 0];
/** Milliseconds for which a full quota lowers the budget. That leaves the game room to save; and room may come back. */
export const LOW_BUDGET_MS = 10 * 60_000;

/** Safari gives no error at all, and a full disk can show as an unknown one. */
const mayBeQuota = (error: unknown): boolean =>
  !error || ['QuotaExceededError', 'UnknownError'].includes((error as Error).name);

export class CacheWriter {
  private lowBudget = { bytes: Infinity, until: 0 };

  constructor(
    private readonly maxBytes: number,
    /** Hears of a write that failed and will be tried again. */
    private readonly onFull: (error: unknown) => void,
  ) {}

  async write(db: IDBDatabase, batch: Map<string, CacheRecord>): Promise<void> {
    const batchBytes = [...batch.values()].reduce((sum, record) => sum + sizeOf(record), 0);
    for (let round = 0; ; round++) {
      const lowBytes = Date.now() < this.lowBudget.until ? this.lowBudget.bytes : Infinity;
      const budget = Math.min(this.maxBytes, Math.max(lowBytes, batchBytes));
      try {
        return await transact(db, (store) => putRecords(store, batch, budget));
      } catch (error) {
        if (!mayBeQuota(error) || round === KEPT_SHARES.length) throw error;
        this.onFull(error);
        // Eviction needs a transaction of its own, or it is undone with the write. It must use the same connection:
        // Firefox lets only the one that met the quota pass it, as even deleting needs to.
        const share = KEPT_SHARES[round];
        const held = await transact(db, (store) => evictRecords(store, share));
        if (held === 0) throw error;
        if (share > 0 && share < 1) this.lowBudget = { bytes: held * share, until: Date.now() + LOW_BUDGET_MS };
      }
    }
  }
}

/** Resolves once all of `change` is committed. Otherwise none of it is, and this rejects with the first cause. */
function transact<T>(db: IDBDatabase, change: (store: IDBObjectStore) => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const transaction = db.transaction(STORE_NAME, 'readwrite');
    const result = change(transaction.objectStore(STORE_NAME));
    let thrown: unknown = null;
    result.catch((error: Error | null) => {
      // The requests of an aborted transaction all fail so, whatever the cause.
      if (error?.name !== 'AbortError') thrown = error;
      try {
        transaction.abort();
      } catch {
        // It had already ended.
      }
    });
    transaction.oncomplete = () => resolve(result);
    transaction.onabort = () => reject(transaction.error ?? thrown);
  });
}
