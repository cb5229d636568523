import { hypot } from '../../../core/geometry/math.js';
import type { Polyline } from '../../../core/geometry/polyline.js';
import { channelsOf, type Bitmap } from './bitmap.js';
import { CHANNELS } from './png-file.js';

/** A pixel is sampled at so many points each way, a bit for each. Shapes of one colour then join with no seam. */
const SAMPLES = 4;
const ROW_BITS = (1 << SAMPLES) - 1;

function bitCount(bits: number): number {
  let count = 0;
  for (; bits; bits &= bits - 1) count++;
  return count;
}

/** Marks shapes, given in world metres, and then paints all that is marked in one colour. */
export class Brush {
  private readonly marks: Uint16Array;
  private readonly samplesPerMetre: number;
  private isMarked = false;

  /** The bitmap's corner lies at `west`, `north`. */
  constructor(
    private readonly bitmap: Bitmap,
    private readonly west: number,
    private readonly north: number,
    metresPerPixel: number,
  ) {
    this.marks = new Uint16Array(bitmap.width * bitmap.height);
    this.samplesPerMetre = SAMPLES / metresPerPixel;
  }

  /** By the even-odd rule. The rings may be closed or not. */
  polygon(rings: readonly Polyline[]): void {
    const crossings = new Map<number, number[]>();
    for (const ring of rings)
      for (let i = 0, k = ring.length - 2; i < ring.length; k = i, i += 2) {
        const [ax, ay, bx, by] = [this.x(ring[k]), this.y(ring[k + 1]), this.x(ring[i]), this.y(ring[i + 1])];
        for (let row = this.row(Math.min(ay, by)), end = this.row(Math.max(ay, by)); row < end; row++) {
          const x = ax + ((row - ay) / (by - ay)) * (bx - ax);
          if (!crossings.get(row)?.push(x)) crossings.set(row, [x]);
        }
      }
    for (const [row, xs] of crossings) {
      xs.sort((a, b) => a - b);
      for (let k = 1; k < xs.length; k += 2) this.span(row, xs[k - 1], xs[k]);
    }
  }

  disc(worldX: number, worldY: number, metres: number): void {
    const [x, y, radius] = [this.x(worldX), this.y(worldY), metres * this.samplesPerMetre];
    for (let row = this.row(y - radius), end = this.row(y + radius); row < end; row++) {
      const half = Math.sqrt(Math.max(0, radius * radius - (row - y) * (row - y)));
      this.span(row, x - half, x + half);
    }
  }

  /** With round joins, and with round ends unless it is `squared`. */
  line(points: Polyline, width: number, squared = false): void {
    for (let i = 0; i < points.length; i += 2) {
      const [x, y] = [points[i], points[i + 1]];
      if (!squared || (i > 0 && i < points.length - 2)) this.disc(x, y, width / 2);
      if (i === 0) continue;
      const [fromX, fromY] = [points[i - 2], points[i - 1]];
      const reach = width / 2 / (hypot(x - fromX, y - fromY) || 1);
      const [dx, dy] = [(fromY - y) * reach, (x - fromX) * reach];
      this.polygon([[fromX + dx, fromY + dy, x + dx, y + dy, x - dx, y - dy, fromX - dx, fromY - dy]]);
    }
  }

  paint(colour: string, opacity = 1): void {
    if (!this.isMarked) return;
    const { marks } = this;
    const { rgb } = this.bitmap;
    const channels = channelsOf(colour);
    for (let pixel = 0; pixel < marks.length; pixel++) {
      if (marks[pixel] === 0) continue;
      const share = (opacity * bitCount(marks[pixel])) / (SAMPLES * SAMPLES);
      for (let channel = 0, at = pixel * CHANNELS; channel < CHANNELS; channel++, at++)
        rgb[at] += Math.round((channels[channel] - rgb[at]) * share);
    }
    marks.fill(0);
    this.isMarked = false;
  }

  /** Samples lie at whole values of `x` and `y`. */
  private x(metres: number): number {
    return (metres - this.west) * this.samplesPerMetre - 0.5;
  }

  private y(metres: number): number {
    return (metres - this.north) * this.samplesPerMetre - 0.5;
  }

  /** The first row of samples at or below `y`, or the end of the bitmap. */
  private row(y: number): number {
    return Math.max(0, Math.min(Math.ceil(y), this.bitmap.height * SAMPLES));
  }

  private span(row: number, from: number, to: number): void {
    const { width } = this.bitmap;
    const [first, end] = [Math.max(0, Math.ceil(from)), Math.min(Math.ceil(to), width * SAMPLES)];
    const [start, shift] = [Math.floor(row / SAMPLES) * width, (row % SAMPLES) * SAMPLES];
    for (let left = first - (first % SAMPLES); left < end; left += SAMPLES) {
      const bits = (ROW_BITS << Math.max(0, first - left)) & (ROW_BITS >> Math.max(0, left + SAMPLES - end));
      this.marks[start + left / SAMPLES] |= bits << shift;
      this.isMarked = true;
    }
  }
}
