import { NEWEST_GENERATOR } from 'everstreet';
import { element, setText } from '../../demo/basics/dom.js';
import type { Workbench } from '../workbench/workbench.js';
import { NameField } from './name-field.js';

export interface PanelActions {
  drive(): void;
  travel(way: 'undo' | 'redo'): void;
  rename(name: string): void;
  listDesigns(): void;
  startNew(): void;
  openFile(file: File): void;
  saveFile(): void;
  moveToNewest(): void;
  /** Of a line that is being clicked out. */
  finishLine(): void;
  cancelLine(): void;
}

/** The designer's card. Only its middle scrolls: the design's name, its state and its problems stay in sight. */
export class Panel {
  readonly element: HTMLElement;
  readonly name: NameField;
  private readonly status = element('p', { className: 'status', role: 'status' });
  private readonly undo: HTMLButtonElement;
  private readonly redo: HTMLButtonElement;
  private readonly line: HTMLElement;
  private readonly older: HTMLElement;

  constructor(actions: PanelActions, parts: HTMLElement[], problems: HTMLElement) {
    const button = (name: string, title: string, act: () => void) =>
      element('button', { title, onclick: ({ detail }) => detail > 1 || act() }, name);
    const picker = element('input', { type: 'file', id: 'design-file', hidden: true });
    picker.onchange = () => {
      if (picker.files?.length) actions.openFile(picker.files[0]);
      picker.value = '';
    };
    this.name = new NameField(actions.rename);
    this.undo = element('button', { title: 'Ctrl+Z', onclick: () => actions.travel('undo') }, 'Undo');
    this.redo = element('button', { title: 'Ctrl+Shift+Z', onclick: () => actions.travel('redo') }, 'Redo');
    this.line = element(
      'nav',
      { className: 'line' },
      button('Finish', 'Enter', actions.finishLine),
      button('Give up', 'Escape', actions.cancelLine),
    );
    const files = element(
      'nav',
      { className: 'files' },
      this.undo,
      this.redo,
      button('New', 'Start another design. This one stays in the list.', actions.startNew),
      button('Open', 'Open a recipe file', () => picker.click()),
      button('Save', 'Ctrl+S', actions.saveFile),
    );
    const move = button(
      'Move a copy',
      'Opens a copy on the newest generator. This design stays as it is.',
      actions.moveToNewest,
    );
    this.older = element('nav', { className: 'older', hidden: true }, element('span', {}), move);
    const body = element('div', { className: 'body' }, files, this.older, ...parts);
    const fold = element('button', { className: 'fold', ariaLabel: 'Tools', ariaExpanded: 'true' });
    fold.onclick = () => (fold.ariaExpanded = String(!(body.hidden = !body.hidden)));
    const drive = Object.assign(button('Drive', 'T drives from the pointer', actions.drive), { className: 'primary' });
    this.element = element(
      'section',
      { id: 'designer', className: 'card', ariaLabel: 'Designer' },
      element(
        'header',
        {},
        fold,
        this.name.input,
        button('Designs', 'The designs in this browser', actions.listDesigns),
        drive,
      ),
      body,
      element('div', { className: 'foot' }, this.line, problems, this.status),
      picker,
    );
  }

  /** Once a frame. */
  update({ history, autosave, draft }: Workbench, isLineOpen: boolean): void {
    const { trouble, isUnsaved, isNew, name } = autosave;
    this.undo.disabled = !history.before;
    this.redo.disabled = !history.after;
    if (this.line.hidden === isLineOpen) this.line.hidden = !isLineOpen;
    this.name.show(name);
    const { generator } = draft.design;
    if (this.older.hidden !== (generator === NEWEST_GENERATOR)) this.older.hidden = !this.older.hidden;
    setText(this.older.querySelector('span')!, `On generator ${generator}. The newest is ${NEWEST_GENERATOR}.`);
    this.status.classList.toggle('fault', trouble !== undefined);
    const state = isUnsaved ? 'Saving…' : isNew ? 'A new design, kept from its first change' : 'Autosaved';
    setText(this.status, trouble ? `Not autosaved: ${trouble}` : state);
  }
}
