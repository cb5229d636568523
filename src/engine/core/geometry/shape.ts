// What a designer draws on the ground, and which of it lies near a point.
import { InputError } from '../basics/errors.js';
import { boxOf, meet, type Box } from './box.js';
import { LatticeCache } from './lattice-cache.js';
import type { Pair } from './segment.js';
import { Skeleton } from './skeleton.js';

/** Metres along the side of a square whose marks are looked up together. */
const BUCKET = 512;

/** A point, a line or a polygon, grown by a radius. */
export class Shape {
  readonly bounds: Box;
  readonly skeleton: Skeleton;

  constructor(
    points: readonly Pair[],
    readonly radius: number,
    private readonly isFilled: boolean,
  ) {
    const line = (isFilled || points.length === 1 ? [...points, points[0]] : points).flat();
    this.bounds = boxOf(line, radius);
    this.skeleton = new Skeleton(line);
  }

  /** Metres inside its edge: negative outside. It counts no further out than `reach`, and may stop at `enough` inside. */
  depthAt(x: number, y: number, reach = Infinity, enough = Infinity): number {
    const { radius, skeleton } = this;
    return this.encloses(x, y)
      ? radius + skeleton.gapTo(x, y)
      : radius - skeleton.gapTo(x, y, radius + reach, Math.max(0, radius - enough));
  }

  /** Whether a point is inside the polygon itself, by the even-odd rule. */
  encloses(x: number, y: number): boolean {
    return this.isFilled && this.skeleton.encloses(x, y);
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

/** The most marks, and points and metres of their lines, whose boxes may hold one point. Each sample there measures them all. */
const MOST_PILED = { marks: 128, points: 5000, metres: 1_000_000 };

/** Refuses marks that lie too deep on each other for a chunk to come in a few seconds. `field` names them. */
export function checkPile(marks: readonly { bounds: Box; skeleton: Skeleton }[], field: string): void {
  const isTooMany = (some: typeof marks) =>
    some.length > MOST_PILED.marks ||
    some.reduce((sum, { skeleton }) => sum + skeleton.line.length / 2, 0) > MOST_PILED.points ||
    some.reduce((sum, { skeleton }) => sum + skeleton.length, 0) > MOST_PILED.metres;
  if (!isTooMany(marks)) return;
  // The deepest point lies on the west edge of one box and the north edge of one.
  for (const x of new Set(marks.map(({ bounds }) => bounds.minX))) {
    const column = marks.filter(({ bounds }) => bounds.minX <= x && x <= bounds.maxX);
    if (!isTooMany(column)) continue;
    const opening = column.filter(({ bounds }) => bounds.minX === x);
    for (const { bounds: top } of column)
      if (
        opening.some(({ bounds }) => meet(bounds, top)) &&
        isTooMany(column.filter(({ bounds }) => bounds.minY <= top.minY && top.minY <= bounds.maxY))
      )
        throw new InputError(
          `Bad recipe: ${field} has too many marks over ${Math.round(x)}, ${Math.round(top.minY)}. The limit at one place is ` +
            `${MOST_PILED.marks} marks, with ${MOST_PILED.points} points and ${MOST_PILED.metres / 1000} km of line. Join some or leave some out.`,
        );
  }
}
