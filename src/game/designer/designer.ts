// The designer: a mode of the demo, loaded when it is first asked for.
import { BUNDLED_STYLES, type Recipe, type World } from 'everstreet';
import { element } from '../demo/basics/dom.js';
import { download } from '../demo/basics/download.js';
import { NEW_DESIGN } from '../demo/basics/link.js';
import { messageOf, notify, withdraw } from '../demo/basics/notices.js';
import { listenToGestures } from '../demo/drive/gestures.js';
import { MAP_ZOOM } from '../demo/drive/viewpoint.js';
import { OWN, type StyleShelf } from '../demo/own-styles/style-shelf.js';
import type { DriveScene } from '../demo/scene/drive-scene.js';
import { Checker } from './checks/checker.js';
import { FieldPicture } from './field-picture.js';
import { boxOfMarks, busiestPart, frame } from './framing.js';
import { Library } from './library/library.js';
import { designText, fileNameOf } from './model/design-file.js';
import { withStyle } from './model/design.js';
import { withPlaces, type Mark, type Pair } from './model/marks.js';
import { fileDesign, linkedDesign, movedDesign, newDesign, storedDesign } from './opening.js';
import { Overlay } from './overlay.js';
import { DesignList } from './panel/design-list.js';
import { exportForm } from './panel/export-form.js';
import { MarkList } from './panel/mark-list.js';
import type { StyleChoices } from './panel/option-form.js';
import { Panel } from './panel/panel.js';
import { Toolbox } from './panel/toolbox.js';
import { listenToShortcuts } from './shortcuts.js';
import { Sketch } from './sketch.js';
import { snapped } from './snapping.js';
import { Workbench, type OpenDesign } from './workbench/workbench.js';
import './designer.css';

/** CSS pixels within which a tool snaps to a street or a junction. */
const SNAP_PIXELS = 16;
/** CSS pixels to a metre: the closest that a design is shown when it opens. */
const OPENING_ZOOM = 1;
/** Milliseconds for which a refusal is shown at least. */
const READING_MS = 4000;

/** What the designer needs of the demo. */
export interface Stage {
  readonly scene: DriveScene;
  readonly shelf: StyleShelf;
  /** The recipe of the demo's own world, which a new design starts from. */
  plainRecipe(): Promise<Recipe>;
  /** After every change, with the `designId` that a link should now hold. */
  show(world: World, designId: string): void;
  drive(from: { x: number; y: number }): void;
}

/** Opens the designer on the design that a link's `designId` names. */
export async function openDesigner(stage: Stage, designId: string | undefined): Promise<Designer> {
  const library = new Library();
  library.addEventListener('fork', (event) => {
    const name = (event as CustomEvent<string>).detail;
    notify(`Another tab has changed this design too. Both are kept: the one from this tab is now "${name}".`);
  });
  return new Designer(stage, library, await linkedDesign(library, designId, stage.plainRecipe));
}

export class Designer {
  readonly bench: Workbench;
  private readonly canvas = element('canvas', { id: 'sketch' });
  private readonly pen = this.canvas.getContext('2d')!;
  private readonly checker = new Checker(notify);
  private readonly field = new FieldPicture();
  private readonly toolbox: Toolbox;
  private readonly sketch: Sketch;
  private readonly overlay: Overlay;
  private readonly markList: MarkList;
  private readonly panel: Panel;
  /** All that decided the overlay and the list of marks when each was last drawn. */
  private readonly drawn = { overlay: [] as unknown[], list: [] as unknown[] };
  /** The notices that are taken back when they are no longer true. */
  private readonly refusals = new Map<string, number>();
  private warnings: string[] = [];

