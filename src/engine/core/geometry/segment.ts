// Everything here works on differences of coordinates, so it gives the same answer at any distance from the origin.

export interface Point {
  readonly x: number;
  readonly y: number;
}

export const distance = (a: Point, b: Point): number =>
  Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));

/** Where on segment ab the point nearest to p lies: 0 at a, 1 at b. */
export function nearestFraction(px: number, py: number, ax: number, ay: number, bx: number, by: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  const along = (px - ax) * dx + (py - ay) * dy;
  if (along <= 0) return 0;
  const lengthSquared = dx * dx + dy * dy;
  return along >= lengthSquared ? 1 : along / lengthSquared;
}

/** The squared distance from p to segment ab. */
export function gapSquared(px: number, py: number, ax: number, ay: number, bx: number, by: number): number {
  const t = nearestFraction(px, py, ax, ay, bx, by);
  const dx = px - ax - (bx - ax) * t;
  const dy = py - ay - (by - ay) * t;
  return dx * dx + dy * dy;
}

/** Where on ab the segments ab and cd cross, from 0 to 1; -1 if they do not, or only touch. */
export function crossing(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
  dx: number,
  dy: number,
): number {
  const sideOfA = (dx - cx) * (ay - cy) - (dy - cy) * (ax - cx);
  const sideOfB = (dx - cx) * (by - cy) - (dy - cy) * (bx - cx);
  if (sideOfA * sideOfB >= 0) return -1;
  const sideOfC = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
  const sideOfD = (bx - ax) * (dy - ay) - (by - ay) * (dx - ax);
  return sideOfC * sideOfD >= 0 ? -1 : sideOfA / (sideOfA - sideOfB);
}

/** The squared distance between segments ab and cd. */
export function segmentGapSquared(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
  dx: number,
  dy: number,
): number {
  if (crossing(ax, ay, bx, by, cx, cy, dx, dy) >= 0) return 0;
  return Math.min(
    gapSquared(ax, ay, cx, cy, dx, dy),
    gapSquared(bx, by, cx, cy, dx, dy),
    gapSquared(cx, cy, ax, ay, bx, by),
    gapSquared(dx, dy, ax, ay, bx, by),
  );
}

/** The cosine of the angle between two vectors. */
export const cosineBetween = (ux: number, uy: number, vx: number, vy: number): number =>
  (ux * vx + uy * vy) / Math.sqrt((ux * ux + uy * uy) * (vx * vx + vy * vy));

/** x, y in world metres. */
export type Pair = [number, number];

/** The cosine and sine of four times a unit direction's angle. Summed, they average the headings of grids. */
export function grainOf(dx: number, dy: number): [number, number] {
  const [cosine, sine] = [dx * dx - dy * dy, 2 * dx * dy];
  return [cosine * cosine - sine * sine, 2 * cosine * sine];
}
