// What a designer draws on the ground, and which of it lies near a point.
import { boxOf, meet, type Box } from './box.js';
import { encloses } from './convex.js';
import { LatticeCache } from './lattice-cache.js';
import { gapToLineSquared, type Polyline } from './polyline.js';
import type { Pair } from './segment.js';

/** Metres along the side of a square whose marks are looked up together. */
const BUCKET = 512;

/** A point, a line or a polygon, grown by a radius. */
export class Shape {
  readonly bounds: Box;
  private readonly line: Polyline;

  constructor(
    points: readonly Pair[],
    readonly radius: number,
    private readonly isFilled: boolean,
  ) {
    this.line = (isFilled || points.length === 1 ? [...points, points[0]] : points).flat();
    this.bounds = boxOf(this.line, radius);
  }

  /** Metres inside its edge: negative outside. */
  depthAt(x: number, y: number): number {
    const gap = Math.sqrt(gapToLineSquared(x, y, this.line));
    return this.radius + (this.encloses(x, y) ? gap : -gap);
  }

  /** Whether a point is inside the polygon itself, by the even-odd rule. */
  encloses(x: number, y: number): boolean {
    return this.isFilled && encloses(this.line, x, y);
  }
}

/** Finds, in their order, at least the marks whose `bounds` hold a point. */
export function marksNear<T extends { bounds: Box }>(marks: readonly T[]): (x: number, y: number) => readonly T[] {
  if (!marks.length) return () => marks;
  const buckets = new LatticeCache(64, (i, j) => {
    const square = { minX: i * BUCKET, minY: j * BUCKET, maxX: (i + 1) * BUCKET, maxY: (j + 1) * BUCKET };
    return marks.filter(({ bounds }) => meet(bounds, square));
  });
  return (x, y) => buckets.at(x / BUCKET, y / BUCKET);
}
