import { element, setText } from '../../demo/basics/dom.js';
import { download } from '../../demo/basics/download.js';
import { messageOf } from '../../demo/basics/notices.js';
import type { Entry } from '../library/design-store.js';
import type { Library } from '../library/library.js';
import { fileNameOf } from '../model/design-file.js';
import { KeyedRows, type Row } from './keyed-rows.js';
import { NameField } from './name-field.js';

export interface DesignListHooks {
  openId(): string;
  open(id: string): void;
  /** Opens another design, since the open one is about to be deleted. Resolves to whether it did. */
  leave(): Promise<boolean>;
}

type Item = Entry & { isDeleted?: boolean };

/** The designs of this browser, in a dialog. While it is open its rows keep their places, deleted ones too. */
export class DesignList {
  readonly dialog: HTMLDialogElement;
  private readonly remark = element('p', { role: 'status' });
  private readonly fault = element('p', { className: 'fault', role: 'alert' });
  private readonly rows: KeyedRows<Item>;
  private order: string[] = [];

  constructor(
    private readonly library: Library,
    private readonly hooks: DesignListHooks,
  ) {
    const list = element('ul', {});
    const close = element('button', { onclick: () => this.dialog.close() }, 'Close');
    const header = element('header', {}, element('h2', {}, 'Designs in this browser'), close);
    this.dialog = element(
      'dialog',
      { id: 'designs', className: 'card', ariaLabel: 'Designs' },
      header,
      list,
      this.remark,
      this.fault,
    );
    this.rows = new KeyedRows(list, ({ id }) => this.makeRow(id));
    library.addEventListener('change', () => this.refresh());
    // Another tab may have saved meanwhile.
    addEventListener('focus', () => this.refresh());
  }

  open(): void {
    this.rows.show([]);
    this.order = [];
    setText(this.fault, '');
    setText(this.remark, "Reading the browser's storage…");
    if (!this.dialog.open) this.dialog.showModal();
    this.refresh();
  }

  private refresh(): void {
    if (!this.dialog.open) return;
    // What waits for slow or broken storage must be within reach all the same.
    if (this.library.unsaved.length) this.show();
    void this.attempt('The stored designs could not be listed.', async () => {
      const entries = await this.library.list().finally(() => setText(this.remark, ''));
      if (!entries.length) setText(this.remark, 'There are none. A design is kept from its first change.');
      this.show();
    });
  }

  private show(): void {
    const { known, deleted } = this.library;
    const items: Item[] = [
      ...known,
      ...[...deleted.values()].map(({ id, name }) => ({ id, name, savedAt: 0, isDeleted: true })),
    ];
    this.order = [...new Set([...this.order, ...items.map(({ id }) => id)])];
    this.rows.show(this.order.flatMap((id) => items.find((item) => item.id === id) ?? []));
  }

  private makeRow(id: string): Row<Item> {
    const { library, hooks } = this;
    const name = new NameField((text) => void this.attempt('It was not renamed.', () => library.rename(id, text)));
    const state = element('small', {});
    const button = (label: string, failure: string, act: () => Promise<unknown> | void) =>
      // The second click of a double click would make a second copy, or undo the first.
      element('button', { onclick: ({ detail }) => detail > 1 || void this.attempt(failure, act) }, label);
    const actions = [
      button('Open', 'It was not opened.', () => (this.dialog.close(), hooks.open(id))),
      button('Duplicate', 'It was not duplicated.', () => library.duplicate(id).then(() => this.refresh())),
      button('Save', 'It was not saved.', () =>
        library.read(id).then(({ name, text }) => download(fileNameOf(name), text)),
      ),
      button(
        'Delete',
        'It was not deleted.',
        async () => (id !== hooks.openId() || (await hooks.leave())) && library.remove(id),
      ),
    ];
    const undo = button('Undo', 'It was not brought back.', () => library.restore(id));
    return {
      row: element('li', {}, name.input, state, element('nav', {}, ...actions, undo)),
      show(item) {
        name.show(item.name);
        name.input.disabled = item.isDeleted === true;
        undo.hidden = !item.isDeleted;
        for (const action of actions) action.hidden = item.isDeleted === true;
        const time =
          item.savedAt && new Date(item.savedAt).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
        const isUnsaved = library.unsaved.some((autosave) => autosave.id === id);
        const notes = [id === hooks.openId() && 'Open now', isUnsaved ? 'Not autosaved' : time];
        setText(state, item.isDeleted ? 'Deleted' : notes.filter(Boolean).join(' · '));
      },
    };
  }

  /** A notice would lie under the dialog. */
  private async attempt(failure: string, act: () => Promise<unknown> | void): Promise<void> {
    try {
      await act();
    } catch (error) {
      setText(this.fault, `${failure} ${messageOf(error)}`);
    }
  }
}
