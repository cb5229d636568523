// The designs of this browser, in a database that the chunk cache never touches. A design's id is the key of the text
// of its file. Its name lies under a key of its own, so that a list can be read without any text.
import { createStore, promisifyRequest as answerTo, type UseStore } from 'idb-keyval';

/** The one design of Everstreet 0.1.0, which has a text and no label. */
export const FIRST_ID = 'current';
const FIRST_NAME = 'Autosaved design';
const LABEL = 'label:';
const LABEL_VERSION = 1;

export interface Entry {
  readonly id: string;
  readonly name: string;
  /** Milliseconds since 1970, or 0 if that is not known. */
  readonly savedAt: number;
}

export interface StoredDesign extends Pick<Entry, 'id' | 'name'> {
  readonly text: string;
}

export const newId = (): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(5)), (byte) => byte.toString(16).padStart(2, '0')).join('');

export class DesignStore {
  private database?: UseStore;

  /** The last saved comes first. */
  list(): Promise<Entry[]> {
    return this.transact('readonly', entriesIn);
  }

  read(id: string): Promise<StoredDesign | undefined> {
    return this.transact('readonly', (store) => designIn(store, id));
  }

  /**
   * Stores a design, if what is stored under its id is one of `bases`, the texts that it was made from. Anything else is
   * another tab's work, and stays: the design then gets a new id. Resolves to the id and the name that it has now.
   */
  write({ id, name, text }: StoredDesign, bases: readonly string[]): Promise<Entry> {
    return this.transact('readwrite', async (store) => {
      const stored = await designIn(store, id);
      const isOwn = stored && (stored.text === text || bases.includes(stored.text));
      const entry = {
        id: stored && !isOwn ? newId() : id,
        name: isOwn ? stored.name : freeName(name, await entriesIn(store)),
        savedAt: Date.now(),
      };
      store.put(text, entry.id);
      putLabel(store, entry);
      return entry;
    });
  }

  rename(id: string, name: string): Promise<void> {
    return this.transact('readwrite', async (store) => {
      if (await answerTo(store.count(id))) putLabel(store, { ...(await entryIn(store, id)), name });
    });
  }

  /** Resolves to what was stored. */
  remove(id: string): Promise<StoredDesign | undefined> {
    return this.transact('readwrite', async (store) => {
      const stored = await designIn(store, id);
      store.delete(id);
      store.delete(LABEL + id);
      return stored;
    });
  }

  /** It has no time limit: a transaction that is given up on still commits, and then nobody knows what is stored. */
  private async transact<Answer>(mode: IDBTransactionMode, work: (store: IDBObjectStore) => Promise<Answer>) {
    this.database ??= createStore('everstreet-designs', 'designs');
    return this.database(
      mode,
      (store) =>
        new Promise<Answer>((resolve, reject) => {
          const { transaction } = store;
          const answer = work(store);
          transaction.oncomplete = () => resolve(answer);
          // Safari gives no error when its storage is full.
          const refuse = (error: unknown) => reject(error ?? new Error("the browser's storage may be full"));
          transaction.onabort = () => refuse(transaction.error);
          answer.catch((error) => {
            refuse(error);
            if (!transaction.error) transaction.abort();
          });
        }),
    );
  }
}

function putLabel(store: IDBObjectStore, { id, name, savedAt }: Entry): void {
  store.put({ version: LABEL_VERSION, name, savedAt }, LABEL + id);
}

async function entryIn(store: IDBObjectStore, id: string): Promise<Entry> {
  const label = await answerTo<Partial<Entry> | undefined>(store.get(LABEL + id));
  return { id, name: label?.name ?? FIRST_NAME, savedAt: label?.savedAt ?? 0 };
}

async function designIn(store: IDBObjectStore, id: string): Promise<StoredDesign | undefined> {
  const [text, { name }] = await Promise.all([answerTo<unknown>(store.get(id)), entryIn(store, id)]);
  return typeof text === 'string' ? { id, name, text } : undefined;
}

async function entriesIn(store: IDBObjectStore): Promise<Entry[]> {
  const ids = (await answerTo(store.getAllKeys())).map(String).filter((key) => !key.startsWith(LABEL));
  const entries = await Promise.all(ids.map((id) => entryIn(store, id)));
  return entries.sort((a, b) => b.savedAt - a.savedAt);
}

function freeName(wanted: string, entries: readonly Entry[]): string {
  const taken = new Set(entries.map(({ name }) => name));
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted} (${count})`;
  return name;
}
