import { boxOf } from './box.js';
import { areaOf, clip, type Polygon } from './convex.js';
import { hypot } from './math.js';

/** A wall from x, y to toX, toY, with the unit normal that points inside. */
type Wall = readonly [x: number, y: number, toX: number, toY: number, nx: number, ny: number];

/** Metres by which a wall may stick out past another's line unheeded. */
const SLACK = 0.3;

/** Cuts an outline with holes into convex pieces, along the lines of its own walls, so that an L gives two rectangles. */
export function convexPieces(rings: readonly Polygon[]): Polygon[] {
  const walls = rings.flatMap((ring, index) => {
    const sense = areaOf(ring) > 0 === (index === 0) ? 1 : -1;
    const found: Wall[] = [];
    for (let i = 0, k = ring.length - 2; i < ring.length; k = i, i += 2) {
      const [dx, dy] = [ring[i] - ring[k], ring[i + 1] - ring[k + 1]];
      const scale = sense / hypot(dx, dy);
      if (dx || dy) found.push([ring[k], ring[k + 1], ring[i], ring[i + 1], -dy * scale, dx * scale]);
    }
    return found;
  });
  const { minX, minY, maxX, maxY } = boxOf(rings[0]);
  const pieces: Polygon[] = [];
  if (walls.length) carve([minX, minY, maxX, minY, maxX, maxY, minX, maxY], walls, pieces);
  return pieces;
}

/** A binary space partition. A wall that has all others before it only trims; failing one, the longest wall divides. */
function carve(region: Polygon, walls: readonly Wall[], pieces: Polygon[]): void {
  if (!region.length) return;
  if (!walls.length) return void pieces.push(region);
  const lengthOf = ([x, y, toX, toY]: Wall) => hypot(toX - x, toY - y);
  const knife =
    walls.find((wall) => walls.every((other) => !partOn(other, wall, -1))) ??
    walls.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
  const [x, y, , , nx, ny] = knife;
  const [inside, outside] = [1, -1].map((side) =>
    walls.map((wall) => wall !== knife && partOn(wall, knife, side)).filter((wall) => !!wall),
  );
  carve(clip(region, x, y, nx, ny), inside, pieces);
  if (outside.length) carve(clip(region, x, y, -nx, -ny), outside, pieces);
}

function partOn(wall: Wall, [x, y, , , nx, ny]: Wall, side: number): Wall | undefined {
  const [ax, ay, bx, by, ...normal] = wall;
  const [a, b] = [side * ((ax - x) * nx + (ay - y) * ny), side * ((bx - x) * nx + (by - y) * ny)];
  if (Math.max(a, b) <= SLACK) return undefined;
  if (Math.min(a, b) >= 0) return wall;
  const [cx, cy] = [ax + ((bx - ax) * a) / (a - b), ay + ((by - ay) * a) / (a - b)];
  return a > 0 ? [ax, ay, cx, cy, ...normal] : [cx, cy, bx, by, ...normal];
}
