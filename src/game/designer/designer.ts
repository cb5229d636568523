// The designer: a mode of the demo, loaded when it is first asked for.
import { BUNDLED_STYLES, type Recipe, type UnappliedEdit, type World } from 'everstreet';
import type { DriveScene } from '../demo/drive/drive-scene.js';
import { listenToGestures } from '../demo/drive/gestures.js';
import { OWN, type StyleShelf } from '../demo/own-styles/style-shelf.js';
import { element, setText } from '../demo/page/dom.js';
import { download } from '../demo/page/download.js';
import { messageOf, notify } from '../demo/page/notices.js';
import { designText, parseDesign, readText } from './design-file.js';
import { DesignStore } from './design-store.js';
import { draftOf, withStyle, type Draft } from './design.js';
import './designer.css';
import { exportForm } from './export-form.js';
import { FieldPicture } from './field-picture.js';
import { inPlaceOf, withPlaces, type Mark, type Pair } from './marks.js';
import type { StyleChoices } from './option-form.js';
import { Overlay } from './overlay.js';
import { Sketch } from './sketch.js';
import { snapped } from './snapping.js';
import { Toolbox } from './toolbox.js';
import { Workbench } from './workbench.js';

/** CSS pixels within which a tool snaps to a street or a junction. */
const SNAP_PIXELS = 16;
const FILE_NAME = 'design.recipe.json';

/** What the designer needs of the demo. */
export interface Stage {
  readonly scene: DriveScene;
  readonly shelf: StyleShelf;
  /** The recipe of the demo's own world, which a new design starts from. */
  plainRecipe(): Promise<Recipe>;
  show(world: World): void;
  drive(from: { x: number; y: number }): void;
}

/** Opens the autosaved design, or starts one. A stored design that cannot be opened is handed over as a file. */
export async function openDesigner(stage: Stage): Promise<Designer> {
  const store = new DesignStore();
  const text = await store.read().catch((error) => notify(`No autosaved design could be read: ${messageOf(error)}.`));
  try {
    if (text) return new Designer(stage, await draftOf(parseDesign(text)), store);
  } catch (error) {
    store.protect('the stored design could not be opened, and stays until you press New or Open');
    download('unopened.recipe.json', text!);
    notify(`The autosaved design could not be opened, and was downloaded as unopened.recipe.json. ${messageOf(error)}`);
  }
  return new Designer(stage, await draftOf(await stage.plainRecipe()), store);
}

export class Designer {
  readonly bench: Workbench;
  private readonly canvas = element('canvas', { id: 'sketch' });
  private readonly pen = this.canvas.getContext('2d')!;
  private readonly status = element('p', { className: 'status', role: 'status' });
  private readonly problems = element('ul', { className: 'unapplied', ariaLabel: 'Edits that do not apply' });
  private readonly undo = element('button', { title: 'Ctrl+Z', onclick: () => this.bench.travel('undo') }, 'Undo');
  private readonly redo = element(
    'button',
    { title: 'Ctrl+Shift+Z', onclick: () => this.bench.travel('redo') },
    'Redo',
  );
  private readonly toolbox: Toolbox;
  private readonly sketch: Sketch;
  private readonly overlay: Overlay;
  private readonly field = new FieldPicture();
  private readonly panel: HTMLElement;
  /** All that decided the overlay when it was last drawn. */
  private drawn: unknown[] = [];
  /** `edits` comes from a worker, once the view of `world` is whole. */
  private unapplied: { world?: World; edits?: UnappliedEdit[] } = {};

