import { notify, withdraw } from './basics/notices.js';
import { areNamesakes, readOwnName, writeOwnName } from './own-styles/style-name.js';
import type { OwnStyle, StyleShelf } from './own-styles/style-shelf.js';
import type { Resolution } from './recipe-of.js';

type Doubts = Pick<Resolution, 'missing' | 'guessed' | 'warnings'>;

/** The own styles that the world on screen lacks or had to guess, and the notices that say so. */
export class LinkedStyles {
  private doubts: Doubts = { missing: [], guessed: [], warnings: [] };
  private told: string[] = [];

  constructor(private readonly shelf: StyleShelf) {}

  /** Whether the world on screen stands in for one that waits for a style. */
  get isPending(): boolean {
    return this.doubts.missing.length > 0;
  }

  /** Whether a style that it waits for is on the shelf by now. */
  get hasArrived(): boolean {
    return this.doubts.missing.some((text) => this.shelf.find(readOwnName(text)!)?.style);
  }

  /** For a new world. The notices about the last one go. */
  show(doubts: Doubts = { missing: [], guessed: [], warnings: [] }): void {
    this.doubts = doubts;
    this.refresh();
  }

  /** Why a style is missing changes with the shelf. A notice that was dismissed stays so while it is the same. */
  refresh(): void {
    const before = this.told;
    this.told = [...this.doubts.warnings, ...this.doubts.missing.map((text) => this.explain(readOwnName(text)!.name))];
    before.filter((message) => !this.told.includes(message)).forEach(withdraw);
    this.told.filter((message) => !before.includes(message)).forEach(notify);
  }

  private explain(name: string): string {
    const namesake = this.shelf.find({ name });
    let why = 'is not stored in this browser';
    if (!this.shelf.isRead) why = "has not come from the browser's storage";
    else if (namesake) why = namesake.style ? `${why} (the one of that name is different)` : 'could not be read';
    return `The style "${name}" ${why}, so this is not yet the link's world. Drop its .style.json file or its map here.`;
  }

  isMissing(entry: string): boolean {
    return this.doubts.missing.includes(entry);
  }

  /** The entry of the link that a new style is, or may be. */
  entryFor(own: OwnStyle): string | undefined {
    const { missing, guessed } = this.doubts;
    const fits = (text: string, isSure: boolean) => {
      const { name, fingerprint } = readOwnName(text)!;
      return isSure && fingerprint ? fingerprint === own.fingerprint : areNamesakes(name, own.name);
    };
    return (
      missing.find((text) => text === writeOwnName(own)) ??
      missing.find((text) => fits(text, true)) ??
      guessed.find((text) => fits(text, false))
    );
  }
}
