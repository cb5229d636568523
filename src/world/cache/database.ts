import { describeFault } from '../basics/faults.js';
import { startWatchdog } from '../workers/watchdog.js';
import { openCache } from './ownership.js';

/** IndexedDB answers in milliseconds, or some hundreds when it opens. After this, generating is the faster way. */
export const CACHE_TIMEOUT_MS = 2000;

/** A connection to the cache's database that never throws and never keeps its caller waiting for long. */
export class Database {
  fault?: string;
  private connection?: Promise<IDBDatabase>;
  /** Operations that timed out and have still not answered. While there is one, no other is tried. */
  private overdue = 0;
  private readonly answers = new Set<Promise<unknown>>();
  private readonly abandoners = new Set<() => void>();

  constructor(private readonly name: string) {}

  /** Resolves to what `operation` gives, or to `undefined` if it fails or is too slow. */
  attempt<T>(operation: (db: IDBDatabase) => Promise<T>): Promise<T | undefined> {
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
      this.answers.add(answer);
      void answer.then(settle).then(() => this.answers.delete(answer));
    });
  }

  /** Stops waiting for answers. The operations that have begun still finish. */
  close(): void {
    this.abandoners.forEach((abandon) => abandon());
    void Promise.all(this.answers).then(() => this.disconnect());
  }

  private async run<T>(operation: (db: IDBDatabase) => Promise<T>): Promise<T | undefined> {
    const connection = (this.connection ??= this.connect());
    try {
      return await operation(await connection);
    } catch (error) {
      this.fault = `IndexedDB failed: ${describeFault(error)}`;
      // The connection may be closed for good, so the next operation opens another.
      if (connection === this.connection) this.disconnect();
      return undefined;
    }
  }

  private connect(): Promise<IDBDatabase> {
    const connection = openCache(this.name, (notice) => (this.fault = notice));
    const forget = () => connection === this.connection && this.disconnect();
    connection.then(
      (db) => {
        db.addEventListener('versionchange', forget);
        db.addEventListener('close', forget);
      },
      () => {}, // The operations that wait for it report this.
    );
    return connection;
  }

  private disconnect(): void {
    this.connection?.then((db) => db.close()).catch(() => {});
    this.connection = undefined;
  }
}