  constructor(
    private readonly stage: Stage,
    draft: Draft,
    store: DesignStore,
  ) {
    const { viewpoint } = stage.scene;
    this.bench = new Workbench(draft, store, () => this.refresh());
    const toolbox = (this.toolbox = new Toolbox(
      this.bench,
      () => this.styleChoices(),
      () => this.sketch.cancel(),
    ));
    this.sketch = new Sketch(this.canvas, viewpoint, {
      tool: () => toolbox.tool,
      marks: () => toolbox.marks,
      selected: () => toolbox.selected,
      select: (mark) => {
        const { held } = this.sketch;
        if (mark !== toolbox.selected) toolbox.choose(undefined, mark);
        this.sketch.held = held;
      },
      add: (tool, [first, ...rest]) => toolbox.add(tool, [this.snap(first), ...rest]),
      move: (places) => toolbox.alter(({ tool, fields }) => withPlaces(tool, fields, places)),
    });
    listenToGestures(this.canvas, viewpoint, () => {});
    this.overlay = new Overlay(this.pen, viewpoint);
    this.panel = this.makePanel();
    document.body.append(this.canvas, this.panel);
    addEventListener('keydown', (event) => this.isOpen && this.press(event));
    addEventListener(
      'beforeunload',
      (event) => (this.bench.saveFault || this.bench.isSaving) && event.preventDefault(),
    );
    toolbox.refresh();
  }

  get isOpen(): boolean {
    return !this.panel.hidden;
  }

  set isOpen(isOpen: boolean) {
    this.panel.hidden = this.canvas.hidden = !isOpen;
    this.sketch.cancel();
    this.stage.scene.city?.chunks.removeFocus('designer');
  }

  /** Whether a change is still being made, saved, checked or drawn. */
  get isBusy(): boolean {
    const { isBusy, isSaving } = this.bench;
    return isBusy || isSaving || (this.isOpen && !(this.unapplied.edits && this.field.isComplete));
  }

  /** Once a frame. */
  update(): void {
    const { scene } = this.stage;
    const { bench, toolbox, sketch } = this;
    if (!this.isOpen || !scene.city) return;
    if (scene.settled && this.unapplied.world !== bench.draft.world) void this.checkEdits();
    if (sketch.pointer && toolbox.tool?.snap)
      scene.city.chunks.setFocus('designer', { x: sketch.pointer[0], y: sketch.pointer[1], radius: 60 });
    this.undo.disabled = !bench.history.before;
    this.redo.disabled = !bench.history.after;
    this.status.classList.toggle('fault', bench.saveFault !== undefined);
    const saved = bench.history.before || bench.history.after ? 'Autosaved' : 'No changes';
    setText(this.status, bench.saveFault ? `Not autosaved: ${bench.saveFault}` : bench.isSaving ? 'Saving…' : saved);
    this.draw();
  }

  private draw(): void {
    const { overlay, toolbox, sketch } = this;
    const { draft } = this.bench;
    const { x, y, zoom, size } = this.stage.scene.viewpoint;
    const { family, selected, marks, tool } = toolbox;
    const state = [
      x,
      y,
      zoom,
      size,
      draft,
      family,
      selected,
      marks,
      tool,
      `${sketch.pointer} ${sketch.places}`,
      this.unapplied.edits,
    ];
    if (this.field.isComplete && state.every((part, i) => part === this.drawn[i])) return;
    this.drawn = state;
    overlay.begin();
    if (toolbox.family === 'Field') this.field.draw(this.pen, overlay, this.stage.scene.viewpoint, draft.world);
    else this.field.isComplete = true;
    for (const mark of toolbox.marks) {
      const places = mark === sketch.held?.mark && sketch.places.length ? sketch.places : mark.places;
      overlay.draw(
        { ...mark, places, isActive: mark === toolbox.selected, isUnapplied: !!this.reasonFor(mark) },
        draft,
      );
    }
    const ahead = sketch.pointer && tool?.gesture !== 'point' && tool?.gesture !== 'arrow' ? [sketch.pointer] : [];
    const [first, ...rest] = sketch.places.length ? [...sketch.places, ...ahead] : [sketch.pointer];
    if (tool && first)
      overlay.draw(
        { tool, fields: toolbox.fieldsOf(tool), places: [this.snap(first), ...(rest as Pair[])], isActive: true },
        draft,
      );
  }

  private snap(place: Pair): Pair {
    const { city, viewpoint } = this.stage.scene;
    return snapped(city!.chunks, this.toolbox.tool?.snap, place, SNAP_PIXELS / viewpoint.zoom);
  }

  private reasonFor({ tool, index }: Mark): string | undefined {
    return tool.list === 'edits' ? this.unapplied.edits?.find((edit) => edit.index === index)?.reason : undefined;
  }

