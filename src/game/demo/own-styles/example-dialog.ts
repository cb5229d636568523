import { describeStyle, type Style } from 'everstreet';
import { byId } from '../page/dom.js';
import { download } from '../page/download.js';
import { messageOf, notify } from '../page/notices.js';
import { drawExample } from './example-picture.js';
import { learnFiles } from './learn-files.js';
import type { StyleShelf } from './style-shelf.js';

export interface ExampleHooks {
  drive(name: string): void;
  /** A style was added to the shelf or taken off it. */
  shelfChanged(): void;
}

/** Takes dropped and picked files, and shows a style as it is learned and afterwards. */
export class ExampleDialog {
  private readonly dialog = byId<HTMLDialogElement>('example');
  private readonly progress = byId<HTMLProgressElement>('example-progress');
  private learning?: AbortController;

  constructor(
    private readonly shelf: StyleShelf,
    private readonly hooks: ExampleHooks,
  ) {
    byId('example-close').onclick = () => this.dialog.close();
    // The event comes a moment late, by when another drop may have opened the dialog again.
    this.dialog.onclose = () => this.dialog.open || this.learning?.abort();
    listenForFiles((files) => void this.learn(files));
  }

  async open(name: string): Promise<void> {
    try {
      const style = await this.shelf.get(name);
      if (!style) throw new Error('This style is no longer stored.');
      this.showStyle(name, style);
    } catch (error) {
      this.show(name, messageOf(error), 'fault');
      this.offerToForget(name);
    }
  }

  private async learn(files: File[]): Promise<void> {
    this.learning?.abort();
    const { signal } = (this.learning = new AbortController());
    const title = files.map(({ name }) => name).join(', ');
    const report = (share: number) => {
      if (share < 1) this.progress.value = share;
      else this.progress.removeAttribute('value');
      byId('example-status').textContent = share < 1 ? 'Reading the map…' : 'Finding its patches…';
    };
    this.show(title, '', 'working');
    report(0);
    try {
      const style = await learnFiles(files, report, signal);
      const name = await this.shelf.nameFor(style);
      await this.shelf.keep(name, style).catch((error) => {
        notify(`"${name}" could not be stored (${messageOf(error)}). Save it, or it is lost when the page closes.`);
      });
      this.hooks.shelfChanged();
      if (!signal.aborted) this.showStyle(name, style);
    } catch (error) {
      if (!signal.aborted) this.show(title, messageOf(error), 'fault');
    }
  }

  private showStyle(name: string, style: Style): void {
    const example = describeStyle(style);
    const size = [example.width, example.height].map((metres) => (metres / 1000).toFixed(1)).join(' × ');
    this.show(name, `${size} km, with ${example.km.toFixed(0)} km of road in ${example.patches} patches.`, 'style');
    drawExample(byId('example-picture'), example);
    this.offerToForget(name);
    byId('example-save').onclick = () => download(`${name}.style.json`, JSON.stringify(style));
    byId('example-drive').onclick = () => {
      this.dialog.close();
      this.hooks.drive(name);
    };
    byId('example-drive').focus();
  }

  private offerToForget(name: string): void {
    const button = byId('example-forget');
    button.hidden = false;
    button.onclick = () => {
      this.shelf.forget(name).catch((error) => notify(`"${name}" could not be removed (${messageOf(error)}).`));
      this.dialog.close();
      this.hooks.shelfChanged();
    };
  }

  private show(title: string, status: string, state: 'working' | 'fault' | 'style'): void {
    byId('example-name').textContent = title;
    Object.assign(byId('example-status'), { textContent: status, className: state });
    this.progress.hidden = state !== 'working';
    for (const part of ['figure', 'forget', 'save', 'drive']) byId(`example-${part}`).hidden = state !== 'style';
    byId('example-close').textContent = state === 'working' ? 'Cancel' : 'Close';
    if (!this.dialog.open) this.dialog.showModal();
  }
}

function listenForFiles(take: (files: File[]) => void): void {
  const picker = byId<HTMLInputElement>('map-file');
  byId('pick-map').onclick = () => picker.click();
  picker.onchange = () => {
    if (picker.files?.length) take([...picker.files]);
    picker.value = '';
  };

  const hint = byId('drop-hint');
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    hint.hidden = false;
  });
  addEventListener('dragleave', () => (hint.hidden = true));
  addEventListener('drop', (event) => {
    hint.hidden = true;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    take([...event.dataTransfer.files]);
  });
}
