import { createStore, type UseStore } from 'idb-keyval';
import { describeFault } from './faults.js';
import { startWatchdog } from './watchdog.js';

/** IndexedDB answers in milliseconds, or some hundreds when it opens. After this, generating is the faster way. */
export const CACHE_TIMEOUT_MS = 2000;
const STORE_NAME = 'chunks';

/** A connection to IndexedDB that never throws and never keeps its caller waiting for long. */
export class Database {
  fault?: string;
  private store?: UseStore;
  /** Operations that timed out and have still not answered. While there is one, no other is tried. */
  private overdue = 0;
  private readonly abandoners = new Set<() => void>();

  constructor(private readonly name: string) {}

  /** Resolves to what `operation` gives, or to `undefined` if it fails or is too slow. */
  attempt<T>(operation: (store: UseStore) => Promise<T>): Promise<T | undefined> {
    if (this.overdue > 0) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const settle = (value?: T) => {
        stopWatchdog();
        this.abandoners.delete(settle);
        resolve(value);
      };
      const answer = this.run(operation);
      const stopWatchdog = startWatchdog(CACHE_TIMEOUT_MS, () => {
        this.fault = `IndexedDB did not answer within ${CACHE_TIMEOUT_MS / 1000} s`;
        this.overdue++;
        void answer.then(() => this.overdue--);
        settle();
      });
      this.abandoners.add(settle);
      void answer.then(settle);
    });
  }

  /** Stops waiting for answers. IndexedDB still finishes the transactions that have begun. */
  close(): void {
    this.abandoners.forEach((abandon) => abandon());
    this.disconnect();
  }

  private async run<T>(operation: (store: UseStore) => Promise<T>): Promise<T | undefined> {
    let store: UseStore | undefined;
    try {
      store = this.store ??= this.connect();
      return await operation(store);
    } catch (error) {
      this.fault = `IndexedDB failed: ${describeFault(error)}`;
      // The connection may be closed for good, so the next operation opens another.
      if (store === this.store) this.disconnect();
      return undefined;
    }
  }

  private connect(): UseStore {
    const use = createStore(this.name, STORE_NAME);
    const store: UseStore = (mode, callback) =>
      use(mode, (objects) => {
        const { db } = objects.transaction;
        // An open connection would block another tab that deletes or upgrades the database.
        db.onversionchange = () => {
          db.close();
          if (this.store === store) this.store = undefined;
        };
        return callback(objects);
      });
    return store;
  }

  private disconnect(): void {
    const store = this.store;
    this.store = undefined;
    // idb-keyval shows its connection only to a transaction. If none can begin, there is nothing to close.
    void (async () => store?.('readonly', (objects) => objects.transaction.db.close()))().catch(() => {});
  }
}
