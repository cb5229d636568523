import type { Box } from 'everstreet';
import type { Pair } from './marks.js';

export const gapBetween = (a: Pair, b: Pair): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export function boxRound(places: readonly Pair[], metres: number): Box {
  const box = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
  for (const [x, y] of places) {
    [box.minX, box.maxX] = [Math.min(box.minX, x - metres), Math.max(box.maxX, x + metres)];
    [box.minY, box.maxY] = [Math.min(box.minY, y - metres), Math.max(box.maxY, y + metres)];
  }
  return box;
}

export const overlap = (a: Box, b: Box): boolean =>
  a.minX <= b.maxX && b.minX <= a.maxX && a.minY <= b.maxY && b.minY <= a.maxY;

/** x0, y0, x1, y1, ... as pairs. */
export const pairsOf = (points: readonly number[]): Pair[] =>
  Array.from({ length: points.length / 2 }, (_, i) => [points[2 * i], points[2 * i + 1]]);

/** Metres from a place to a line, which may be a single point. */
export function gapToLine([x, y]: Pair, line: readonly Pair[]): number {
  return line.reduce((least, [bx, by], i) => {
    const [ax, ay] = line[Math.max(i - 1, 0)];
    const [dx, dy] = [bx - ax, by - ay];
    const share = Math.min(Math.max(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1), 0), 1);
    return Math.min(least, Math.hypot(x - ax - share * dx, y - ay - share * dy));
  }, Infinity);
}

/** By the even-odd rule, as the generator has it. */
export function encloses(polygon: readonly Pair[], [x, y]: Pair): boolean {
  const crossed = polygon.filter(([bx, by], i) => {
    const [ax, ay] = polygon.at(i - 1)!;
    return ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax);
  });
  return crossed.length % 2 === 1;
}

/** So many places, evenly round a circle, from its east clockwise. */
export const ringOf = ([x, y]: Pair, radius: number, count: number): Pair[] =>
  Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * i) / count;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
