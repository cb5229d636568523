import { ChunkManager, NEWEST_GENERATOR, type World } from 'everstreet';
import { Address } from './demo/address.js';
import { byId } from './demo/basics/dom.js';
import { NEW_DESIGN, writeLink, type Display, type Link, type Place, type WorldChoice } from './demo/basics/link.js';
import { messageOf, notify, report } from './demo/basics/notices.js';
import { JobCard } from './demo/deliveries/job-card.js';
import { listenToDriver } from './demo/drive/keys.js';
import { MAP_ZOOM } from './demo/drive/viewpoint.js';
import { LinkedStyles } from './demo/linked-styles.js';
import { Minimap } from './demo/minimap/minimap.js';
import { openWorld, type OpenWorld } from './demo/open-world.js';
import { ExampleDialog } from './demo/own-styles/example-dialog.js';
import { readOwnName, writeOwnName } from './demo/own-styles/style-name.js';
import type { OwnStyle, StyleShelf } from './demo/own-styles/style-shelf.js';
import { Dashboard } from './demo/page/dashboard.js';
import { DebugOverlay } from './demo/page/debug-overlay.js';
import { Panel } from './demo/page/panel.js';
import { PlaceNames } from './demo/page/place-names.js';
import { listenToTaps } from './demo/page/taps.js';
import { recipeOf } from './demo/recipe-of.js';
import { DriveScene } from './demo/scene/drive-scene.js';
import { startGame } from './demo/scene/start-game.js';
import type { Designer, Stage } from './designer/designer.js';
import { isDesignFile } from './designer/model/design-file.js';

/** Milliseconds between updates of the address. Safari allows about three a second. */
const ADDRESS_MS = 500;
/** The same while the car moves. Each update makes the browser load the page's icon again, in part of a frame. */
const MOVING_ADDRESS_MS = 5000;

/** Another world has other streets, so the car looks for the nearest. */
const adrift = (place: Place): Place => ({ ...place, heading: undefined, layer: undefined });

