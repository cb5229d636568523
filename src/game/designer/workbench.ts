import type { Recipe } from 'everstreet';
import { messageOf, notify } from '../demo/page/notices.js';
import { designText } from './design-file.js';
import type { DesignStore } from './design-store.js';
import { draftOf, type Design, type Draft } from './design.js';
import { History } from './history.js';

/** Holds the open design. Changes are made one after another, and one that the recipe refuses changes nothing. */
export class Workbench {
  readonly history: History<Design>;
  /** Why the open design is not stored, if it is not. */
  saveFault?: string;
  isSaving = false;
  private changes: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  constructor(
    public draft: Draft,
    private readonly store: DesignStore,
    private readonly onChange: () => void,
  ) {
    this.history = new History(draft.design);
  }

  get isBusy(): boolean {
    return this.waiting > 0;
  }

  /** Resolves to whether the change was made. */
  change(make: (design: Design) => Recipe | Promise<Recipe>): Promise<boolean> {
    return this.enqueue('That cannot be done.', async () => {
      this.draft = await draftOf(await make(this.draft.design));
      this.history.push(this.draft.design);
    });
  }

  /** Puts another design in the place of this one, and of whichever is stored. */
  replace(make: () => Promise<Recipe>, heading = 'No new design was started.'): Promise<boolean> {
    return this.enqueue(heading, async () => {
      const draft = await draftOf(await make());
      await this.store.release();
      this.history.push((this.draft = draft).design);
    });
  }

  travel(way: 'undo' | 'redo'): Promise<boolean> {
    return this.enqueue(`There was a fault in the ${way}.`, async () => {
      const design = way === 'undo' ? this.history.before : this.history.after;
      if (design) this.draft = await draftOf(design);
      this.history[way]();
    });
  }

  async save(): Promise<void> {
    const { design } = this.draft;
    this.isSaving = true;
    const fault = await this.store.write(designText(design)).catch(messageOf);
    if (design !== this.draft.design) return;
    if (fault && !this.saveFault) notify(`The design could not be autosaved: ${fault}. Save it as a file.`);
    [this.isSaving, this.saveFault] = [false, fault || undefined];
  }

  private enqueue(heading: string, work: () => Promise<void>): Promise<boolean> {
    this.waiting++;
    const done = this.changes.then(work).then(
      () => (void this.save(), true),
      (error) => (notify(`${heading} ${messageOf(error)}`), false),
    );
    this.changes = done;
    return done.finally(() => {
      this.waiting--;
      this.onChange();
    });
  }
}
