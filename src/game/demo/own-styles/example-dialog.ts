import { describeStyle, type Style } from 'everstreet';
import { byId } from '../basics/dom.js';
import { download } from '../basics/download.js';
import { messageOf, notify, offerUndo, withdraw } from '../basics/notices.js';
import { drawExample } from './example-picture.js';
import { learnFiles } from './learn-files.js';
import type { OwnStyle, StyleShelf } from './style-shelf.js';

/** Milliseconds that storing a style may take before the user is told. */
const SLOW_STORAGE_MS = 3000;

export interface ExampleHooks {
  drive(own: OwnStyle): void;
  /** If the link waits for this new style, returns what shows the link's world with it. */
  claim(own: OwnStyle): (() => void) | undefined;
  /** Takes a style out of the world on screen, and returns what puts it back. */
  release(own: OwnStyle): () => void;
  isDesign(file: File): Promise<boolean>;
  openDesign(file: File): void;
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
    addEventListener('beforeunload', (event) => shelf.all.some((own) => !own.isStored) && event.preventDefault());
    listenForFiles((files) => void this.take(files));
  }

  open(own: OwnStyle, showLink?: () => void): void {
    try {
      if (!own.style) throw new Error("This style could not be read from the browser's storage.");
      this.showStyle(own, own.style, showLink);
    } catch (error) {
      this.show(own.name, messageOf(error), 'fault');
    }
    this.offerToForget(own);
  }

  private async take(files: File[]): Promise<void> {
    // A file that cannot be read is left to the learner, which says why.
    const areDesigns = await Promise.all(files.map((file) => this.hooks.isDesign(file).catch(() => false)));
    const maps = files.filter((_, i) => !areDesigns[i]);
    if (maps.length) void this.learn(maps);
    else this.dialog.close();
    for (const file of files) if (!maps.includes(file)) this.hooks.openDesign(file);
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
      const { own, stored } = this.keep(style);
      const showLink = this.hooks.claim(own);
      await stored;
      if (!signal.aborted) this.open(own, showLink);
    } catch (error) {
      if (!signal.aborted) this.show(title, messageOf(error), 'fault');
    }
  }

  /** `stored` settles once the style is stored, or the user has been told that it is not. */
  private keep(style: Style): { own: OwnStyle; stored: Promise<void> } {
    const { own, stored } = this.shelf.keep(style);
    const advice = 'Save it, or it is lost when the page closes.';
    const slow = `"${own.name}" is not stored yet, since the browser's storage is slow. ${advice}`;
    const told = new Promise<void>((resolve) => {
      const timer = setTimeout(() => resolve(notify(slow)), SLOW_STORAGE_MS);
      void stored
        .catch((error) => notify(`"${own.name}" could not be stored (${messageOf(error)}). ${advice}`))
        .then(() => {
          clearTimeout(timer);
          withdraw(slow);
          resolve();
        });
    });
    return { own, stored: told };
  }

  private showStyle(own: OwnStyle, style: Style, showLink?: () => void): void {
    const example = describeStyle(style);
    const size = [example.width, example.height].map((metres) => (metres / 1000).toFixed(1)).join(' × ');
    const summary = `${size} km, with ${example.km.toFixed(0)} km of road in ${example.patches} patches.`;
    // The notice that says so lies behind the dialog.
    this.show(own.name, own.isStored ? summary : `${summary} It is not stored in this browser: save it.`, 'style');
    drawExample(byId('example-picture'), example);
    byId('example-save').onclick = () =>
      download(`${own.name}.style.json`, JSON.stringify({ ...style, name: own.name }));
    const [drive, link] = [byId('example-drive'), byId('example-link')];
    const closeAnd = (act?: () => void) => () => {
      this.dialog.close();
      act?.();
    };
    drive.onclick = closeAnd(() => this.hooks.drive(own));
    drive.classList.toggle('primary', !showLink);
    Object.assign(link, { hidden: !showLink, onclick: closeAnd(showLink) });
    (showLink ? link : drive).focus();
  }

  private offerToForget(own: OwnStyle): void {
    const button = byId('example-forget');
    button.hidden = false;
    button.onclick = () => {
      this.dialog.close();
      const { name, style } = own;
      const message = `"${name}" is forgotten.`;
      const putBack = this.hooks.release(own);
      this.shelf.forget(own).catch((error) => {
        withdraw(message);
        notify(`"${name}" could not be removed (${messageOf(error)}).`);
      });
      if (!style) return;
      offerUndo(message, () => {
        this.keep({ ...style, name });
        putBack();
      });
    };
  }

  private show(title: string, status: string, state: 'working' | 'fault' | 'style'): void {
    byId('example-name').textContent = title;
    Object.assign(byId('example-status'), { textContent: status, className: state });
    this.progress.hidden = state !== 'working';
    for (const part of ['figure', 'forget', 'save', 'drive']) byId(`example-${part}`).hidden = state !== 'style';
    byId('example-link').hidden = true;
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