/** Ties the game, the page and the address together. */
export class Demo {
  readonly scene: DriveScene = new DriveScene({
    driver: () => this.driver(),
    frame: () => this.frame(),
    problem: report,
  });
  private readonly placeNames = new PlaceNames(this.scene);
  private readonly dashboard = new Dashboard(this.scene, this.placeNames);
  private readonly minimap = new Minimap(this.scene);
  private readonly jobCard = new JobCard();
  private readonly overlay = new DebugOverlay(this.scene);
  private readonly driver = listenToDriver(byId('pedals'), {
    ...this.dashboard.shortcuts,
    e: () => this.scene.isPaused || void this.startDesigning(),
    g: () => this.changeDisplay({ debug: !this.link.display.debug }),
  });
  private readonly address = new Address((link) => this.follow(link));
  private readonly panel: Panel;
  private readonly linked: LinkedStyles;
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
    this.linked = new LinkedStyles(shelf);
    this.panel = new Panel(shelf, {
      changeWorld: (change, control) => this.changeWorld(change, { control }),
      changeDisplay: (change) => this.changeDisplay(change),
      showOwnStyle: (own) => this.example.open(own),
      design: () => void this.startDesigning(),
    });
    this.example = new ExampleDialog(shelf, {
      drive: (own) => this.driveIn(own),
      claim: (own) => this.claim(own),
      release: (own) => this.release(own),
      isDesign: isDesignFile,
      openDesign: (file) => void this.startDesigning().then(() => this.designer?.openFile(file)),
    });
    listenToTaps();
    this.running = startGame(byId('game'), this.scene, link.display.renderer);
    this.changeDisplay({});
    this.follow(link, first);
    shelf.addEventListener('change', () => {
      this.designer?.shelfChanged();
      this.syncShelf();
    });
    setInterval(() => this.saveAddress(), ADDRESS_MS);
  }

  private get choice(): WorldChoice {
    return this.requested ?? this.link.world;
  }

  /** While the link's world waits for a style, it is still the link's. */
  private get place(): Place {
    return !this.world || this.linked.isPending ? this.link.place : this.placeOnScreen;
  }

  private get placeOnScreen(): Place {
    const { place, viewpoint } = this.scene;
    return viewpoint.following ? place : { ...place, isPanned: true };
  }

  /** Shows what a link names: the first one, or one that Back or Forward returns to. */
  private follow({ world, place, design, designId }: Link, opening?: Promise<OpenWorld>): void {
    if (design) void this.design(design, designId, { world, place });
    else void this.showWorld(world, place, opening);
  }

  /** A change that the user asks for, which Back undoes. Without a place, the car looks for the nearest street. */
  private changeWorld(
    change: Partial<WorldChoice>,
    { place, control }: { place?: Place; control?: string } = {},
  ): void {
    const world = { ...this.choice, ...change };
    // Another seed is another world, which need not be an old one.
    if (world.seed !== this.choice.seed && !place) world.generator = NEWEST_GENERATOR;
    const isSame = writeLink({ ...this.link, world }) === writeLink({ ...this.link, world: this.choice });
    if (isSame && !this.link.design && !place) return;
    this.recordStep({ world, design: undefined, place: place ?? adrift(this.place) }, control);
    void this.showWorld(world, place);
  }

  /** On the design that is on screen, or else on a new one of the world that is. */
  private async startDesigning(): Promise<void> {
    if (this.scene.isPaused) return;
    const designId = this.link.design ? this.link.designId : NEW_DESIGN;
    if (!this.link.design) this.recordStep({ world: this.choice, design: 'edit', designId, place: adrift(this.place) });
    await this.design('edit', designId);
  }

  /** At once, so that Back or a reload need not wait for the world. */
  private recordStep(change: Partial<Link>, control?: string): void {
    if (!this.requested) this.address.replace({ ...this.link, place: this.place });
    this.address.push({ ...this.link, world: this.choice, ...change }, control);
  }

  private async showWorld(world: WorldChoice, place?: Place, opening?: Promise<OpenWorld>): Promise<void> {
    const requested = (this.requested = { ...world });
    byId('game').ariaBusy = 'true';
    try {
      const [opened] = await Promise.all([opening ?? openWorld(requested, this.shelf), this.running]);
      if (this.requested !== requested) return opened.chunks.dispose();
      const linked = place ?? adrift(this.world ? this.placeOnScreen : this.link.place);
      this.setMode(undefined);
      // A world that stands in for the link's may have a house where that has a street.
      this.enter(opened.chunks, place && opened.missing.length ? adrift(place) : place);
      Object.assign(this.link, { world: opened.choice, place: linked });
      this.linked.show(opened);
    } catch (error) {
      if (this.requested !== requested) return;
      report(error);
      // With no world to stay in, an unknown generator or a stored style that has gone bad must not leave the page empty.
      if (!this.world && requested.generator !== NEWEST_GENERATOR && /generator/.test(messageOf(error)))
        return this.showWorld({ ...requested, generator: NEWEST_GENERATOR }, place && adrift(place));
      if (!this.world && requested.styles.length) return this.showWorld({ ...requested, styles: [] }, place);
      this.linked.show();
    }
    this.requested = undefined;
    if (this.world) this.panel.showWorld(this.link.world, this.world.recipe);
    this.syncShelf();
  }

  private enter(chunks: ChunkManager, given?: Place): void {
    const { world } = chunks;
    const place = given ?? (this.world ? adrift(this.placeOnScreen) : this.link.place);
    if (!given && world.key === this.world?.key) chunks.dispose();
    else this.scene.enter(chunks, place, this.link.display.colourBy);
    if (place.isPanned) this.scene.viewpoint.following = false;
    this.world = world;
  }

  /** Shows a design, to edit or to drive in. */
  private async design(
    mode: NonNullable<Link['design']>,
    id?: string,
    link?: Pick<Link, 'world' | 'place'>,
  ): Promise<void> {
    const requested = (this.requested = { ...(this.link.world = link?.world ?? this.choice) });
    try {
      this.opening = this.opening
        ? this.opening.then((designer) => designer.follow(id).then(() => designer))
        : import('./designer/designer.js').then(({ openDesigner }) => openDesigner(this.stage(), id));
      [this.designer] = await Promise.all([this.opening, this.running]);
    } catch (error) {
      this.opening = undefined;
      notify(`The designer could not be opened: ${messageOf(error)}`);
      return this.showWorld(requested, link?.place);
    }
    if (this.requested !== requested) return;
    this.requested = undefined;
    const { world } = this.designer.bench.draft;
    this.enter(new ChunkManager(world), link?.place);
    // The scene may have kept an equal world of its own.
    this.scene.revise(world);
    this.linked.show();
    this.link.designId = this.designer.designId;
    this.setMode(mode);
    const { viewpoint } = this.scene;
    if (mode === 'edit' && !link?.place.zoom) viewpoint.zoomBy(Math.min(MAP_ZOOM / viewpoint.chosenZoom, 1));
  }

  private stage(): Stage {
    const { scene, shelf, link } = this;
    return {
      scene,
      shelf,
      plainRecipe: async () => {
        const { recipe, missing } = await recipeOf(link.world, shelf);
        for (const text of missing)
          notify(`The design lacks "${readOwnName(text)!.name}", which this browser does not have.`);
        return recipe;
      },
      show: (world, designId) => {
        if (!link.design || this.requested) return;
        scene.revise((this.world = world));
        // At once, so that a reload returns to this design.
        if (designId !== link.designId)
          this.address.replace({ ...Object.assign(link, { designId }), place: this.place });
      },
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

  /** With no land or country in the way, the style is all that there is to see. Tensor streets would not show it. */
  private driveIn(own: OwnStyle): void {
    const method = this.choice.method === 'tiles' ? 'tiles' : undefined;
    const { x, y } = this.place;
    const place = { x, y, zoom: this.scene.viewpoint.streetZoom };
    const styles = [writeOwnName(own)];
    this.changeWorld({ styles, preset: 'metropolis', flat: true, method, procedural: undefined }, { place });
  }

  private claim(own: OwnStyle): (() => void) | undefined {
    const entry = this.linked.entryFor(own);
    if (!entry) return undefined;
    const { world, place } = this.link;
    const withOwn = () => ({
      ...world,
      styles: world.styles.map((text) => (text === entry ? writeOwnName(own) : text)),
    });
    if (!this.linked.isMissing(entry)) return () => this.changeWorld(withOwn(), { place });
    void this.showWorld(withOwn(), place);
    return () => {};
  }

  private release(own: OwnStyle): () => void {
    const { choice, place } = this;
    const styles = choice.styles.filter((text) => {
      const wanted = readOwnName(text);
      return !wanted || this.shelf.find(wanted) !== own;
    });
    if (styles.length === choice.styles.length || this.link.design) return () => {};
    this.changeWorld({ styles });
    const without = JSON.stringify(this.choice);
    return () => JSON.stringify(this.choice) === without && !this.link.design && this.changeWorld(choice, { place });
  }

  private syncShelf(): void {
    if (!this.linked.hasArrived) this.linked.refresh();
    else if (!this.requested) void this.showWorld(this.link.world, this.link.place);
    this.panel.showStyles(this.choice.styles);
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
    if (!this.world || this.requested) return;
    if (isMoving && performance.now() - this.addressSavedAt < MOVING_ADDRESS_MS) return;
    this.addressSavedAt = performance.now();
    this.address.replace({ ...this.link, place: this.place });
  }
}
