import { get, update } from 'idb-keyval';
import { openStore } from '../demo/page/storage.js';

const CURRENT = 'current';

/** The autosaved design, as the text of its file, in a database that the chunk cache never touches. */
export class DesignStore {
  private readonly ask = openStore('everstreet-designs', 'designs');
  /** What this page last read or wrote. */
  private known?: string;
  /** Why what is stored must stay, until `release`. */
  private guard?: string;
  private writes: Promise<unknown> = Promise.resolve();

  async read(): Promise<string | undefined> {
    return (this.known = await this.ask((store) => get<string>(CURRENT, store)));
  }

  protect(reason: string): void {
    this.guard = reason;
  }

  /** The user has asked to replace the design, whichever is stored. */
  async release(): Promise<void> {
    this.guard = undefined;
    await this.read().catch(() => {});
  }

  /** Rejects, and stores nothing, if another tab has stored a design since this one looked. */
  write(text: string): Promise<void> {
    const written = this.writes.then(async () => {
      if (this.guard) throw new Error(this.guard);
      const replace = (stored?: string) => {
        if (stored === undefined || stored === this.known || stored === text) return text;
        throw new Error('another tab has saved a design since this one was opened');
      };
      await this.ask((store) => update<string>(CURRENT, replace, store));
      this.known = text;
    });
    this.writes = written.catch(() => {});
    return written;
  }
}
