import type { CityView } from 'everstreet/phaser';
import type Phaser from 'phaser';
import { FRAME, PICTURES } from './artwork.js';

/** Pixels to a metre in each sheet of pictures. The Canvas renderer has no mipmaps, and one sheet would shimmer. */
const DETAILS = [4, 6, 10, 16, 28, 48];
const COLUMNS = 6;
/** Pixels between two pictures, so that none bleeds into the next. */
const GUTTER = 2;
/** Above the city's tiles, and below the player. */
const DEPTH = -0.5;

/** Pictures that are put down afresh for each frame, each above the last. The images behind them are reused. */
export class Sprites {
  readonly layer: Phaser.GameObjects.Layer;
  private readonly images: Phaser.GameObjects.Image[] = [];
  private used = 0;
  private detail = DETAILS[0];
  private sheet!: Phaser.Textures.Texture;

  constructor(
    private readonly scene: Phaser.Scene,
    private readonly view: CityView,
  ) {
    this.layer = scene.add.layer().setDepth(DEPTH);
  }

  /** `zoom` is in canvas pixels to a metre. */
  begin(zoom: number): void {
    this.used = 0;
    this.detail = DETAILS.find((detail) => detail >= zoom) ?? DETAILS[DETAILS.length - 1];
    const key = `traffic ${this.detail}`;
    this.sheet = this.scene.textures.exists(key) ? this.scene.textures.get(key) : this.paintSheet(key);
  }

  /** `x` and `y` are world metres. */
  put(picture: string, x: number, y: number, heading: number, opacity: number): Phaser.GameObjects.Image {
    const frame = this.sheet.get(picture);
    if (this.used === this.images.length) {
      this.images.push(this.scene.make.image({ key: this.sheet.key, frame: picture }, false));
      this.layer.add(this.images[this.used]);
    }
    const image = this.images[this.used++];
    if (image.isCropped) image.setCrop();
    if (image.frame !== frame) image.setTexture(this.sheet.key, picture);
    const at = this.view.toScene(x, y);
    image.setPosition(at.x, at.y).setRotation(heading).setAlpha(opacity).setVisible(true);
    return image.setScale(this.view.pixelsPerMetre / this.detail);
  }

  /** Shows only a stretch of an image, in metres ahead of its middle. */
  crop(image: Phaser.GameObjects.Image, from: number, to: number): void {
    const { detail } = this;
    const [start, end] = [from, to].map((metres) => Math.min(Math.max(metres + FRAME.length / 2, 0), FRAME.length));
    image.setCrop(start * detail, 0, (end - start) * detail, FRAME.width * detail);
  }

  end(): void {
    for (let i = this.used; i < this.images.length && this.images[i].visible; i++) this.images[i].setVisible(false);
  }

  /** The sheets stay with the game, for the next world. */
  destroy(): void {
    this.layer.destroy();
  }

  private paintSheet(key: string): Phaser.Textures.Texture {
    const { detail } = this;
    const [width, height] = [FRAME.length * detail, FRAME.width * detail];
    const canvas = document.createElement('canvas');
    canvas.width = COLUMNS * (width + GUTTER);
    canvas.height = Math.ceil(PICTURES.size / COLUMNS) * (height + GUTTER);
    const pen = canvas.getContext('2d')!;
    const frames = Array.from(PICTURES, ([name, paint], i) => {
      const [x, y] = [(i % COLUMNS) * (width + GUTTER), Math.floor(i / COLUMNS) * (height + GUTTER)];
      pen.setTransform(detail, 0, 0, detail, x + width / 2, y + height / 2);
      paint(pen);
      return { name, x, y };
    });
    const sheet = this.scene.textures.addCanvas(key, canvas)!;
    for (const { name, x, y } of frames) sheet.add(name, 0, x, y, width, height);
    return sheet;
  }
}
