import { ChunkManager, type World } from 'everstreet';
import type { Designer, Stage } from '../designer/designer.js';
import { JobCard } from './deliveries/job-card.js';
import { DriveScene } from './drive/drive-scene.js';
import { listenToDriver } from './drive/keys.js';
import { startGame } from './drive/start-game.js';
import { MAP_ZOOM } from './drive/viewpoint.js';
import { writeLink, type Display, type Link, type WorldChoice } from './link.js';
import { Minimap } from './minimap/minimap.js';
import { openWorld, type OpenWorld } from './open-world.js';
import { ExampleDialog } from './own-styles/example-dialog.js';
import { OWN, type StyleShelf } from './own-styles/style-shelf.js';
import { Dashboard } from './page/dashboard.js';
import { DebugOverlay } from './page/debug-overlay.js';
import { byId } from './page/dom.js';
import { messageOf, notify, report } from './page/notices.js';
import { Panel } from './page/panel.js';
import { PlaceNames } from './places/place-names.js';
import { recipeOf } from './recipe-of.js';

/** Milliseconds between updates of the address. Safari allows about three a second. */
const ADDRESS_MS = 500;
/** The same while the car moves. Each update makes the browser load the page's icon again, in part of a frame. */
const MOVING_ADDRESS_MS = 5000;

/** Ties the game, the page and the address together. */
export class Demo {
  readonly scene: DriveScene = new DriveScene({
    driver: () => this.driver(),
    frame: () => this.frame(),
    problem: report,
  });
  private readonly dashboard = new Dashboard(this.scene);
  private readonly minimap = new Minimap(this.scene);
  private readonly jobCard = new JobCard();
  private readonly placeNames = new PlaceNames(this.scene);
  private readonly overlay = new DebugOverlay(this.scene);
  private readonly driver = listenToDriver(byId('pedals'), {
    ...this.dashboard.shortcuts,
    e: () => this.scene.isPaused || void this.design('edit'),
    g: () => this.changeDisplay({ debug: !this.link.display.debug }),
  });
  private readonly panel = new Panel({
    changeWorld: (change) => void this.changeWorld(change),
    changeDisplay: (change) => this.changeDisplay(change),
    showOwnStyle: (name) => void this.example.open(name),
    design: () => void this.design('edit'),
  });
  private readonly example: ExampleDialog;
  designer?: Designer;
  private opening?: Promise<Designer>;
  private readonly running: Promise<void>;
  private world?: World;
  /** The latest choice, while its world is being made. */
  private requested?: WorldChoice;
  private addressSavedAt = -Infinity;

  /** `first` is the link's world, if it is already on its way. */
  constructor(
    private readonly link: Link,
    private readonly shelf: StyleShelf,
    first?: Promise<OpenWorld>,
  ) {
    this.example = new ExampleDialog(shelf, {
      // With no land or country in the way, the style is all that there is to see.
      drive: (name) => void this.changeWorld({ styles: [OWN + name], preset: 'metropolis', flat: true }),
      shelfChanged: () => this.syncShelf(),
    });
    this.running = startGame(byId('game'), this.scene, link.display.renderer);
    this.changeDisplay({});
    void (link.design ? this.design(link.design) : this.changeWorld({}, first));
    void this.shelf.opened.then(() => this.showPanel());
    setInterval(() => this.saveAddress(), ADDRESS_MS);
  }

  private async changeWorld(change: Partial<WorldChoice>, opening?: Promise<OpenWorld>): Promise<void> {
    const requested = (this.requested = { ...(this.requested ?? this.link.world), ...change });
    byId('game').ariaBusy = 'true';
    try {
      const [{ chunks, choice }] = await Promise.all([opening ?? openWorld(requested, this.shelf), this.running]);
      if (this.requested !== requested) return chunks.dispose();
      this.setMode(undefined);
      this.enter(chunks);
      this.link.world = choice;
    } catch (error) {
      if (this.requested !== requested) return;
      report(error);
      this.requested = undefined;
      // With no world to stay in, a stored style that has gone bad must not leave the page empty.
      if (!this.world && requested.styles.length) return this.changeWorld({ styles: [] });
    }
    this.requested = undefined;
    this.showPanel();
  }

