// What a designer draws on the ground, and which of it lies near a point.
import { boundsOf, meet, type Bounds } from '../geometry/box-grid.js';
import { encloses } from '../geometry/convex.js';
import { gapToLineSquared, type Polyline } from '../geometry/polyline.js';
import { LatticeCache } from '../land/lattice-cache.js';
import type { Pair } from '../recipe/places.js';

/** Metres along the side of a square whose marks are looked up together. */
const BUCKET = 512;

/** A point, a line or a polygon, grown by a radius. */
export class Shape {
  readonly bounds: Bounds;
  private readonly line: Polyline;

  constructor(
    points: readonly Pair[],
    readonly radius: number,
    private readonly isFilled: boolean,
  ) {
    this.line = (isFilled || points.length === 1 ? [...points, points[0]] : points).flat();
    this.bounds = boundsOf(this.line, radius);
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
export function marksNear<T extends { bounds: Bounds }>(marks: readonly T[]): (x: number, y: number) => readonly T[] {
  if (!marks.length) return () => marks;
  const buckets = new LatticeCache(64, (i, j) => {
    const square = { west: i * BUCKET, north: j * BUCKET, east: (i + 1) * BUCKET, south: (j + 1) * BUCKET };
    return marks.filter(({ bounds }) => meet(bounds, square));
  });
  return (x, y) => buckets.at(x / BUCKET, y / BUCKET);
}
