import type { Recipe } from 'everstreet';
import { messageOf } from '../../demo/basics/notices.js';
import type { Autosave } from '../library/autosave.js';
import { designText } from '../model/design-file.js';
import { draftOf, withStylesIfNeeded, type Design, type Draft, type Fields } from '../model/design.js';
import { marksOf, withMark, withoutMark, type GroundedMark } from '../model/ground.js';
import { placesOf, type Mark } from '../model/marks.js';
import { refusalOf } from '../model/refusals.js';
import type { Tool } from '../model/tools.js';
import { History } from './history.js';

/** A design, and what keeps it stored. */
export interface OpenDesign {
  readonly draft: Draft;
  readonly autosave: Autosave;
}

export interface WorkbenchHooks {
  started(): void;
  /** After each piece of work, done or refused. */
  changed(): void;
  refused(message: string): void;
}

/** `draftOf`, refusing in a designer's words. */
export const checkedDraftOf = (recipe: Recipe): Promise<Draft> =>
  draftOf(recipe).catch((error) => Promise.reject(new Error(refusalOf(error, recipe), { cause: error })));

/** Holds the open design. Changes are made one after another, and one that the recipe refuses changes nothing. */
export class Workbench {
  draft!: Draft;
  marks!: readonly GroundedMark[];
  history!: History<Design>;
  autosave!: Autosave;
  private work: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  constructor(
    first: OpenDesign,
    private readonly hooks: WorkbenchHooks,
  ) {
    this.take(first);
  }

  get isBusy(): boolean {
    return this.waiting > 0;
  }

  get isSaving(): boolean {
    return this.autosave.isSaving;
  }

  /** Resolves once all that has been asked for is done. */
  async idle(): Promise<void> {
    while (this.isBusy) await this.work;
  }

  /** Resolves to whether the change was made. One that changes nothing is no step of the history. */
  change(make: (design: Design) => Recipe | Promise<Recipe>): Promise<boolean> {
    return this.enqueue('That cannot be done.', async () => {
      const recipe = await make(this.draft.design);
      if (recipe === this.draft.design) return;
      const draft = await checkedDraftOf(withStylesIfNeeded(recipe));
      if (this.adopt(draft)) this.history.push(draft.design);
    });
  }

  add(tool: Tool, fields: Fields): Promise<boolean> {
    return this.change(() => {
      // Strokes pile up. A second of any other mark would only hide under the first.
      const isTwin = (mark: Mark) => mark.tool === tool && String(mark.places) === String(placesOf(tool, fields));
      if (tool.list !== 'paint' && this.marks.some(isTwin))
        throw new Error(`${tool.name}: there is one just there already. Change it with Select.`);
      return withMark(this.draft, tool, fields);
    });
  }

  /** Changes a mark as it is when its turn comes. If it is gone by then, nothing happens. */
  alter(id: number, change: (mark: Mark) => Fields): Promise<boolean> {
    return this.change((design) => {
      const mark = this.markOf(id);
      return mark ? withMark(this.draft, mark.tool, change(mark), mark) : design;
    });
  }

  remove(id: number): Promise<boolean> {
    return this.change((design) => {
      const mark = this.markOf(id);
      return mark ? withoutMark(design, mark) : design;
    });
  }

  markOf(id: number | undefined): GroundedMark | undefined {
    return this.marks.find((mark) => mark.id === id);
  }

  /** Goes on to another design. `heading` starts the message if that cannot be had. */
  open(heading: string, find: () => Promise<OpenDesign>): Promise<boolean> {
    return this.enqueue(heading, async () => this.take(await find()));
  }

  travel(way: 'undo' | 'redo'): Promise<boolean> {
    return this.enqueue(`There was a fault in the ${way}.`, async () => {
      const design = way === 'undo' ? this.history.before : this.history.after;
      if (!design) return;
      this.adopt(await draftOf(design));
      this.history[way]();
    });
  }

  private take({ draft, autosave }: OpenDesign): void {
    [this.draft, this.marks, this.autosave] = [draft, marksOf(draft), autosave];
    this.history = new History(draft.design);
  }

  /** Whether it differs from the open design. */
  private adopt(draft: Draft): boolean {
    const text = designText(draft.design);
    if (text === designText(this.draft.design)) return false;
    [this.draft, this.marks] = [draft, marksOf(draft)];
    void this.autosave.save(text);
    return true;
  }

  private enqueue(heading: string, work: () => Promise<void>): Promise<boolean> {
    this.waiting++;
    this.hooks.started();
    const done = this.work
      .then(work)
      .then(
        () => true,
        (error) => (this.hooks.refused(`${heading} ${messageOf(error)}`), false),
      )
      .finally(() => {
        this.waiting--;
        this.hooks.changed();
      });
    this.work = done.catch((error) => this.hooks.refused(messageOf(error)));
    return done;
  }
}
