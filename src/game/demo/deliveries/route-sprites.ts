import type { CityView } from 'everstreet/phaser';
import type Phaser from 'phaser';
import type { Point } from '../basics/plane.js';
import type { Viewpoint } from '../drive/viewpoint.js';
import type { Course } from './course.js';
import type { Deliveries } from './deliveries.js';
import { paintBay, paintChevron, paintPin } from './marks.js';

/** Each sign's painter, the pixels across its texture, and its depth: the city is at -1 and the car at 0. */
const SIGNS = {
  chevron: { paint: paintChevron, pixels: 40, depth: -0.9 },
  bay: { paint: paintBay, pixels: 256, depth: -0.9 },
  pin: { paint: paintPin, pixels: 80, depth: 1 },
};
/** A chevron's size and the least step between two, in metres; and both in CSS pixels, once the view is too wide for that. */
const CHEVRON = { metres: 2.6, step: 6, pixels: 11, stepPixels: 9 };
const PIN_PIXELS = 38;
/** Metres ahead of the car at which the chevrons begin. */
const CLEAR_OF_CAR = 4;
/** The opacity of the route in a tunnel. */
const UNDERGROUND = 0.4;

type Sign = keyof typeof SIGNS;

/** The route as chevrons in its lane, and the destination as a bay with a pin at the door. */
export class RouteSprites {
  private readonly images: Record<Sign, Phaser.GameObjects.Image[]> = { chevron: [], bay: [], pin: [] };
  private shown: Record<Sign, number> = { chevron: 0, bay: 0, pin: 0 };

  constructor(private readonly scene: Phaser.Scene) {
    for (const [sign, { paint, pixels }] of Object.entries(SIGNS)) {
      const texture = scene.textures.createCanvas(sign, pixels, pixels)!;
      texture.context.setTransform(pixels / 2, 0, 0, pixels / 2, pixels / 2, pixels / 2);
      paint(texture.context);
      texture.refresh();
    }
  }

  show(city: CityView, viewpoint: Viewpoint, deliveries: Deliveries | undefined): void {
    this.shown = { chevron: 0, bay: 0, pin: 0 };
    const { course, destination } = deliveries ?? {};
    if (course) this.showCourse(city, viewpoint, course);
    if (destination) {
      const metres = PIN_PIXELS / viewpoint.zoom;
      this.place(city, 'bay', destination, 2 * destination.radius);
      this.place(city, 'pin', { x: destination.door.x, y: destination.door.y - 0.45 * metres }, metres);
    }
    for (const [sign, images] of Object.entries(this.images))
      images.forEach((image, n) => image.setVisible(n < this.shown[sign as Sign]));
  }

  shift(dx: number, dy: number): void {
    for (const image of Object.values(this.images).flat()) image.setPosition(image.x + dx, image.y + dy);
  }

  private showCourse(city: CityView, { x, y, zoom, size }: Viewpoint, course: Course): void {
    const metres = Math.max(CHEVRON.metres, CHEVRON.pixels / zoom);
    // Steps double and are counted from the end, so that the chevrons stand still through a zoom or a new route.
    const step = CHEVRON.step * 2 ** Math.max(Math.ceil(Math.log2(CHEVRON.stepPixels / zoom / CHEVRON.step)), 0);
    for (let left = Math.max(step, 2 * CHEVRON.step); left < course.left - CLEAR_OF_CAR;) {
      const at = course.at(course.route.length - left);
      const outside = Math.max(Math.abs(at.x - x) - size.width / 2 / zoom, Math.abs(at.y - y) - size.height / 2 / zoom);
      if (outside < metres)
        this.place(city, 'chevron', at, metres)
          .setRotation(at.heading)
          .setAlpha(at.layer < 0 ? UNDERGROUND : 1);
      left += step * Math.max(Math.floor(outside / step) - 1, 1);
    }
  }

  private place(city: CityView, sign: Sign, { x, y }: Point, metres: number) {
    const { pixels, depth } = SIGNS[sign];
    const image = (this.images[sign][this.shown[sign]++] ??= this.scene.add.image(0, 0, sign).setDepth(depth));
    const at = city.toScene(x, y);
    return image.setPosition(at.x, at.y).setScale((metres * city.pixelsPerMetre) / pixels);
  }
}
