import type { Point } from '../basics/plane.js';
import type { Car } from './car.js';

// Zooms are in CSS pixels to a metre.
const STREET_ZOOM = 6;
export const MAP_ZOOM = 0.42;
const CLOSEST_ZOOM = 24;
/** Metres across the shorter side of the window that street level shows at least, as on a phone. */
const NARROWEST_STREET_VIEW = 90;
/** Metres across the longer side of the window when zoomed all the way out. */
const WIDEST_VIEW = 160_000;
/** Metres across the longer side of the window in the overview. */
const OVERVIEW = 100_000;
/** CSS pixels, and the share of the zoom, within which the view has arrived. */
const ARRIVED_PIXELS = 0.5;
const ARRIVED_ZOOM = 0.01;
/** The speed in m/s at which the view is twice as wide as at rest. */
const WIDEN_SPEED = 90;
/** The view leads the car by this many seconds of travel, but by no more than this share of the window. */
const LEAD_SECONDS = 0.75;
const MOST_LEAD = 0.25;
// Rates, each the inverse of the seconds that it takes to get most of the way.
const FOLLOW_RATE = 3.5;
const GLIDE_RATE = 6;
const ZOOM_RATE = 9;
/** The fastest zoom, in doublings a second, so that the eye can follow a dive from the overview. */
const FASTEST_ZOOM = 7;
const WIDEN_RATE = 1.2;

const ease = (rate: number, seconds: number) => 1 - Math.exp(-rate * seconds);

/** Where the player looks, in world metres: at the car, a little ahead of it, or wherever they have dragged. */
export class Viewpoint {
  x = 0;
  y = 0;
  following = true;
  /** The window, in CSS pixels. */
  size = { width: 1, height: 1 };
  /** The zoom that the player asked for, which the view eases towards. */
  chosenZoom = STREET_ZOOM;
  private easedZoom = STREET_ZOOM;
  private widening = 1;
  /** From the car to the middle of the view. Easing this, not the position, leaves no lag to grow with speed. */
  private lead: Point = { x: 0, y: 0 };
  /** What is left of a glide to the car. It is in CSS pixels, so that the car stays in view through any zoom. */
  private glide: Point = { x: 0, y: 0 };
  /** CSS pixels from the middle of the window to the point that a zoom holds still. */
  private anchor: Point = { x: 0, y: 0 };
  private followed?: Point;

  get zoom(): number {
    return this.easedZoom / this.widening;
  }

  get streetZoom(): number {
    return Math.min(STREET_ZOOM, Math.min(this.size.width, this.size.height) / NARROWEST_STREET_VIEW);
  }

  get overviewZoom(): number {
    return Math.max(this.size.width, this.size.height) / OVERVIEW;
  }

  /** Whether any zoom or glide is over. */
  get arrived(): boolean {
    const zooming = Math.abs(this.easedZoom / this.chosenZoom - 1) > ARRIVED_ZOOM;
    return !zooming && (!this.following || Math.hypot(this.glide.x, this.glide.y) < ARRIVED_PIXELS);
  }

  /** The place in the world that lies so many CSS pixels from the middle of the window. */
  under({ x, y }: Point): Point {
    return { x: this.x + x / this.zoom, y: this.y + y / this.zoom };
  }

  jumpTo({ x, y }: Point, zoom = this.chosenZoom): void {
    Object.assign(this, { x, y, following: true });
    this.lead = { x: 0, y: 0 };
    this.glide = { x: 0, y: 0 };
    this.easedZoom = this.chosenZoom = this.limit(zoom);
  }

  zoomBy(factor: number, anchor: Point = { x: 0, y: 0 }): void {
    this.chosenZoom = this.limit(this.chosenZoom * factor);
    this.anchor = anchor;
  }

  /** Moves the ground by CSS pixels, and stops following. */
  drag(dx: number, dy: number): void {
    this.following = false;
    this.x -= dx / this.zoom;
    this.y -= dy / this.zoom;
  }

  follow(car: Point): void {
    if (!this.following) this.glideTo(car);
  }

  /** Follows again what it last followed. */
  resume(): void {
    if (this.followed) this.follow(this.followed);
  }

  glideTo(car: Point): void {
    this.following = true;
    // From no more than a window away: a longer flight would load all the city on the way.
    const [dx, dy] = [this.x - car.x, this.y - car.y];
    const scale = Math.min(this.size.width / Math.hypot(dx, dy), this.zoom);
    this.glide = { x: dx * scale, y: dy * scale };
    this.lead = { x: 0, y: 0 };
  }

  update(car: Car, seconds: number): void {
    const before = this.zoom;
    this.chosenZoom = this.limit(this.chosenZoom);
    const doublings = Math.log2(this.chosenZoom / this.easedZoom) * ease(ZOOM_RATE, seconds);
    this.easedZoom *= 2 ** (Math.sign(doublings) * Math.min(Math.abs(doublings), FASTEST_ZOOM * seconds));
    if (!this.following) {
      this.x += this.anchor.x * (1 / before - 1 / this.zoom);
      this.y += this.anchor.y * (1 / before - 1 / this.zoom);
      return;
    }
    this.followed = car;
    // A view that is already wide has no need to widen.
    const widening = 1 + (Math.abs(car.speed) / WIDEN_SPEED) * Math.min(this.easedZoom / this.streetZoom, 1);
    this.widening += (widening - this.widening) * ease(WIDEN_RATE, seconds);
    for (const [axis, pixels] of [
      ['x', this.size.width],
      ['y', this.size.height],
    ] as const) {
      const most = (MOST_LEAD * pixels) / this.zoom;
      const lead = Math.min(Math.max(car.velocity[axis] * LEAD_SECONDS, -most), most);
      this.lead[axis] += (lead - this.lead[axis]) * ease(FOLLOW_RATE, seconds);
      this.glide[axis] *= 1 - ease(GLIDE_RATE, seconds);
      this[axis] = car[axis] + this.lead[axis] + this.glide[axis] / this.zoom;
    }
  }

  private limit(zoom: number): number {
    return Math.min(Math.max(zoom, Math.max(this.size.width, this.size.height) / WIDEST_VIEW), CLOSEST_ZOOM);
  }
}
