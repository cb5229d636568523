import { messageOf } from '../../demo/basics/notices.js';
import type { DesignStore, StoredDesign } from './design-store.js';

/** Milliseconds after which a write that is still under way is worth a word, and before one that failed is tried again. */
const SLOW_MS = 3000;
const RETRY_MS = 4000;

/** A design that is not yet safe, with the texts that storage may hold in its place. */
export interface Unsaved extends StoredDesign {
  readonly bases: readonly string[];
}

export interface AutosaveHooks {
  /** After each write that succeeds. `isForked` if another tab had changed the design, so that this is now a copy. */
  saved(autosave: Autosave, isForked: boolean): void;
}

/** Keeps one design stored. One write is under way at a time, and of the texts that wait for it only the last is kept. */
export class Autosave {
  id: string;
  name: string;
  text: string;
  /** Why the last write failed, until one succeeds. */
  fault?: string;
  /** Whether `text` has yet to be stored. */
  isUnsaved = false;
  private bases: readonly string[];
  private writing?: { text: string; since: number; done: Promise<void> };
  private retry?: ReturnType<typeof setTimeout>;

  /** With no `bases`, it is a new design, which is stored from its first `save`. */
  constructor(
    private readonly store: DesignStore,
    design: Unsaved,
    private readonly hooks: AutosaveHooks,
  ) {
    ({ id: this.id, name: this.name, text: this.text, bases: this.bases } = design);
  }

  /** Whether it has never been saved, nor asked to be. */
  get isNew(): boolean {
    return !this.isUnsaved && this.bases.length === 0;
  }

  get isSaving(): boolean {
    return this.writing !== undefined;
  }

  /** Why the design is at risk, if it is. */
  get trouble(): string | undefined {
    const isSlow = this.writing && performance.now() - this.writing.since > SLOW_MS;
    return this.fault ?? (isSlow ? "the browser's storage has not answered yet" : undefined);
  }

  get unsaved(): Unsaved {
    const { id, name, text, bases, writing } = this;
    return { id, name, text, bases: writing && writing.text !== text ? [...bases, writing.text] : bases };
  }

  /** Resolves once the text is stored, or `fault` says why it is not. */
  async save(text = this.text): Promise<void> {
    [this.text, this.isUnsaved] = [text, true];
    if (!this.writing) this.start();
    while (this.writing) await this.writing.done;
  }

  /** Writes no more. Resolves once the write that is under way has ended. */
  async stop(): Promise<void> {
    clearTimeout(this.retry);
    this.isUnsaved = false;
    await this.writing?.done;
  }

  private start(): void {
    clearTimeout(this.retry);
    const { id, name, text } = this;
    const done = this.store.write({ id, name, text }, this.bases).then(
      (entry) => {
        [this.id, this.bases, this.fault, this.writing] = [entry.id, [text], undefined, undefined];
        if (this.name === name) this.name = entry.name;
        this.isUnsaved &&= this.text !== text;
        if (this.isUnsaved) this.start();
        this.hooks.saved(this, entry.id !== id);
      },
      (error) => {
        const isFull = error instanceof Error && error.name === 'QuotaExceededError';
        this.fault = messageOf(error).replace(/\.$/, '') || (isFull ? "the browser's storage is full" : String(error));
        this.writing = undefined;
        if (this.isUnsaved) this.retry = setTimeout(() => this.start(), RETRY_MS);
      },
    );
    this.writing = { text, since: performance.now(), done };
  }
}
