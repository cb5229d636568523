import { Autosave, type Unsaved } from './autosave.js';
import { DesignStore, FIRST_ID, newId, type Entry, type StoredDesign } from './design-store.js';
import { rescue, rescued } from './rescue.js';

/** Milliseconds to wait for a read. Unlike a write, it can be given up on. */
const PATIENCE_MS = 20_000;

/**
 * The designs of this browser: those that are stored, and those that this page is still trying to store. It sends `change`
 * when the list changes, and `fork`, with the new name, when a design becomes a copy since another tab has changed it.
 */
export class Library extends EventTarget {
  /** What was deleted since the page opened, and can be brought back. */
  readonly deleted = new Map<string, StoredDesign>();
  private readonly store = new DesignStore();
  private listed: Entry[] = [];
  private readonly autosaves = new Set<Autosave>();
  /** For each design that has a rescued record, how to take that back. */
  private readonly rescues = new Map<Autosave, () => void>();

  constructor() {
    super();
    for (const { design, forget } of rescued()) {
      const autosave = this.track(design);
      this.rescues.set(autosave, forget);
      void autosave.save();
    }
  }

  get unsaved(): Autosave[] {
    return [...this.autosaves].filter(({ isUnsaved }) => isUnsaved);
  }

  /** The last saved comes first. */
  async list(): Promise<Entry[]> {
    this.listed = await patiently(this.store.list());
    // Another tab may have gone on with a design that was deleted here.
    for (const { id } of this.listed) this.deleted.delete(id);
    return this.known;
  }

  /** The list without asking storage: what it last answered, and what is waiting for it. */
  get known(): Entry[] {
    const stored = this.listed.filter(({ id }) => !this.deleted.has(id));
    const waiting = this.unsaved.filter(({ id }) => !stored.some((entry) => entry.id === id));
    return [...waiting.map(({ id, name }) => ({ id, name, savedAt: 0 })), ...stored];
  }

  /** The design that a link means if it names none. */
  async usualId(): Promise<string | undefined> {
    const entries = await this.list();
    return (entries.find(({ id }) => id === FIRST_ID) ?? entries[0])?.id;
  }

  async open(id: string): Promise<Autosave | undefined> {
    const waiting = this.unsaved.find((autosave) => autosave.id === id);
    if (waiting) return waiting;
    const stored = await patiently(this.store.read(id));
    return stored && this.track({ ...stored, bases: [stored.text] });
  }

  /** It is stored from its first `save`. */
  create(name: string, text: string): Autosave {
    return this.track({ id: newId(), name, text, bases: [] });
  }

  async read(id: string): Promise<StoredDesign> {
    const design = this.unsaved.find((autosave) => autosave.id === id) ?? (await patiently(this.store.read(id)));
    if (!design) throw new Error('It is no longer stored in this browser.');
    return design;
  }

  /** Resolves to the id of the copy. `change` makes the copy's text from the original's. */
  async duplicate(id: string, change = (text: string) => text): Promise<string> {
    const { name, text } = await this.read(id);
    const copy = this.create(`${name} copy`, change(text));
    await copy.save();
    return copy.id;
  }

  async rename(id: string, name: string): Promise<void> {
    for (const autosave of this.autosavesOf(id)) {
      autosave.name = name;
      if (autosave.isNew) void autosave.save();
    }
    await this.store.rename(id, name);
    this.dispatchEvent(new Event('change'));
  }

  async remove(id: string): Promise<void> {
    const autosaves = this.autosavesOf(id);
    const waiting = autosaves.find(({ isUnsaved }) => isUnsaved);
    await Promise.all(autosaves.map((autosave) => autosave.stop()));
    const stored = await this.store.remove(id).catch((error) => {
      void waiting?.save();
      throw error;
    });
    autosaves.forEach((autosave) => this.forgetRescue(autosave));
    const design = waiting?.unsaved ?? stored;
    if (design) this.deleted.set(id, design);
    this.dispatchEvent(new Event('change'));
  }

  async restore(id: string): Promise<void> {
    const design = this.deleted.get(id);
    if (!design) return;
    this.deleted.delete(id);
    await this.track({ ...design, bases: [] }).save();
    this.dispatchEvent(new Event('change'));
  }

  /** For when the page may be about to close. */
  rescueUnsaved(): void {
    for (const autosave of this.unsaved) {
      this.forgetRescue(autosave);
      this.rescues.set(autosave, rescue(autosave.unsaved));
    }
  }

  private autosavesOf(id: string): Autosave[] {
    return [...this.autosaves].filter((autosave) => autosave.id === id);
  }

  private forgetRescue(autosave: Autosave): void {
    this.rescues.get(autosave)?.();
    this.rescues.delete(autosave);
  }

  private track(design: Unsaved): Autosave {
    const autosave = new Autosave(this.store, design, {
      saved: ({ name, isUnsaved }, isForked) => {
        if (!isUnsaved) this.forgetRescue(autosave);
        if (isForked) this.dispatchEvent(new CustomEvent('fork', { detail: name }));
        this.dispatchEvent(new Event('change'));
      },
    });
    this.autosaves.add(autosave);
    return autosave;
  }
}

function patiently<Answer>(request: Promise<Answer>): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("The browser's storage does not answer.")), PATIENCE_MS);
    void request.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
