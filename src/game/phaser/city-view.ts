import type Phaser from 'phaser';
import { checkCallbacks, isBetween } from '../../engine/core/basics/checks.js';
import { InputError } from '../../engine/core/basics/errors.js';
import type { World } from '../../engine/create-world.js';
import { checkMetres } from '../../world/arguments.js';
import { ChunkManager } from '../../world/chunk-manager.js';
import { CameraWatch } from './camera-watch.js';
import { LabelLayer } from './label-layer.js';
import { checkColourBy, type ColourBy } from './paint/colour.js';
import { groundColour, type Look } from './paint/paint-tile.js';
import { resolveTheme, type Theme } from './paint/theme.js';
import { TileLayer } from './tile-layer.js';
import { planTiles } from './tiles/plan.js';
import { TileSupply } from './tiles/supply.js';

export interface CityViewOptions {
  /** The camera to follow. Default: the scene's main camera. */
  camera?: Phaser.Cameras.Scene2D.Camera;
  /** Scene units to a metre. Default 8. */
  pixelsPerMetre?: number;
  /** The place in the world, in metres, that lies at the scene's 0, 0. Default 0, 0. */
  origin?: { x: number; y: number };
  /**
   * Turns on the floating origin. When the camera strays far from 0, 0, the view moves the origin, shifts the camera
   * and calls this: add `dx` and `dy` to the position of each of your own objects.
   */
  onShift?: (dx: number, dy: number) => void;
  theme?: Partial<Theme>;
  colourBy?: ColourBy;
  /** Whether the map names its streets and districts. Default true. */
  labels?: boolean;
}

export interface CityViewStats {
  /** Textures held, and tiles in view that are not yet final. Names still to appear count as one. */
  tiles: number;
  pending: number;
  /** The recent mean time to bake a tile, and whether that happens off the main thread. */
  bakeMs: number;
  inWorker: boolean;
  /** Main-thread time of the view's last update, without Phaser's own drawing. */
  updateMs: number;
}

/** Screen pixels that the camera may stray from 0, 0. Phaser's 32-bit matrices are exact to 1/256 pixel there. */
const SHIFT_PIXELS = 32_768;
/** Metres round the camera that stay loaded at any zoom, for the game's queries. */
const LOADED_RADIUS = 600;
/** At this scale, scene coordinates are still whole numbers at the edge of the world. */
const MOST_PIXELS_PER_METRE = 1e6;
/** Canvas pixels to a CSS pixel on the densest screens. */
const MOST_DENSITY = 3;

let views = 0;

/** Draws a world in a Phaser scene, streaming in whatever one camera sees. It ends with the scene. */
export class CityView {
  /** Holds the tiles, at depth -1. Use it to set the depth or to hide the city from another camera. */
  readonly layer: Phaser.GameObjects.Layer;
  /** For queries and events, and for foci of your own. */
  readonly chunks: ChunkManager;
  readonly pixelsPerMetre: number;

  private readonly name = `everstreet view ${views++}`;
  private readonly ownsChunks: boolean;
  private readonly camera: Phaser.Cameras.Scene2D.Camera;
  private readonly onShift: CityViewOptions['onShift'];
  private readonly watch: CameraWatch;
  private readonly tiles: TileLayer;
  private readonly labels: LabelLayer;
  private readonly supply: TileSupply;
  private origin: { x: number; y: number };
  /** The world that the tiles were last checked against. */
  private world: World;
  private pending = 1;
  private updateMs = 0;

  /** Given a world, the view makes its own chunk manager and disposes of it. A manager that you pass stays yours. */
  constructor(
    private readonly scene: Phaser.Scene,
    source: World | ChunkManager,
    options: CityViewOptions = {},
  ) {
    checkCallbacks(options, ['onShift'], 'Bad options for CityView');
    const { camera, pixelsPerMetre = 8, origin = { x: 0, y: 0 }, onShift, theme, colourBy, labels = true } = options;
    checkArguments(scene, source, pixelsPerMetre, origin);
    const paint = { theme: resolveTheme(theme), colourBy: checkColourBy(colourBy), labels: checkLabels(labels) };
    this.camera = camera ?? scene.cameras.main;
    this.pixelsPerMetre = pixelsPerMetre;
    this.origin = { x: origin.x, y: origin.y };
    this.onShift = onShift;
    this.chunks = 'setFocus' in source ? source : new ChunkManager(source);
    this.world = this.chunks.world;
    this.ownsChunks = this.chunks !== source;
    this.watch = new CameraWatch(this.camera, this);
    this.tiles = new TileLayer(scene, this.name, this);
    const look = { ...paint, drivingSide: this.chunks.world.recipe.drivingSide, density: this.density() };
    this.supply = new TileSupply(this.chunks, this.name, look, this.tiles);
    this.layer = this.tiles.layer.setDepth(-1);
    this.labels = new LabelLayer(scene, this.layer, this.name, this);
    // Events go by their names, so that this module loads without Phaser, as on a server.
    this.layer.once('destroy', this.release, this);
    scene.events.on('prerender', this.update, this);
  }

  /** World metres to scene coordinates. */
  toScene(x: number, y: number): { x: number; y: number } {
    checkCoordinates('toScene', x, y);
    return { x: (x - this.origin.x) * this.pixelsPerMetre, y: (y - this.origin.y) * this.pixelsPerMetre };
  }

