import type { Box } from '../../engine/core/geometry/box.js';

/** The bounds of x0, y0, x1, y1, ..., moved by an offset. */
export function boundsOf(points: ArrayLike<number>, offsetX = 0, offsetY = 0): Box {
  const box = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
  for (let i = 0; i < points.length; i += 2) {
    box.minX = Math.min(box.minX, offsetX + points[i]);
    box.maxX = Math.max(box.maxX, offsetX + points[i]);
    box.minY = Math.min(box.minY, offsetY + points[i + 1]);
    box.maxY = Math.max(box.maxY, offsetY + points[i + 1]);
  }
  return box;
}

/** Whether a polyline has a point in the box or on its edge. */
export function lineTouchesBox(points: readonly number[], box: Box): boolean {
  for (let i = 2; i < points.length; i += 2) {
    const [ax, ay, bx, by] = [points[i - 2], points[i - 1], points[i], points[i + 1]];
    // The part of the box inside the segment's own bounds: the segment touches it unless it lies all on one side.
    const minX = Math.max(box.minX, Math.min(ax, bx));
    const maxX = Math.min(box.maxX, Math.max(ax, bx));
    const minY = Math.max(box.minY, Math.min(ay, by));
    const maxY = Math.min(box.maxY, Math.max(ay, by));
    if (minX > maxX || minY > maxY) continue;
    const side = (x: number, y: number) => Math.sign((bx - ax) * (y - ay) - (by - ay) * (x - ax));
    if (Math.abs(side(minX, minY) + side(maxX, minY) + side(minX, maxY) + side(maxX, maxY)) < 4) return true;
  }
  return false;
}
