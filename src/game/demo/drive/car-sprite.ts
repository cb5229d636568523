import type Phaser from 'phaser';
import type { Point } from '../basics/plane.js';

/** Pixels to a metre in each set of textures. The Canvas renderer has no mipmaps, and one set would shimmer. */
const DETAILS = [4, 6, 10, 16, 28, 48];
/** Metres across a texture. */
const SIDE = 7;
/** CSS pixels to a metre below which the car is too small to find, and a pointer takes its place. */
const SMALLEST_CAR = 2;
/** CSS pixels to a metre at which the pointer is drawn, and below which the car stops shrinking. */
const POINTER_ZOOM = 5;
const LEAST_CAR_ZOOM = 4;
/** Metres to the south-east, as the trees' shadows fall. */
const SHADOW_OFFSET = 0.3;
/** The opacity of the car where a deck or a hill hides it. */
const GHOST = 0.28;
/** Metres from the middle of the car to each bumper, and the halvings that find where a deck's edge crosses it. */
const HALF_LENGTH = 2.6;
const HALVINGS = 5;
const PAINT = '#e8503a';

type Pen = CanvasRenderingContext2D;

/** A rounded box about the car's axis, from `back` to `front` in metres. */
function box(pen: Pen, colour: string, back: number, front: number, width: number, radii: number | number[], y = 0) {
  pen.beginPath();
  pen.roundRect(back, y - width / 2, front - back, width, radii);
  pen.fillStyle = colour;
  pen.fill();
}

function paintCar(pen: Pen): void {
  for (const side of [-1, 1]) {
    for (const axle of [-1.4, 1.4]) box(pen, '#1c2027', axle - 0.4, axle + 0.4, 0.3, 0.1, side * 0.95);
    box(pen, '#b93a2a', 0.55, 0.8, 0.3, 0.1, side * 1.1);
  }
  box(pen, '#a93325', -2.3, 2.3, 2.04, [0.5, 0.75, 0.75, 0.5]);
  box(pen, PAINT, -2.22, 2.22, 1.84, [0.45, 0.7, 0.7, 0.45]);
  for (const side of [-1, 1]) box(pen, '#fff6e8', -2.22, 2.22, 0.2, 0, side * 0.18);
  box(pen, '#1f2d3d', -1.6, 1.05, 1.62, [0.4, 0.6, 0.6, 0.4]);
  box(pen, '#6f97b5', 0.4, 0.9, 1.3, [0.05, 0.4, 0.4, 0.05]);
  box(pen, '#f4644c', -1.1, 0.3, 1.4, 0.22);
  for (const side of [-1, 1]) {
    box(pen, '#fff6e8', -1.1, 0.3, 0.2, 0, side * 0.18);
    box(pen, '#fff3b8', 1.92, 2.16, 0.36, 0.12, side * 0.6);
    box(pen, '#701a16', -2.28, -2.1, 0.42, 0.08, side * 0.58);
  }
}

function paintShadow(pen: Pen): void {
  for (const spread of [0, 0.1, 0.2]) box(pen, '#0c223022', -2.25 - spread, 2.25 + spread, 2 + 2 * spread, 0.7);
}

export function paintPointer(pen: Pen): void {
  const arrow = new Path2D('M2.6 0L-2.1 2L-1 0L-2.1 -2Z');
  pen.lineJoin = 'round';
  pen.lineWidth = 0.9;
  pen.strokeStyle = '#ffffff';
  pen.stroke(arrow);
  pen.fillStyle = PAINT;
  pen.fill(arrow);
}

/** The stretch of the car that is in sight, in metres ahead of its middle. */
export function stretchInSight(isHidden: (ahead: number) => boolean): [from: number, to: number] {
  const [isTailHidden, isNoseHidden] = [isHidden(-HALF_LENGTH), isHidden(HALF_LENGTH)];
  if (isTailHidden === isNoseHidden) return isTailHidden ? [0, 0] : [-SIDE / 2, SIDE / 2];
  let edge = 0;
  for (let i = 1; i <= HALVINGS; i++) edge += (isHidden(edge) === isTailHidden ? HALF_LENGTH : -HALF_LENGTH) / 2 ** i;
  return isTailHidden ? [edge, SIDE / 2] : [-SIDE / 2, edge];
}

const PARTS = { ghost: paintCar, shadow: paintShadow, body: paintCar, pointer: paintPointer };
type Part = keyof typeof PARTS;

/** The car as it is drawn: a body and its shadow, or a pointer when the view is too wide to show them. Under a deck, only a ghost of it shows. */
export class CarSprite {
  private readonly images = {} as Record<Part, Phaser.GameObjects.Image>;

  constructor(
    scene: Phaser.Scene,
    private readonly pixelsPerMetre: number,
  ) {
    for (const [part, paint] of Object.entries(PARTS)) {
      for (const detail of DETAILS) {
        const side = SIDE * detail;
        const texture = scene.textures.createCanvas(`${part} ${detail}`, side, side)!;
        texture.context.setTransform(detail, 0, 0, detail, side / 2, side / 2);
        paint(texture.context);
        texture.refresh();
      }
      this.images[part as Part] = scene.add.image(0, 0, `${part} ${DETAILS[0]}`).setVisible(false);
    }
    this.images.ghost.setAlpha(GHOST);
  }

  /** `at` is in scene coordinates, `zoom` in CSS pixels to a metre, and `density` in canvas pixels to a CSS pixel. */
  show(at: Point, heading: number, zoom: number, density: number, isHidden: (ahead: number) => boolean): void {
    const far = zoom < SMALLEST_CAR;
    const [from, to] = stretchInSight(isHidden).map((metres) => metres + SIDE / 2);
    const drawnZoom = far ? POINTER_ZOOM : Math.max(zoom, LEAST_CAR_ZOOM);
    const detail = DETAILS.find((detail) => detail >= drawnZoom * density) ?? DETAILS[DETAILS.length - 1];
    for (const [part, image] of Object.entries(this.images)) {
      const fall = part === 'shadow' ? SHADOW_OFFSET * this.pixelsPerMetre : 0;
      image.setTexture(`${part} ${detail}`).setVisible(far === (part === 'pointer'));
      image.setPosition(at.x + fall, at.y + fall).setRotation(heading);
      image.setScale((this.pixelsPerMetre / detail) * (drawnZoom / zoom));
      if (part === 'ghost') image.visible &&= to - from < SIDE;
      else if (part !== 'pointer')
        image.setCrop(from * detail, 0, (to - from) * detail, SIDE * detail).visible &&= to > from;
    }
  }

  shift(dx: number, dy: number): void {
    for (const image of Object.values(this.images)) image.setPosition(image.x + dx, image.y + dy);
  }
}
