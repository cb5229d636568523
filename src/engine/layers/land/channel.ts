import { hypot, square } from '../../core/geometry/math.js';
import { gapSquared } from '../../core/geometry/segment.js';

/** Segments under one bounding circle. */
const GROUP = 10;

/** The middle line of a river, which can tell quickly how far a point is from it. */
export class Channel {
  /** x, y and radius for each group of segments. */
  private readonly circles: Float64Array;
  /** The square of half the longest segment: no segment is nearer, squared, than its nearer end less this. */
  private readonly slack: number = 0;

  constructor(readonly points: Float64Array) {
    const last = points.length / 2 - 1;
    this.circles = new Float64Array(3 * Math.ceil(last / GROUP));
    for (let p = 0; p < 2 * last; p += 2)
      this.slack = Math.max(
        this.slack,
        (square(points[p + 2] - points[p]) + square(points[p + 3] - points[p + 1])) / 4,
      );
    for (let first = 0, c = 0; first < last; first += GROUP, c += 3) {
      const end = Math.min(first + GROUP, last);
      const middle = (first + end) >> 1;
      const x = (this.circles[c] = points[2 * middle]);
      const y = (this.circles[c + 1] = points[2 * middle + 1]);
      for (let p = first; p <= end; p++)
        this.circles[c + 2] = Math.max(this.circles[c + 2], hypot(points[2 * p] - x, points[2 * p + 1] - y));
    }
  }

  /** Metres from a point to the line, or `limit` if that is less. */
  distanceTo(x: number, y: number, limit: number): number {
    const { circles } = this;
    let least = limit * limit;
    // The circles' middles lie on the line, so the nearest of them rules out most groups.
    for (let c = 0; c < circles.length; c += 3) {
      const dx = circles[c] - x;
      const dy = circles[c + 1] - y;
      if (dx * dx + dy * dy < least) least = dx * dx + dy * dy;
    }
    let bound = Math.sqrt(least);
    for (let c = 0, first = 0; c < circles.length; c += 3, first += 2 * GROUP) {
      if (square(circles[c] - x) + square(circles[c + 1] - y) > square(bound + circles[c + 2])) continue;
      least = this.leastInGroup(x, y, first, least);
      bound = Math.sqrt(least);
    }
    return bound;
  }

  /** The squared distance to the segments from `points[first]` on, or `least` if that is less. */
  private leastInGroup(x: number, y: number, first: number, least: number): number {
    const { points, slack } = this;
    let toStart = square(points[first] - x) + square(points[first + 1] - y);
    for (let p = first, end = Math.min(first + 2 * GROUP, points.length - 2); p < end; p += 2) {
      const toEnd = square(points[p + 2] - x) + square(points[p + 3] - y);
      if (toStart < least + slack || toEnd < least + slack)
        least = Math.min(least, gapSquared(x, y, points[p], points[p + 1], points[p + 2], points[p + 3]));
      toStart = toEnd;
    }
    return least;
  }
}
