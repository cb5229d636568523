import { createStore, type UseStore } from 'idb-keyval';

/** Milliseconds to wait for a database that may never answer. */
const PATIENCE_MS = 5000;

/** Returns a function that puts requests to a database, and always settles. */
export function openStore(database: string, name: string) {
  let store: UseStore | undefined;
  return <Answer>(request: (store: UseStore) => Promise<Answer>) =>
    new Promise<Answer>((resolve, reject) => {
      setTimeout(() => reject(new Error("the browser's storage does not answer")), PATIENCE_MS);
      request((store ??= createStore(database, name))).then(resolve, reject);
    });
}
