import type { Style } from 'everstreet';
import { del, get, keys, set } from 'idb-keyval';
import { openStore } from '../page/storage.js';

/** Marks a name in a link as one of the user's own styles. */
export const OWN = 'own:';

/**
 * The user's own styles, in a database of their own so that the chunk cache never evicts them. Without a working
 * database they last until the page is closed.
 */
export class StyleShelf {
  private readonly styles = new Map<string, Style | undefined>();
  private readonly ask = openStore('everstreet-demo-styles', 'styles');
  readonly opened = this.ask((store) => keys<string>(store)).then(
    (names) => names.forEach((name) => this.styles.set(name, this.styles.get(name))),
    () => {}, // Nothing is lost yet. The user is told when a style cannot be kept.
  );

  get names(): string[] {
    return [...this.styles.keys()].sort();
  }

  async get(name: string): Promise<Style | undefined> {
    await this.opened;
    if (this.styles.has(name) && !this.styles.get(name))
      this.styles.set(name, await this.ask((store) => get<Style>(name, store)));
    return this.styles.get(name);
  }

  /** The style's own name, numbered if another style has it: every export from openstreetmap.org is called "map". */
  async nameFor(style: Style): Promise<string> {
    for (let count = 1; ; count++) {
      const name = count === 1 ? style.name : `${style.name} ${count}`;
      const holder = await this.get(name);
      if (!holder || JSON.stringify(holder) === JSON.stringify(style)) return name;
    }
  }

  /** Rejects if the style could not be stored, though it stays on the shelf for now. */
  keep(name: string, style: Style): Promise<void> {
    this.styles.set(name, style);
    return this.ask((store) => set(name, style, store));
  }

  forget(name: string): Promise<void> {
    this.styles.delete(name);
    return this.ask((store) => del(name, store));
  }
}
