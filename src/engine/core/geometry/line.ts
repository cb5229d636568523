import { mix, sin } from './math.js';
import { distance, nearestFraction, type Point } from './segment.js';
import { between, offset, towards, turnBetween } from './vector.js';

/** Metres. Points closer than this are one point. */
const SAME_POINT = 1e-3;
/** Radians. A rounded bend turns by about this much at each point, which looks smooth at the closest zoom. */
const BEND_STEP = 0.12;

/** A polyline, addressed by distance along it and offset to the right of it (x east, y south). */
export class Line {
  readonly points: Point[] = [];
  private readonly along: number[] = [];

  constructor(points: Point[]) {
    for (const point of points) {
      const step = this.points.length ? distance(this.points[this.points.length - 1], point) : 0;
      if (this.points.length && step < SAME_POINT) continue;
      this.along.push(this.length + step);
      this.points.push(point);
    }
  }

  get length(): number {
    return this.along[this.along.length - 1] ?? 0;
  }

  /** The unit direction of travel at a distance. */
  direction(at: number): Point {
    return this.segmentDirection(this.segmentAt(at));
  }

  /** Beyond either end, the line goes straight on. */
  point(at: number, right = 0): Point {
    const i = this.segmentAt(at);
    return offset(this.points[i], this.segmentDirection(i), at - this.along[i], right);
  }

  /** The stretch between two distances, moved sideways. */
  slice(from: number, to: number, right = 0): Point[] {
    const points = [this.point(from, right)];
    for (let i = 1; i < this.points.length - 1; i++) {
      if (this.along[i] <= from || this.along[i] >= to) continue;
      const a = this.segmentDirection(i - 1);
      const b = this.segmentDirection(i);
      // A mitre, limited so that a hairpin throws no spike.
      const reach = right / Math.max(1 + a.x * b.x + a.y * b.y, 0.5);
      points.push({ x: this.points[i].x - (a.y + b.y) * reach, y: this.points[i].y + (a.x + b.x) * reach });
    }
    points.push(this.point(to, right));
    return points;
  }

  /** Where the line passes closest to a point, and how far from it. */
  nearest(point: Point): { at: number; distance: number } {
    const best = { at: 0, distance: Infinity };
    for (let i = 0; i < this.points.length - 1; i++) {
      const a = this.points[i];
      const b = this.points[i + 1];
      const share = nearestFraction(point.x, point.y, a.x, a.y, b.x, b.y);
      const gap = distance(point, between(a, b, share));
      if (gap < best.distance) [best.at, best.distance] = [mix(this.along[i], this.along[i + 1], share), gap];
    }
    return best;
  }

  private segmentAt(at: number): number {
    let i = 0;
    while (i < this.points.length - 2 && this.along[i + 1] <= at) i++;
    return i;
  }

  private segmentDirection(i: number): Point {
    const span = this.along[i + 1] - this.along[i];
    return { x: (this.points[i + 1].x - this.points[i].x) / span, y: (this.points[i + 1].y - this.points[i].y) / span };
  }
}

/** Replaces each bend, or each wanted one, with a parabola that strays no more than `tolerance` from it. The ends stay. */
export function roundBends({ points }: Line, tolerance: number, isWanted: (bend: Point) => boolean = () => true): Line {
  const rounded = [points[0]];
  for (let i = 1; i < points.length - 1; i++) {
    const [before, bend, after] = [points[i - 1], points[i], points[i + 1]];
    if (!isWanted(bend)) {
      rounded.push(bend);
      continue;
    }
    const [inward, outward] = [distance(before, bend), distance(bend, after)];
    const turn = Math.abs(turnBetween(towards(before, bend), towards(bend, after)));
    const cut = Math.min(inward / 2, outward / 2, (2 * tolerance) / Math.abs(sin(turn / 2)));
    const start = between(bend, before, cut / inward);
    const end = between(bend, after, cut / outward);
    // An even number, so that one point lies at the apex.
    const steps = 2 * Math.max(Math.ceil(turn / BEND_STEP / 2), 1);
    for (let step = 0; step <= steps; step++)
      rounded.push(between(between(start, bend, step / steps), between(bend, end, step / steps), step / steps));
  }
  return new Line([...rounded, points[points.length - 1]]);
}

/** The first place along `a` where it crosses `b`. */
export function firstCrossing(a: Point[], b: Point[]): Point | undefined {
  for (let i = 1; i < a.length; i++)
    for (let j = 1; j < b.length; j++) {
      const [ax, ay] = [a[i].x - a[i - 1].x, a[i].y - a[i - 1].y];
      const [bx, by] = [b[j].x - b[j - 1].x, b[j].y - b[j - 1].y];
      const [dx, dy] = [b[j - 1].x - a[i - 1].x, b[j - 1].y - a[i - 1].y];
      const cross = ax * by - ay * bx;
      const t = (dx * by - dy * bx) / cross;
      const u = (dx * ay - dy * ax) / cross;
      if (t >= 0 && t <= 1 && u >= 0 && u <= 1) return between(a[i - 1], a[i], t);
    }
  return undefined;
}

/** The middles of equal parts of a length, each about `period` long. */
export function evenly(length: number, period: number): number[] {
  const count = Math.max(1, Math.round(length / period));
  return Array.from({ length: count }, (_, i) => ((i + 0.5) * length) / count);
}