  constructor(
    private readonly stage: Stage,
    readonly library: Library,
    first: OpenDesign,
  ) {
    const { viewpoint } = stage.scene;
    const refuse = (message: string) => this.refuse(message);
    const bench = (this.bench = new Workbench(first, {
      started: () => this.withdrawRefusals(),
      changed: () => this.refresh(),
      refused: refuse,
    }));
    const styles = () => this.styleChoices();
    const toolbox = (this.toolbox = new Toolbox(bench, { styles, refuse, chosen: () => this.sketch.cancel() }));
    const move = (id: number, places: Pair[]) =>
      void bench.alter(id, ({ tool, fields }) => withPlaces(tool, fields, places));
    // Before the sketch hears of it. A touch does not take the focus from a field, as a click does.
    this.canvas.addEventListener('pointerdown', () => this.leaveField());
    this.sketch = new Sketch(this.canvas, viewpoint, {
      tool: () => toolbox.tool,
      marks: () => bench.marks,
      selected: () => toolbox.selected,
      select: (mark) => toolbox.choose(undefined, mark?.id),
      add: (tool, [start, ...rest]) => void toolbox.add(tool, [this.snap(start), ...rest]),
      move,
      refuse,
    });
    listenToGestures(this.canvas, viewpoint, () => {});
    this.overlay = new Overlay(this.pen, viewpoint);
    this.markList = new MarkList({ visit: (id) => this.visit(id), move: (id, to) => move(id, [to]) });
    this.panel = this.makePanel();
    document.body.append(this.canvas, this.panel.element);
    this.listen();
    this.checker.follow(bench.draft, bench.marks);
    this.isOpen = false;
  }

  get isOpen(): boolean {
    return !this.panel.element.hidden;
  }

  set isOpen(isOpen: boolean) {
    this.leaveField();
    this.panel.element.hidden = this.canvas.hidden = !isOpen;
    this.sketch.cancel();
    this.stage.scene.city?.chunks.removeFocus('designer');
  }

  /** Whether a change is still being made, saved, checked or drawn. */
  get isBusy(): boolean {
    const { isBusy, isSaving } = this.bench;
    return isBusy || isSaving || (this.isOpen && (this.checker.isBusy || !this.field.isComplete));
  }

  /** What a link calls the open design. */
  get designId(): string {
    const { isNew, id } = this.bench.autosave;
    return isNew ? NEW_DESIGN : id;
  }

  /** Goes on to the design that a link's `designId` names, unless that is open. */
  async follow(designId: string | undefined): Promise<void> {
    if (designId === NEW_DESIGN || designId !== this.bench.autosave.id)
      await this.open('No design was opened.', () => linkedDesign(this.library, designId, this.stage.plainRecipe));
  }

  async openFile(file: File): Promise<void> {
    if (await this.open(`"${file.name}" was not opened.`, () => fileDesign(this.library, file))) this.goToDesign();
  }

  /** Opens one of the browser's designs. */
  async openStored(id: string): Promise<void> {
    if (await this.open('The design was not opened.', () => storedDesign(this.library, id))) this.goToDesign();
  }

  /** Offers a style that has just been put on the shelf. */
  shelfChanged(): void {
    this.toolbox.refresh();
  }

  /** Once a frame. */
  update(): void {
    const { scene } = this.stage;
    const { bench, toolbox, sketch, checker } = this;
    this.warnOfUnsaved();
    if (!this.isOpen || !scene.city) return checker.rest();
    // The picture comes first.
    if (scene.settled) checker.advance(scene.city.chunks);
    if (sketch.pointer && toolbox.tool?.snap)
      scene.city.chunks.setFocus('designer', { x: sketch.pointer[0], y: sketch.pointer[1], radius: 60 });
    this.panel.update(bench, sketch.isLineOpen);
    if (this.isOutdated('list', [bench.marks, toolbox.selected, checker.findings]))
      this.markList.show(bench.marks, toolbox.selected, checker.findings);
    this.draw();
  }

  private isOutdated(part: keyof Designer['drawn'], state: unknown[]): boolean {
    const before = this.drawn[part];
    this.drawn[part] = state;
    return state.some((value, i) => value !== before[i]);
  }