  /** Scene coordinates to world metres. */
  toWorld(x: number, y: number): { x: number; y: number } {
    checkCoordinates('toWorld', x, y);
    return { x: this.origin.x + x / this.pixelsPerMetre, y: this.origin.y + y / this.pixelsPerMetre };
  }

  /** Repaints with these colours, and keeps the others as they are. With none at all, it goes back to the defaults. */
  setTheme(theme: Partial<Theme>): void {
    const alone = resolveTheme(theme);
    this.repaint({ theme: Object.keys(theme ?? {}).length ? resolveTheme(theme, this.supply.look.theme) : alone });
  }

  /** Repaints with roads coloured by a property, or as usual. */
  setColourBy(colourBy: ColourBy | undefined): void {
    this.repaint({ colourBy: checkColourBy(colourBy) });
  }

  stats(): CityViewStats {
    const { pending, updateMs, supply } = this;
    return {
      tiles: this.tiles.pyramid.size,
      pending: pending || Number(this.world !== this.chunks.world),
      bakeMs: supply.bakeMs,
      inWorker: supply.baker.inWorker,
      updateMs,
    };
  }

  destroy(): void {
    this.layer.destroy();
  }

  private release(): void {
    this.scene.events.off('prerender', this.update, this);
    this.supply.dispose();
    this.tiles.pyramid.clear();
    this.labels.clear();
    if (this.ownsChunks) this.chunks.dispose();
    else this.chunks.removeFocus(this.name);
  }

  private repaint(change: Partial<Look>): void {
    this.supply.look = { ...this.supply.look, ...change };
    this.tiles.pyramid.markStale();
    this.labels.clear();
    this.pending ||= 1;
  }

  /** Whole canvas pixels to a CSS pixel, so that map lines keep their weight on a dense screen. */
  private density(): number {
    const scale = Math.round(this.scene.scale.displayScale.x);
    return Number.isFinite(scale) ? Math.min(Math.max(scale, 1), MOST_DENSITY) : 1;
  }

  private update(): void {
    const start = performance.now();
    if (this.density() !== this.supply.look.density) this.repaint({ density: this.density() });
    if (this.world !== this.chunks.world) this.changeWorld();
    this.floatOrigin();
    const view = this.watch.read(start);
    this.chunks.setFocus(this.name, { ...this.watch.middle, radius: LOADED_RADIUS, velocity: view.velocity });
    const plan = planTiles(view);
    this.supply.follow(plan);
    const { look } = this.supply;
    this.pending = this.tiles.show(plan, view.box, groundColour(plan.level, look));
    const seen = { box: view.box, zoom: view.pixelsPerMetre / look.density, rotation: this.watch.rotation };
    if (!this.labels.show(this.tiles.offers, seen, look, start)) this.pending ||= 1;
    this.labels.followsTiles &&= this.pending > 0;
    this.updateMs = performance.now() - start;
  }

  private changeWorld(): void {
    this.tiles.pyramid.doubt(this.supply.leave(this.world));
    this.world = this.chunks.world;
    this.labels.followsTiles = true;
  }

  private floatOrigin(): void {
    const { camera } = this;
    // A running pan keeps its own start and end, which a shift would leave behind.
    if (!this.onShift || camera.panEffect.isRunning) return;
    const dx = -Math.round(camera.scrollX + camera.width / 2);
    const dy = -Math.round(camera.scrollY + camera.height / 2);
    if (Math.hypot(dx, dy) * Math.max(camera.zoom, 1) < SHIFT_PIXELS) return;
    this.origin = this.toWorld(-dx, -dy);
    camera.setScroll(camera.scrollX + dx, camera.scrollY + dy);
    camera.midPoint.set(camera.midPoint.x + dx, camera.midPoint.y + dy);
    this.onShift(dx, dy);
  }
}

function checkCoordinates(method: string, x: number, y: number): void {
  const most = Number.MAX_SAFE_INTEGER;
  if (!isBetween(x, -most, most) || !isBetween(y, -most, most))
    throw new InputError(`${method} needs an x and a y from -${most} to ${most}, not ${String(x)}, ${String(y)}.`);
}

function checkLabels(labels: boolean): boolean {
  if (typeof labels === 'boolean') return labels;
  throw new InputError(`labels is ${JSON.stringify(labels)}. It must be true or false.`);
}

function checkArguments(scene: Phaser.Scene, source: object, pixelsPerMetre: number, origin: { x: number; y: number }) {
  if (!scene?.cameras?.main)
    throw new InputError("CityView needs a running Phaser scene. Make it in the scene's create(), or later.");
  if (typeof source !== 'object' || source === null || !('setFocus' in source || 'chunk' in source))
    throw new InputError('CityView needs a world or a ChunkManager. createWorld returns a promise: await it first.');
  if (!isBetween(pixelsPerMetre, Number.MIN_VALUE, MOST_PIXELS_PER_METRE))
    throw new InputError(
      `pixelsPerMetre is ${pixelsPerMetre}. It must be a number above 0, up to ${MOST_PIXELS_PER_METRE}.`,
    );
  checkMetres("The origin's x", origin?.x);
  checkMetres("The origin's y", origin.y);
}
