// Where the field changes at once, a road runs along the border, and the streets of both sides end on it.
import { snap } from '../../../core/basics/units.js';
import { hypot, square } from '../../../core/geometry/math.js';
import { reversed } from '../../../core/geometry/polyline.js';
import { distance, gapSquared, nearestFraction, type Point } from '../../../core/geometry/segment.js';
import { curve } from '../graph/curves.js';
import type { Element } from './element.js';
import type { Diagonal } from './scatter.js';

/** Metres between the points of an outline, at most, and the radians by which it may turn at each. */
const STEP = 20;
const BEND = 0.15;
/** A border runs at most so many times the distance between its two elements, each way. */
const LONGEST = 4;
/** Metres from a corner at which the curve round it starts. */
export const ROUNDING = 100;

/** Only the elements that were designed have a border with all others. The scattered ones have it with each other. */
export const hasBorder = (from: Element, to: Element): boolean =>
  (from.border !== 'blend' && (from.id > 0 || to.id < 0)) || (to.border !== 'blend' && (to.id > 0 || from.id < 0));

/** A symmetric border stops the lines of both sides. An asymmetric one lets those of its own element run on. */
export const mayPass = (from: Element, to: Element): boolean =>
  from.id === to.id ||
  !hasBorder(from, to) ||
  (from.border === 'asymmetric' && (to.border === 'blend' || to.id < from.id));

/** The stretch of the line half way between two points that is no nearer to any of some others, if there is one. */
export function lineBetween(a: Point, b: Point, others: readonly Point[]): Diagonal | undefined {
  const [x, y, dx, dy] = [(a.x + b.x) / 2, (a.y + b.y) / 2, a.y - b.y, b.x - a.x];
  let [first, last] = [-LONGEST, LONGEST];
  for (const other of others) {
    const [u, v] = [other.x - a.x, other.y - a.y];
    const closing = u * dx + v * dy;
    const room = u * ((other.x + a.x) / 2 - x) + v * ((other.y + a.y) / 2 - y);
    if (closing > 0) last = Math.min(last, room / closing);
    else if (closing < 0) first = Math.max(first, room / closing);
    else if (room < 0) return undefined;
  }
  const at = (t: number): [number, number] => [Math.round(x + t * dx), Math.round(y + t * dy)];
  return first < last ? { from: at(first), to: at(last) } : undefined;
}

/** Lines for some borders. Where just two meet, a curve leads from one into the other. */
export function rounded(borders: readonly Diagonal[]): number[][] {
  const lines = borders.map(({ from, to }) => [...from, ...to]);
  const ends = borders.flatMap(({ from, to }, k) =>
    [
      [from, to],
      [to, from],
    ].map(([[x, y], far], end) => {
      const length = hypot(far[0] - x, far[1] - y) || 1;
      const [dx, dy, metres] = [(far[0] - x) / length, (far[1] - y) / length, Math.min(ROUNDING, length / 2)];
      return { x, y, dx, dy, start: { x: x + snap(dx * metres), y: y + snap(dy * metres) }, k, end };
    }),
  );
  for (const own of ends) {
    const [first, second, third] = ends.filter((other) => distance(own, other) < 2);
    if (own !== first || !second || third) continue;
    for (const { start, k, end } of [first, second]) lines[k].splice(2 * end, 2, start.x, start.y);
    lines.push(curve(first.start, [-first.dx, -first.dy], second.start, [second.dx, second.dy]));
  }
  return lines;
}

/** The nearest point on a designed element's edge, and the unit direction of the edge there. */
export function onEdge({ pieces, radius, x: fromX, y: fromY }: Element, x: number, y: number) {
  let least = Infinity;
  for (const [ax, ay, bx, by] of pieces) {
    const gap = gapSquared(x, y, ax, ay, bx, by);
    if (gap >= least) continue;
    const t = nearestFraction(x, y, ax, ay, bx, by);
    [fromX, fromY, least] = [ax + t * (bx - ax), ay + t * (by - ay), gap];
  }
  const length = hypot(x - fromX, y - fromY);
  const [u, v] = length ? [(x - fromX) / length, (y - fromY) / length] : [1, 0];
  return { x: fromX + u * radius, y: fromY + v * radius, dx: -v, dy: u };
}

/** A designed element's edge, both ways from a point on it for as long as it `holds`. */
export function edgeThrough(element: Element, start: Point, holds: (x: number, y: number) => boolean): number[] {
  const step = Math.min(STEP, BEND * element.radius);
  const halves = [1, -1].map(() => [start.x, start.y]);
  for (const [half, points] of halves.entries())
    for (let at = onEdge(element, start.x, start.y); points.length < 1000; points.push(at.x, at.y)) {
      const ahead = half ? -step : step;
      const next = onEdge(element, at.x + at.dx * ahead, at.y + at.dy * ahead);
      if (!holds(next.x, next.y) || next.dx * at.dx + next.dy * at.dy < 0) break;
      if (points.length > 8 && square(next.x - start.x) + square(next.y - start.y) < square(step))
        return [...points, start.x, start.y];
      at = next;
    }
  return [...reversed(halves[1]), ...halves[0].slice(2)];
}