  private refresh(): void {
    const { world } = this.bench.draft;
    if (world !== this.unapplied.world) this.unapplied = {};
    this.stage.show(world);
    this.toolbox.refresh();
  }

  private async checkEdits(): Promise<void> {
    const { scene } = this.stage;
    const check: Designer['unapplied'] = (this.unapplied = { world: this.bench.draft.world });
    check.edits = (await scene.city!.chunks.unappliedEdits().catch((error) => notify(messageOf(error)))) ?? [];
    if (check !== this.unapplied) return;
    const rows = this.toolbox.marks
      .filter((mark) => this.reasonFor(mark))
      .map((mark) => {
        const onclick = () => {
          const [x, y] = mark.places[0];
          Object.assign(scene.viewpoint, { x, y });
          this.toolbox.choose(undefined, inPlaceOf(this.toolbox.marks, mark));
        };
        return element(
          'li',
          {},
          element('button', { onclick }, `${mark.tool.name} does not apply: ${this.reasonFor(mark)}.`),
        );
      });
    this.problems.replaceChildren(...rows);
  }

  private styleChoices(): StyleChoices {
    const { shelf } = this.stage;
    const held = this.bench.draft.design.styles.map((style) => (typeof style === 'string' ? style : style.name));
    const others = [...BUNDLED_STYLES.filter((name) => !held.includes(name)), ...shelf.names.map((name) => OWN + name)];
    const find = async (name: string) => (name.startsWith(OWN) ? shelf.get(name.slice(OWN.length)) : name);
    const add = async (name: string) => {
      const isAdded = await this.bench.change(async (design) => withStyle(design, (await find(name))!));
      return isAdded ? this.bench.draft.design.styles.length - 1 : undefined;
    };
    return { held, others, add };
  }

  /** Offers a style that has just been put on the shelf. */
  shelfChanged(): void {
    this.toolbox.refresh();
  }

  private makePanel(): HTMLElement {
    const { bench, stage } = this;
    const picker = element('input', { type: 'file', id: 'design-file', hidden: true });
    picker.onchange = () => {
      const [file] = picker.files ?? [];
      if (file) void bench.replace(async () => parseDesign(await readText(file)), `"${file.name}" was not opened.`);
      picker.value = '';
    };
    const button = (name: string, title: string, onclick: () => unknown) => element('button', { title, onclick }, name);
    const drive = button('Drive', 'T drives from the pointer', () => stage.drive(stage.scene.viewpoint));
    drive.className = 'primary';
    return element(
      'section',
      { id: 'designer', className: 'card', ariaLabel: 'Designer' },
      element('header', {}, element('h2', {}, 'Designer'), drive),
      element(
        'nav',
        {},
        this.undo,
        this.redo,
        button('New', 'Start again. This can be undone.', () => bench.replace(() => stage.plainRecipe())),
        button('Open', 'Open a recipe', () => picker.click()),
        button('Save', 'Ctrl+S', () => this.saveFile()),
      ),
      this.toolbox.element,
      this.problems,
      exportForm(stage.scene.viewpoint, () => bench.draft.world),
      this.status,
      picker,
    );
  }

  private saveFile(): void {
    download(FILE_NAME, designText(this.bench.draft.design));
  }

  private press(event: KeyboardEvent): void {
    const isTyping = event.target instanceof Element && event.target.matches('input:not([type=checkbox]), select');
    if (isTyping || event.altKey || document.querySelector('dialog[open]')) return;
    const { bench, sketch, toolbox, stage } = this;
    const [x, y] = sketch.pointer ?? [stage.scene.viewpoint.x, stage.scene.viewpoint.y];
    const remove = () => toolbox.alter(() => undefined);
    const actions: Record<string, (() => unknown) | undefined> =
      event.ctrlKey || event.metaKey
        ? {
            z: () => bench.travel(event.shiftKey ? 'redo' : 'undo'),
            y: () => bench.travel('redo'),
            s: () => this.saveFile(),
          }
        : {
            enter: sketch.places.length ? () => sketch.finish() : undefined,
            escape: () => (sketch.places.length ? sketch.cancel() : toolbox.choose(undefined)),
            delete: remove,
            backspace: remove,
            t: () => stage.drive({ x, y }),
          };
    const action = actions[event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action();
  }
}
