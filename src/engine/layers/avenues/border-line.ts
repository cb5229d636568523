import { snap } from '../../core/basics/units.js';
import { clamp, hypot, mix } from '../../core/geometry/math.js';
import type { Point } from '../../core/geometry/segment.js';
import type { Corner } from './corners.js';

/** Metres between the stations of a line, about. */
export const STATION = 40;

/** The line between two corners, as metres to the right of their chord at evenly spaced stations. */
export class BorderLine {
  /** Metres along the chord, and its unit direction. */
  readonly length: number;
  readonly dx: number;
  readonly dy: number;
  readonly step: number;
  readonly offsets: Float64Array;

  constructor(
    readonly from: Corner,
    readonly to: Corner,
    /** The unit direction of the board's line. */
    private readonly ahead: Point,
  ) {
    this.length = hypot(to.x - from.x, to.y - from.y);
    this.dx = (to.x - from.x) / this.length;
    this.dy = (to.y - from.y) / this.length;
    this.offsets = new Float64Array(Math.round(this.length / STATION) + 1);
    this.step = this.length / (this.offsets.length - 1);
  }

  /** Metres along the chord to abreast of a point. */
  along(x: number, y: number): number {
    return (x - this.from.x) * this.dx + (y - this.from.y) * this.dy;
  }

  /** Metres by which a point lies to the right of the chord, and of the line. */
  offChord(x: number, y: number): number {
    return (y - this.from.y) * this.dx - (x - this.from.x) * this.dy;
  }

  aside(x: number, y: number): number {
    return this.offChord(x, y) - this.offsetAt(this.along(x, y));
  }

  offsetAt(along: number): number {
    const place = along / this.step;
    const k = place | 0;
    return place <= 0 || k >= this.offsets.length - 1 ? 0 : mix(this.offsets[k], this.offsets[k + 1], place - k);
  }

  /** The stretch between two stations that is abreast of a place, or the nearest. */
  stretchAt(along: number): number {
    return clamp(along / this.step, 0, this.offsets.length - 2) | 0;
  }

  pointAt(along: number, offset = this.offsetAt(along)): Point {
    const { from, dx, dy } = this;
    return { x: from.x + snap(along * dx - offset * dy), y: from.y + snap(along * dy + offset * dx) };
  }

  /**
   * Metres by which a point lies inside the line's lozenge: the ground that is within 45 degrees of the board's line, as
   * seen from both corners. No two lines' lozenges overlap.
   */
  depthInLozenge(x: number, y: number): number {
    const { from, to, ahead } = this;
    const [ax, ay, bx, by] = [x - from.x, y - from.y, to.x - x, to.y - y];
    const first = ax * ahead.x + ay * ahead.y - Math.abs(ay * ahead.x - ax * ahead.y);
    const last = bx * ahead.x + by * ahead.y - Math.abs(by * ahead.x - bx * ahead.y);
    return Math.min(first, last) * Math.SQRT1_2;
  }
}
