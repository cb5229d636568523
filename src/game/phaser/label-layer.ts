import type Phaser from 'phaser';
import type { Placement } from './camera-watch.js';
import { chooseLabels, uprightAngle, type LabelView } from './choose-labels.js';
import type { Spot } from './paint/label-spots.js';
import { letter } from './paint/lettering.js';
import type { Look } from './paint/paint-tile.js';
import { addSmoothTexture } from './textures.js';

/** Milliseconds between two choices of what to name, and over which a name appears. */
const CHOICE_MS = 200;
const FADE_MS = 160;
/** Names lettered in one frame. Each is a canvas and an upload. */
const MOST_A_FRAME = 3;
/** Texture pixels to a CSS pixel, at least. Type that is turned needs more than the screen has. */
const LEAST_SCALE = 2;
/** Above the tiles, which go up to 1. */
const DEPTH = 2;

interface Label {
  image: Phaser.GameObjects.Image;
  key: string;
  since: number;
}

/** Shows names as images above the tiles, so that they keep their size, stay upright, and cross tiles' edges whole. */
export class LabelLayer {
  /** While tiles of an old world are being replaced, a name goes when its tile does. Otherwise it stays while it fits. */
  followsTiles = false;
  private readonly labels = new Map<Spot, Label>();
  private readonly textures: Phaser.Textures.TextureManager;
  private chosen = new Set<Spot>();
  /** When the choice was last made, and from what. */
  private last = { time: -Infinity, view: '', offers: [] as Spot[][] };
  private serial = 0;

  constructor(
    private readonly scene: Phaser.Scene,
    private readonly layer: Phaser.GameObjects.Layer,
    /** Starts the key of each texture. */
    private readonly name: string,
    private readonly placement: Placement,
  ) {
    this.textures = scene.textures;
  }

  /** `offers` holds the spots of each tile in view. Returns whether the names are final. */
  show(offers: Spot[][], view: LabelView, look: Look, now: number): boolean {
    let isFinal = this.choose(offers, view, now);
    const scale = Math.max(LEAST_SCALE, look.density);
    let made = 0;
    for (const spot of this.chosen) {
      const label = this.labels.get(spot) ?? (made++ < MOST_A_FRAME ? this.make(spot, scale, look, now) : undefined);
      const opacity = label ? Math.min((now - label.since) / FADE_MS, 1) : 0;
      const { x, y } = this.placement.toScene(spot.x, spot.y);
      label?.image.setPosition(x, y).setRotation(uprightAngle(spot, view.rotation)).setAlpha(opacity);
      label?.image.setScale(this.placement.pixelsPerMetre / view.zoom / scale);
      isFinal &&= opacity === 1;
    }
    return isFinal;
  }

  /** Frees every texture. The names are lettered again if they are shown again. */
  clear(): void {
    for (const spot of this.labels.keys()) this.remove(spot);
  }

  /** Returns whether the choice is up to date. */
  private choose(offers: Spot[][], view: LabelView, now: number): boolean {
    if (offers.length + this.chosen.size === 0) return true;
    const { last } = this;
    // To the pixel, so that a camera which is still easing in counts as at rest.
    const edges = Object.values(view.box).map((metres) => Math.round(metres * view.zoom));
    const seen = `${edges} ${view.rotation.toFixed(2)}`;
    const isSame = offers.length === last.offers.length && offers.every((spots) => last.offers.includes(spots));
    if (isSame && seen === last.view) return true;
    // A view that only moves is as good as final, or one that follows a player never would be.
    if (now - last.time < CHOICE_MS) return isSame;
    this.last = { time: now, view: seen, offers };
    const offered = offers.flat();
    const shown = this.followsTiles ? new Set(offered.filter((spot) => this.chosen.has(spot))) : this.chosen;
    this.chosen = new Set(chooseLabels(offered, shown, view));
    for (const spot of this.labels.keys()) if (!this.chosen.has(spot)) this.remove(spot);
    return true;
  }

  private make(spot: Spot, scale: number, { theme }: Look, now: number): Label {
    const key = `${this.name} label ${this.serial++}`;
    const canvas = letter(spot.name, spot.kind, spot.width, scale, theme);
    addSmoothTexture(this.scene, key, canvas);
    const image = this.scene.make.image({ key }, false).setDepth(DEPTH).setName(spot.name);
    this.layer.add(image);
    const label = { image, key, since: now };
    this.labels.set(spot, label);
    return label;
  }

  private remove(spot: Spot): void {
    const { image, key } = this.labels.get(spot)!;
    image.destroy();
    this.textures.remove(key);
    this.labels.delete(spot);
  }
}
