// Opens the cache's database, and makes sure that it is not a game's own.

import { promisifyRequest } from 'idb-keyval';
import { countEntries, STORE_NAME } from './records.js';

export const DEFAULT_CACHE_NAME = 'everstreet-chunks';
/** An empty object store that marks a database as the cache's, and gives the version of its layout. */
const MARKER = 'everstreet-cache-1';

/** If the name belongs to another database, that is only looked at: the cache goes beside it, and says so. */
export async function openCache(name: string, notify: (notice: string) => void): Promise<IDBDatabase> {
  const named = await openIfOwn(name);
  if (named) return named;
  const otherName = `${name}.${DEFAULT_CACHE_NAME}`;
  const beside = await openIfOwn(otherName);
  if (!beside) throw new Error(`the cache made neither "${name}" nor "${otherName}". Give cache.name another name.`);
  notify(`The cache did not make the database "${name}", so it leaves that alone and uses "${otherName}".`);
  return beside;
}

async function openIfOwn(name: string): Promise<IDBDatabase | undefined> {
  // With no version, a database that exists is never upgraded.
  const request = indexedDB.open(name);
  request.onupgradeneeded = () => [STORE_NAME, MARKER].forEach((store) => request.result.createObjectStore(store));
  const db = await promisifyRequest(request);
  // An open connection would block whoever deletes or upgrades the database.
  db.onversionchange = () => db.close();
  let isOwn = false;
  try {
    isOwn = await wasMadeByCache(db);
    return isOwn ? db : undefined;
  } finally {
    if (!isOwn) db.close();
  }
}

async function wasMadeByCache(db: IDBDatabase): Promise<boolean> {
  const stores = db.objectStoreNames;
  if (db.version !== 1 || !stores.contains(STORE_NAME)) return false;
  if (stores.length > 1) return stores.length === 2 && stores.contains(MARKER);

  // Version 0.1.0 left no marker, so its caches are known by what they hold.
  const store = db.transaction(STORE_NAME).objectStore(STORE_NAME);
  if (store.keyPath !== null || store.autoIncrement || store.indexNames.length > 0) return false;
  const { records, uses, others } = await countEntries(store);
  return others === 0 && (db.name === DEFAULT_CACHE_NAME || (records > 0 && uses > 0));
}
