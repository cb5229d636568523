// Each element has lines of its own: a grid's lattice, a radial element's rings and spokes, a stroke's offsets.
// Cells that seed on them lay one and the same street, whatever they know of each other.
import { atan2, cos, hypot, sin } from '../../../core/geometry/math.js';
import { gapSquared, nearestFraction, type Point } from '../../../core/geometry/segment.js';
import { HUB, type Element } from './element.js';
import { SPOKES } from './spacing.js';

/** Ranks above this are not told apart. */
const TOP_RANK = 4;
/** A new spoke starts where the gap between spokes has grown to this share of their spacing. */
const SPOKE_ROOM = 0.9;

export interface Seed extends Point {
  /** A unit direction, near that of the field. */
  readonly dx: number;
  readonly dy: number;
  /** Every second line has a rank of at least 1, every fourth of 2, and so on. Where a town thins, the lowest go. */
  readonly rank: number;
}

function rankOf(line: number): number {
  let rank = 0;
  while (rank < TOP_RANK && line % (2 << rank) === 0) rank++;
  return rank;
}

/** The nearest point on one of an element's own lines of a family, which lie `metres` apart. */
export function ownSeed(element: Element, point: Point, family: number, metres: number): Seed | undefined {
  if (element.kind === 'radial') return (family ? onSpoke : onRing)(element, point, metres);
  if (element.kind === 'line') return family ? undefined : besideLine(element, point, metres);
  const [dx, dy] = family ? [-element.dy, element.dx] : [element.dx, element.dy];
  return onParallel(element, dx, dy, point, metres);
}

function onParallel(origin: Point, dx: number, dy: number, { x, y }: Point, metres: number): Seed {
  const aside = (y - origin.y) * dx - (x - origin.x) * dy;
  const line = Math.round(aside / metres);
  const shift = line * metres - aside;
  return { x: x - dy * shift, y: y + dx * shift, dx, dy, rank: rankOf(line) };
}

function besideLine({ pieces }: Element, point: Point, metres: number): Seed | undefined {
  const { x, y } = point;
  const [ax, ay, bx, by] = pieces.reduce((p, q) => (gapSquared(x, y, ...q) < gapSquared(x, y, ...p) ? q : p));
  if (nearestFraction(x, y, ax, ay, bx, by) % 1 === 0) return undefined;
  const length = hypot(bx - ax, by - ay);
  return onParallel({ x: ax, y: ay }, (bx - ax) / length, (by - ay) / length, point, metres);
}

function onRing(centre: Point, { x, y }: Point, metres: number): Seed {
  const ring = Math.max(0, Math.round((hypot(x - centre.x, y - centre.y) - HUB) / metres));
  const angle = atan2(y - centre.y, x - centre.x);
  const [radius, ux, uy] = [HUB + ring * metres, cos(angle), sin(angle)];
  return { x: centre.x + radius * ux, y: centre.y + radius * uy, dx: -uy, dy: ux, rank: rankOf(ring) };
}

function onSpoke(centre: Point, { x, y }: Point, metres: number): Seed {
  const radius = hypot(x - centre.x, y - centre.y);
  let [count, doublings] = [SPOKES, 0];
  for (; (Math.PI * radius) / count >= SPOKE_ROOM * metres; doublings++) count *= 2;
  const spoke = Math.round((atan2(y - centre.y, x - centre.x) * count) / (2 * Math.PI));
  const [dx, dy] = [cos, sin].map((wave) => wave((2 * Math.PI * spoke) / count));
  const rank = Math.min(rankOf(spoke), doublings) + Math.max(0, 1 - doublings);
  return { x: centre.x + radius * dx, y: centre.y + radius * dy, dx, dy, rank };
}
