import type Phaser from 'phaser';
import type { Box } from '../../engine/core/geometry/box.js';
import type { Placement } from './camera-watch.js';
import type { Spot } from './paint/label-spots.js';
import { BITMAP_PIXELS, BLEED, TILE_PIXELS, tileMetres, type TileAddress } from './paint/tile-grid.js';
import { addSmoothTexture } from './textures.js';
import { freeSource, type Baked, type TileSource } from './tiles/baker.js';
import type { TilePlan } from './tiles/plan.js';
import { Pyramid } from './tiles/pyramid.js';

/**
 * Pixels of bleed that are drawn. Edges that merely touch let the background through wherever they are antialiased
 * or rounded; opaque tiles that overlap with the same paint cannot.
 */
const OVERLAP = BLEED - 1;

interface Picture {
  image: Phaser.GameObjects.Image;
  key: string;
  source: TileSource;
  spots: Spot[];
}

/** Shows a pyramid of tiles as the images of one Phaser layer, and owns their textures. */
export class TileLayer {
  readonly layer: Phaser.GameObjects.Layer;
  readonly pyramid = new Pyramid<Picture>((picture) => this.release(picture));
  /** The places for names in each tile that is shown, stand-ins apart. */
  offers: Spot[][] = [];
  /** Plain ground, for wherever no tile of any level has arrived. */
  private readonly backdrop: Phaser.GameObjects.Rectangle;
  private readonly textures: Phaser.Textures.TextureManager;
  private shown: Phaser.GameObjects.Image[] = [];
  private serial = 0;

  constructor(
    private readonly scene: Phaser.Scene,
    /** Starts the key of each texture. */
    private readonly name: string,
    private readonly placement: Placement,
  ) {
    this.textures = scene.textures;
    this.backdrop = scene.add.rectangle(0, 0, 1, 1, 0).setOrigin(0).setDepth(-Infinity).setVisible(false);
    this.layer = scene.add.layer([this.backdrop]);
  }

  isCurrent(address: TileAddress, draftWillDo: boolean): boolean {
    return this.pyramid.isCurrent(address, draftWillDo);
  }

  isStale(address: TileAddress): boolean {
    return this.pyramid.isStale(address);
  }

  confirm(address: TileAddress, basis: string): boolean {
    return this.pyramid.confirm(address, basis);
  }

  add(address: TileAddress, { source, spots }: Baked, isDraft?: boolean, basis?: string): void {
    const key = `${this.name} ${this.serial++}`;
    const texture = addSmoothTexture(this.scene, key, source);
    const inset = BLEED - OVERLAP;
    texture.add('tile', 0, inset, inset, BITMAP_PIXELS - 2 * inset, BITMAP_PIXELS - 2 * inset);
    const image = this.scene.make.image({ key, frame: 'tile', visible: false }, false);
    // WebGL ignores Phaser's request to flip a bitmap as it is uploaded.
    image.setFlipY('gl' in this.scene.renderer && 'close' in source);
    image.setScale((tileMetres(address.level) * this.placement.pixelsPerMetre) / TILE_PIXELS);
    this.layer.add(image);
    this.pyramid.add(address, { image, key, source, spots }, performance.now(), isDraft, basis);
  }

  /** Shows the best that there is for a plan, and returns how many of its visible tiles are not yet final. */
  show(plan: TilePlan, view: Box, ground: string): number {
    const { tiles, covered } = this.pyramid.select(plan, performance.now());
    for (const image of this.shown) image.setVisible(false);
    this.shown = [];
    this.offers = [];
    let unfinished = plan.visible.length;
    for (const [{ address, picture, stale, isDraft }, opacity] of tiles) {
      const side = tileMetres(address.level);
      const { x, y } = this.placement.toScene((address.x + 0.5) * side, (address.y + 0.5) * side);
      const depth = address.level === plan.level ? 1 : -address.level;
      if (picture.image.depth !== depth) picture.image.setDepth(depth);
      this.shown.push(picture.image.setPosition(x, y).setAlpha(opacity).setVisible(true));
      if (address.level === plan.level && picture.spots.length) this.offers.push(picture.spots);
      if (address.level === plan.level && opacity === 1 && !stale && !isDraft) unfinished--;
    }

    const from = this.placement.toScene(view.minX, view.minY);
    const to = this.placement.toScene(view.maxX, view.maxY);
    this.backdrop.setPosition(from.x, from.y).setScale(to.x - from.x, to.y - from.y);
    this.backdrop.setFillStyle(parseInt(ground.slice(1), 16)).setVisible(!covered || plan.clipped);
    return unfinished;
  }

  private release({ image, key, source }: Picture): void {
    image.destroy();
    this.textures.remove(key);
    // Only now: after a lost context, Phaser uploads every live texture from its source again.
    freeSource(source);
  }
}
