import type { Style } from 'everstreet';
import { createStore, get, keys, promisifyRequest, type UseStore } from 'idb-keyval';
import { fingerprintOf, type OwnName } from './style-name.js';

export { OWN } from './style-name.js';

/** Each record is a style, which states its own version, under the name that it has on the shelf. */
const DATABASE = 'everstreet-demo-styles';
/** Milliseconds for which a link waits for a database that may never answer. */
const PATIENCE_MS = 5000;

export interface OwnStyle {
  /** It may gain a number while it is being stored, if another tab has just taken the name. */
  name: string;
  readonly fingerprint: string;
  /** Undefined if the browser could not read it back. */
  readonly style: Style | undefined;
  isStored: boolean;
}

/** Every export from openstreetmap.org is called "map", so a name that another style has gets a number. */
const numbered = (name: string, count: number) => (count === 1 ? name : `${name} ${count}`);

/**
 * The user's own styles, in a database of their own so that the chunk cache never evicts them. Without a working
 * database they last until the page is closed. It sends `change` when its list changes, in this tab or another.
 */
export class StyleShelf extends EventTarget {
  /** Whether the database has answered or refused. */
  isRead = false;
  /** Settles when it has, or has taken too long. An answer that comes later still counts. */
  readonly opened: Promise<void>;
  private held: OwnStyle[] = [];
  /** Those whose records are still to be deleted. */
  private readonly leaving = new Set<OwnStyle>();
  private readonly tabs = new BroadcastChannel(DATABASE);
  private store?: UseStore;
  private queue: Promise<unknown> = Promise.resolve();

  constructor() {
    super();
    this.tabs.onmessage = () => void this.read();
    this.opened = new Promise((resolve) => {
      setTimeout(resolve, PATIENCE_MS);
      void this.read().then(resolve);
    });
  }

  get all(): OwnStyle[] {
    return this.held.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  }

  get names(): string[] {
    return this.all.map(({ name }) => name);
  }

  /** By its content if there is a fingerprint, whatever it is called here. */
  find({ name, fingerprint }: OwnName): OwnStyle | undefined {
    const alike = this.held.filter((own) => own.fingerprint === (fingerprint ?? own.fingerprint));
    return alike.find((own) => own.name === name) ?? (fingerprint ? alike[0] : undefined);
  }

  async get(name: string): Promise<Style | undefined> {
    await this.opened;
    const style = this.find({ name })?.style;
    return style && { ...style, name };
  }

  /** Puts a style on the shelf at once. `stored` rejects if it could not be stored, though it stays for now. */
  keep(style: Style): { own: OwnStyle; stored: Promise<void> } {
    const fingerprint = fingerprintOf(style);
    const holder = (count: number) => this.find({ name: numbered(style.name, count) });
    let count = 1;
    while ((holder(count)?.fingerprint ?? fingerprint) !== fingerprint) count++;
    const own = holder(count) ?? { name: numbered(style.name, count), fingerprint, style, isStored: false };
    if (!this.held.includes(own)) this.hold([...this.held, own]);

    // Choosing the name and writing under it are one transaction, so that no other tab can come between them.
    const stored = this.write(
      async (records) => {
        for (let next = count; ; next++) {
          const name = numbered(style.name, next);
          const record = await promisifyRequest<Style | undefined>(records.get(name));
          if (record === undefined) records.add({ ...style, name }, name);
          if (record === undefined || fingerprintOf(record) === fingerprint) return name;
        }
      },
      (name) => {
        Object.assign(own, { name, isStored: true });
        this.hold(
          this.held.filter((other) => other === own || other.name !== name || other.fingerprint !== fingerprint),
        );
      },
    );
    return { own, stored };
  }

  /** Takes a style off the shelf at once. If this rejects, it is back. */
  async forget(own: OwnStyle): Promise<void> {
    this.leaving.add(own);
    this.hold(this.held.filter((other) => other !== own));
    try {
      await this.write(async (records) => {
        // Another tab may have given the name to another style by now.
        const isSame = !own.style || fingerprintOf(await promisifyRequest(records.get(own.name))) === own.fingerprint;
        if (isSame) records.delete(own.name);
      });
    } catch (error) {
      if (!own.isStored) return;
      if (this.find(own)?.name !== own.name) this.hold([...this.held, own]);
      throw error;
    } finally {
      this.leaving.delete(own);
    }
  }

  private hold(styles: OwnStyle[]): void {
    this.held = styles;
    this.dispatchEvent(new Event('change'));
  }

  /** One at a time, so that a slow reading cannot undo a later change. */
  private enqueue(job: (store: UseStore) => Promise<void>): Promise<void> {
    const done = this.queue.then(() => job((this.store ??= createStore(DATABASE, 'styles'))));
    this.queue = done.catch(() => {});
    return done;
  }

  private write<Result>(
    change: (records: IDBObjectStore) => Promise<Result>,
    onCommit?: (result: Result) => void,
  ): Promise<void> {
    return this.enqueue(async (store) => {
      const [result] = await store('readwrite', (records) =>
        Promise.all([change(records), promisifyRequest(records.transaction)]),
      ).catch((error) => {
        // Safari gives no error for a full disk.
        throw error ?? new Error("the browser's storage may be full");
      });
      onCommit?.(result);
      this.tabs.postMessage('change');
    });
  }

  private read(): Promise<void> {
    const finish = (styles: OwnStyle[]) => {
      this.isRead = true;
      this.hold(styles);
    };
    return this.enqueue(async (store) => {
      const found: OwnStyle[] = [];
      // One by one, so that a record that cannot be read does not hide the rest.
      for (const name of await keys<string>(store)) {
        const style = await get<Style>(name, store).catch(() => undefined);
        found.push({ name, fingerprint: fingerprintOf(style), style, isStored: true });
      }
      const twin = (own: OwnStyle, among: Iterable<OwnStyle>) =>
        [...among].find(({ name, fingerprint }) => name === own.name && fingerprint === own.fingerprint);
      const stored = found.filter((own) => !twin(own, this.leaving)).map((own) => twin(own, this.held) ?? own);
      finish([...new Set([...stored, ...this.held.filter(({ isStored }) => !isStored)])]);
    }).catch(() => finish(this.held)); // Nothing is lost yet. The user is told when a style cannot be kept.
  }
}