  private enter(chunks: ChunkManager): void {
    const { world } = chunks;
    // Another world has other streets, so the car looks for the nearest.
    const place = this.world ? { ...this.scene.place, heading: undefined } : this.link.place;
    if (world.key === this.world?.key) chunks.dispose();
    else this.scene.enter(chunks, place, this.link.display.colourBy);
    this.world = world;
  }

  /** Shows the stored design, to edit or to drive in. */
  private async design(mode: NonNullable<Link['design']>): Promise<void> {
    const requested = (this.requested = { ...this.link.world });
    try {
      this.opening ??= import('../designer/designer.js').then(({ openDesigner }) => openDesigner(this.stage()));
      [this.designer] = await Promise.all([this.opening, this.running]);
    } catch (error) {
      this.opening = undefined;
      notify(`The designer could not be opened: ${messageOf(error)}`);
      return this.changeWorld({});
    }
    if (this.requested !== requested) return;
    this.requested = undefined;
    const isFirst = !this.world;
    this.enter(new ChunkManager(this.designer.bench.draft.world));
    this.setMode(mode);
    const { viewpoint } = this.scene;
    if (mode === 'edit' && !(isFirst && this.link.place.zoom))
      viewpoint.zoomBy(Math.min(MAP_ZOOM / viewpoint.chosenZoom, 1));
  }

  private stage(): Stage {
    const { scene, shelf, link } = this;
    return {
      scene,
      shelf,
      plainRecipe: async () => (await recipeOf(link.world, shelf, report)).recipe,
      show: (world) => link.design && scene.revise((this.world = world)),
      drive: ({ x, y }) => {
        this.setMode('drive');
        scene.travel({ x, y });
      },
    };
  }

  private setMode(mode: Link['design']): void {
    this.link.design = mode;
    document.body.dataset.design = mode ?? '';
    this.scene.isPaused = mode === 'edit';
    if (mode === 'edit') this.scene.viewpoint.following = false;
    if (this.designer) this.designer.isOpen = mode === 'edit';
    this.changeDisplay({});
  }

  private changeDisplay(change: Partial<Display>): void {
    const display = Object.assign(this.link.display, change);
    if ('colourBy' in change) this.scene.city?.setColourBy(display.colourBy);
    this.scene.play(this.scene.isPaused ? { traffic: false, deliveries: false } : display);
    this.overlay.visible = display.debug;
    this.panel.showDisplay(display);
  }

  private syncShelf(): void {
    const { styles } = this.link.world;
    const kept = styles.filter((name) => !name.startsWith(OWN) || this.shelf.names.includes(name.slice(OWN.length)));
    this.designer?.shelfChanged();
    if (kept.length < styles.length && !this.link.design) void this.changeWorld({ styles: kept });
    else this.showPanel();
  }

  private showPanel(): void {
    if (this.world) this.panel.showWorld(this.link.world, this.world.recipe, this.shelf.names);
  }

  private frame(): void {
    this.placeNames.update();
    this.dashboard.update(this.requested !== undefined || this.designer?.isBusy === true);
    this.designer?.update();
    this.minimap.update();
    this.jobCard.update(this.scene.deliveries);
    this.overlay.update();
  }

  private saveAddress(): void {
    const { car, isPaused } = this.scene;
    const isMoving = car.speed !== 0 && !isPaused;
    if (!this.world || (isMoving && performance.now() - this.addressSavedAt < MOVING_ADDRESS_MS)) return;
    this.addressSavedAt = performance.now();
    const query = writeLink({ ...this.link, place: this.scene.place });
    if (query !== location.search) history.replaceState(null, '', query);
  }
}
