import type Phaser from 'phaser';
import type { Point } from '../../engine/core/geometry/segment.js';
import type { View } from './tiles/plan.js';

/** Metres a second. A faster camera is jumping, and says nothing of where it goes next. */
const FASTEST = 1000;
/** Seconds over which the velocity is averaged. Uneven frames would otherwise load and unload what lies ahead. */
const STEADYING = 0.4;
/** Screen pixels beyond the camera's edge that count as seen: a following camera moves after it has been read. */
const MARGIN = 32;

/** How world metres map to the scene. */
export interface Placement {
  pixelsPerMetre: number;
  toScene(x: number, y: number): Point;
  toWorld(x: number, y: number): Point;
}

/** Says what a camera sees and how it moves, in world metres. Its own `worldView` is a frame old, and ignores rotation. */
export class CameraWatch {
  middle: Point = { x: 0, y: 0 };
  private velocity: Point = { x: 0, y: 0 };
  private time = -Infinity;

  constructor(
    private readonly camera: Phaser.Cameras.Scene2D.Camera,
    private readonly placement: Placement,
  ) {}

  /** Radians by which the camera turns the world on the screen. */
  get rotation(): number {
    return (this.camera as unknown as { rotation: number }).rotation;
  }

  /** `time` is in milliseconds. */
  read(time: number): View {
    const { width, height, zoomX, zoomY } = this.camera;
    const corners = [-MARGIN, width + MARGIN].flatMap((x) => [-MARGIN, height + MARGIN].map((y) => this.under(x, y)));
    const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
    this.move(this.under(width / 2, height / 2), time);
    return {
      box: { minX: Math.min(...xs), minY: Math.min(...ys), maxX: Math.max(...xs), maxY: Math.max(...ys) },
      velocity: this.velocity,
      pixelsPerMetre: this.placement.pixelsPerMetre * Math.max(Math.abs(zoomX), Math.abs(zoomY)),
    };
  }

  /** The place under a pixel of the camera's viewport. */
  private under(x: number, y: number): Point {
    const { scrollX, scrollY, width, height, originX, originY, zoomX, zoomY } = this.camera;
    const [cos, sin] = [Math.cos(this.rotation), Math.sin(this.rotation)];
    const [pivotX, pivotY] = [width * originX, height * originY];
    const [u, v] = [x - pivotX, y - pivotY];
    return this.placement.toWorld(
      scrollX + pivotX + (u * cos + v * sin) / zoomX,
      scrollY + pivotY + (v * cos - u * sin) / zoomY,
    );
  }

  private move(to: Point, time: number): void {
    const seconds = (time - this.time) / 1000;
    const [dx, dy] = [to.x - this.middle.x, to.y - this.middle.y];
    if (Math.hypot(dx, dy) < FASTEST * seconds) {
      const { x, y } = this.velocity;
      const weight = 1 - Math.exp(-seconds / STEADYING);
      this.velocity = { x: x + (dx / seconds - x) * weight, y: y + (dy / seconds - y) * weight };
    }
    this.middle = to;
    this.time = time;
  }
}