  private draw(): void {
    const { overlay, toolbox, sketch, field } = this;
    const { draft, marks } = this.bench;
    const { findings } = this.checker;
    const { viewpoint } = this.stage.scene;
    const { family, selected, tool } = toolbox;
    const view = [viewpoint.x, viewpoint.y, viewpoint.zoom, viewpoint.size];
    const state = [...view, draft, family, selected, tool, findings, `${sketch.pointer} ${sketch.places}`];
    if (!this.isOutdated('overlay', state) && field.isComplete) return;
    overlay.begin();
    if (family === 'Field') field.draw(this.pen, overlay, viewpoint, draft.world);
    else field.isComplete = true;
    for (const mark of marks) {
      const places = mark.id === sketch.held?.mark.id && sketch.places.length ? sketch.places : mark.places;
      overlay.draw({ ...mark, places, isActive: mark === selected, isUnapplied: findings.has(mark.id) }, draft);
    }
    const ahead = sketch.pointer && tool?.gesture !== 'point' && tool?.gesture !== 'arrow' ? [sketch.pointer] : [];
    const [first, ...rest] = sketch.places.length ? [...sketch.places, ...ahead] : [sketch.pointer];
    if (!tool || !first) return;
    const places = [this.snap(first), ...(rest as Pair[])];
    overlay.draw({ tool, fields: toolbox.fieldsOf(tool), places, isActive: true }, draft);
  }

  private snap(place: Pair): Pair {
    const { city, viewpoint } = this.stage.scene;
    return snapped(city!.chunks, this.toolbox.tool?.snap, place, SNAP_PIXELS / viewpoint.zoom);
  }

  private refresh(): void {
    const { draft, marks } = this.bench;
    this.checker.follow(draft, marks);
    this.stage.show(draft.world, this.designId);
    this.toolbox.refresh();
  }

  /** It stays until the user goes on to something else. */
  private refuse(message: string): void {
    notify(message);
    this.refusals.set(message, performance.now());
  }

  /** One that has only just appeared stays until it can have been read: the click that refuses a field may place a mark. */
  private withdrawRefusals(): void {
    for (const [message, time] of this.refusals)
      setTimeout(() => this.refusals.has(message) || withdraw(message), time + READING_MS - performance.now());
    this.refusals.clear();
  }

  /** As notices too, which are seen while driving, and of a design that is no longer open. */
  private warnOfUnsaved(): void {
    const warnings = this.library.unsaved.flatMap(({ name, trouble }) =>
      trouble ? `"${name}" is not autosaved: ${trouble}. Save it as a file.` : [],
    );
    for (const warning of this.warnings) if (!warnings.includes(warning)) withdraw(warning);
    for (const warning of warnings) if (!this.warnings.includes(warning)) notify(warning);
    this.warnings = warnings;
  }

  /** Hands over what has been typed, as the user would expect before anything else is done. */
  private commitTyping(): void {
    this.toolbox.form.commit();
    this.panel.name.commit();
  }

  private leaveField(): void {
    this.commitTyping();
    if (this.panel.element.contains(document.activeElement)) (document.activeElement as HTMLElement).blur();
  }

  private async open(heading: string, find: () => Promise<OpenDesign>): Promise<boolean> {
    this.leaveField();
    if (!(await this.bench.open(heading, find))) return false;
    this.toolbox.reset();
    return true;
  }

  private startNew(): Promise<boolean> {
    return this.open('No new design was started.', async () => newDesign(this.library, await this.stage.plainRecipe()));
  }

  private async moveToNewest(): Promise<void> {
    if (!(await this.open('The design was not moved.', () => movedDesign(this.library, this.bench)))) return;
    notify(
      `This is the copy "${this.bench.autosave.name}". Edits that no longer apply are listed at the foot of the panel.`,
    );
  }

  private goToDesign(): void {
    const { marks } = this.bench;
    if (marks.length) return this.goTo(busiestPart(marks), OPENING_ZOOM);
    // A design without marks is its whole world, which is first seen from its middle.
    Object.assign(this.stage.scene.viewpoint, { x: 0, y: 0 });
  }

  private visit(id: number): void {
    this.toolbox.choose(undefined, id);
    const { selected } = this.toolbox;
    if (selected) this.goTo([selected], Math.max(this.stage.scene.viewpoint.chosenZoom, MAP_ZOOM));
  }

  private goTo(marks: readonly Mark[], closest: number): void {
    const box = boxOfMarks(marks, this.bench.draft.world.recipe.styles);
    frame(this.stage.scene.viewpoint, box, this.panel.element.getBoundingClientRect(), closest);
  }

  private styleChoices(): StyleChoices {
    const { shelf } = this.stage;
    const held = this.bench.draft.design.styles.map((style) => (typeof style === 'string' ? style : style.name));
    const others = [...BUNDLED_STYLES.filter((name) => !held.includes(name)), ...shelf.names.map((name) => OWN + name)];
    const add = async (name: string) => {
      let index: number | undefined;
      const isAdded = await this.bench.change(async (design) => {
        const style = name.startsWith(OWN) ? await shelf.get(name.slice(OWN.length)) : name;
        if (!style) throw new Error(`The style "${name.slice(OWN.length)}" is no longer in this browser.`);
        index = design.styles.findIndex((other) => JSON.stringify(other) === JSON.stringify(style));
        if (index >= 0) return design;
        index = design.styles.length;
        return withStyle(design, style);
      });
      return isAdded ? index : undefined;
    };
    return { held, others, add };
  }

  private makePanel(): Panel {
    const { bench, library, stage, sketch, markList } = this;
    const designs = new DesignList(library, {
      openId: () => bench.autosave.id,
      open: (id) => void this.openStored(id),
      leave: () => this.startNew(),
    });
    document.body.append(designs.dialog);
    const rename = (name: string) =>
      library
        .rename(bench.autosave.id, name)
        .catch((error) => notify(`The new name was not stored: ${messageOf(error)}`));
    return new Panel(
      {
        drive: () => stage.drive(stage.scene.viewpoint),
        travel: (way) => this.travel(way),
        rename,
        listDesigns: () => designs.open(),
        startNew: () => void this.startNew(),
        openFile: (file) => void this.openFile(file),
        moveToNewest: () => void this.moveToNewest(),
        saveFile: () => void this.saveFile(),
        finishLine: () => sketch.finish(),
        cancelLine: () => sketch.cancel(),
      },
      [
        markList.all,
        this.toolbox.element,
        exportForm(stage.scene.viewpoint, () => bench.idle().then(() => bench.draft.world)),
      ],
      markList.unapplied,
    );
  }

  private travel(way: 'undo' | 'redo'): void {
    this.commitTyping();
    if (way === 'undo' && this.sketch.isLineOpen) this.sketch.dropPoint();
    else void this.bench.travel(way);
  }

  private async saveFile(): Promise<void> {
    const { bench } = this;
    this.commitTyping();
    await Promise.all(this.toolbox.form.pending);
    await bench.idle();
    download(fileNameOf(bench.autosave.name), designText(bench.draft.design));
  }

  private listen(): void {
    const { bench, library, sketch, toolbox, stage, panel } = this;
    const revertTyping = () => toolbox.form.revert() || panel.name.revert();
    listenToShortcuts(() => this.isOpen, {
      undo: () => revertTyping() || this.travel('undo'),
      redo: () => this.travel('redo'),
      save: () => void this.saveFile(),
      leaveField: () => revertTyping() || this.leaveField(),
      finish: () => sketch.isLineOpen && (sketch.finish(), true),
      escape: () => (sketch.places.length ? sketch.cancel() : toolbox.choose(undefined)),
      remove: () => (sketch.isLineOpen ? sketch.dropPoint() : toolbox.removeSelected()),
      drive() {
        const [x, y] = sketch.pointer ?? [stage.scene.viewpoint.x, stage.scene.viewpoint.y];
        stage.drive({ x, y });
      },
    });
    // A design gets its id when it is first named, and another if it becomes a copy.
    library.addEventListener('change', () => stage.show(bench.draft.world, this.designId));
    addEventListener('beforeunload', (event) => {
      this.commitTyping();
      if (bench.isBusy || library.unsaved.length) event.preventDefault();
    });
    addEventListener('pagehide', () => library.rescueUnsaved());
    // A phone may close a page that is out of sight without a word.
    document.addEventListener('visibilitychange', () => {
      if (!document.hidden) return;
      this.commitTyping();
      library.rescueUnsaved();
    });
  }
}
