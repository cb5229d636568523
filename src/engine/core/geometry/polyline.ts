import { hypot } from './math.js';
import { cosineBetween, distance, gapSquared, nearestFraction, type Point } from './segment.js';

/** x0, y0, x1, y1, ... */
export type Polyline = readonly number[];

/** Leaves out each point that repeats the one before. */
export const lineThrough = (points: readonly (readonly [number, number])[]): Polyline =>
  points.filter(([x, y], i) => i === 0 || x !== points[i - 1][0] || y !== points[i - 1][1]).flat();

export function lengthOf(line: Polyline): number {
  let length = 0;
  for (let i = 2; i < line.length; i += 2) length += hypot(line[i] - line[i - 2], line[i + 1] - line[i - 1]);
  return length;
}

export function reversed(line: Polyline): number[] {
  const points = line.slice();
  for (let i = 0, from = line.length - 2; from >= 0; i += 2, from -= 2) {
    points[i] = line[from];
    points[i + 1] = line[from + 1];
  }
  return points;
}

/** The squared distance from a point to a line. */
export function gapToLineSquared(x: number, y: number, line: Polyline): number {
  let least = Infinity;
  for (let i = 2; i < line.length; i += 2)
    least = Math.min(least, gapSquared(x, y, line[i - 2], line[i - 1], line[i], line[i + 1]));
  return least;
}

/** The Hausdorff distance between two lines, measured from their points. */
export function hausdorff(a: Polyline, b: Polyline): number {
  let worst = 0;
  for (let i = 0; i < a.length; i += 2) worst = Math.max(worst, gapToLineSquared(a[i], a[i + 1], b));
  for (let i = 0; i < b.length; i += 2) worst = Math.max(worst, gapToLineSquared(b[i], b[i + 1], a));
  return Math.sqrt(worst);
}

/** Cuts a line into pieces of equal length. A cut within `slack` metres of a point moves to that point. */
export function cutEvenly(line: Polyline, count: number, slack = 0): number[][] {
  const step = lengthOf(line) / count;
  const pieces = [[line[0], line[1]]];
  let walked = 0;
  for (let i = 2; i < line.length; i += 2) {
    const [dx, dy] = [line[i] - line[i - 2], line[i + 1] - line[i - 1]];
    const length = hypot(dx, dy);
    while (pieces.length < count && pieces.length * step < walked + length - slack) {
      const t = (pieces.length * step - walked) / length;
      const cut = [line[i - 2] + dx * t, line[i - 1] + dy * t];
      pieces[pieces.length - 1].push(cut[0], cut[1]);
      pieces.push(cut);
    }
    walked += length;
    pieces[pieces.length - 1].push(line[i], line[i + 1]);
    if (pieces.length < count && i < line.length - 2 && pieces.length * step <= walked + slack)
      pieces.push([line[i], line[i + 1]]);
  }
  return pieces;
}

/** Douglas-Peucker: the indices of the points that keep a line within `tolerance` of itself. */
export function essentialPoints(line: Polyline, tolerance: number): number[] {
  const last = line.length / 2 - 1;
  const kept = [0];
  const ends = [last];
  while (ends.length) {
    const [from, to] = [kept[kept.length - 1], ends[ends.length - 1]];
    let [farthest, worst] = [-1, tolerance * tolerance];
    for (let i = from + 1; i < to; i++) {
      const gap = gapSquared(
        line[2 * i],
        line[2 * i + 1],
        line[2 * from],
        line[2 * from + 1],
        line[2 * to],
        line[2 * to + 1],
      );
      if (gap > worst) [farthest, worst] = [i, gap];
    }
    if (farthest < 0) kept.push(ends.pop()!);
    else ends.push(farthest);
  }
  return kept;
}

/** A line with only its essential points. */
export const simplified = (line: Polyline, tolerance: number): number[] =>
  essentialPoints(line, tolerance).flatMap((i) => [line[2 * i], line[2 * i + 1]]);

/** The sum of the changes of a line's unit direction: its turning, in about radians. */
export function turning(line: Polyline): number {
  let [total, lastX, lastY] = [0, 0, 0];
  for (let i = 2; i < line.length; i += 2) {
    const length = hypot(line[i] - line[i - 2], line[i + 1] - line[i - 1]);
    const [x, y] = [(line[i] - line[i - 2]) / length, (line[i + 1] - line[i - 1]) / length];
    if (i > 2) total += hypot(x - lastX, y - lastY);
    [lastX, lastY] = [x, y];
  }
  return total;
}

/** Whether any part of a line lies in a box. */
export function touchesBox(line: Polyline, minX: number, minY: number, maxX: number, maxY: number): boolean {
  for (let i = 2; i < line.length; i += 2) {
    const ax = line[i - 2];
    const ay = line[i - 1];
    const bx = line[i];
    const by = line[i + 1];
    if (Math.max(ax, bx) < minX || Math.min(ax, bx) > maxX || Math.max(ay, by) < minY || Math.min(ay, by) > maxY)
      continue;
    // The piece's own box overlaps, so it misses only if the whole box lies to one side of it.
    const aside = (bx - ax) * (minY + maxY - 2 * ay) - (by - ay) * (minX + maxX - 2 * ax);
    if (Math.abs(aside) <= Math.abs(bx - ax) * (maxY - minY) + Math.abs(by - ay) * (maxX - minX)) return true;
  }
  return false;
}

/** Metres along a line to its place nearest a point. */
export function metresTo(line: Polyline, { x, y }: Point): number {
  let [least, along, walked] = [Infinity, 0, 0];
  for (let i = 2; i < line.length; i += 2) {
    const segment = [line[i - 2], line[i - 1], line[i], line[i + 1]] as const;
    const [gap, length] = [gapSquared(x, y, ...segment), lengthOf(segment)];
    if (gap < least) [least, along] = [gap, walked + length * nearestFraction(x, y, ...segment)];
    walked += length;
  }
  return along;
}

/** The part of a line between two distances along it, without the bends within `margin` metres of its ends. */
export function partBetween(line: Polyline, from: number, to: number, margin: number): number[] {
  const [start, end] = [stationAt(line, from), stationAt(line, to)];
  const part = [start.x, start.y];
  for (let i = start.index; i < end.index; i += 2) {
    const bend = { x: line[i], y: line[i + 1] };
    if (distance(bend, start) > margin && distance(bend, end) > margin) part.push(bend.x, bend.y);
  }
  part.push(end.x, end.y);
  return part;
}

export function lineOf(points: readonly Point[]): number[] {
  const line: number[] = [];
  for (const { x, y } of points) line.push(x, y);
  return line;
}

export function pointsOf(line: Polyline): Point[] {
  const points: Point[] = [];
  for (let i = 0; i < line.length; i += 2) points.push({ x: line[i], y: line[i + 1] });
  return points;
}

/** The cosine of the turn at a point of a line, which is not one of its ends. */
export const straightnessAt = (line: Polyline, i: number): number =>
  cosineBetween(
    line[2 * i] - line[2 * i - 2],
    line[2 * i + 1] - line[2 * i - 1],
    line[2 * i + 2] - line[2 * i],
    line[2 * i + 3] - line[2 * i + 1],
  );

/** A place on a line. Hot code moves one again and again, since a chunk asks for thousands. */
export class Station {
  x = NaN;
  y = NaN;
  /** The line's unit direction. */
  dx = NaN;
  dy = NaN;
  /** The index of the coordinate that ends its segment, and its place along that from 0 to 1. */
  index = 0;
  share = NaN;

  /** Beyond either end, the line goes straight on. */
  moveTo(line: Polyline, metres: number): this {
    for (let index = 2; ; index += 2) {
      const runX = line[index] - line[index - 2];
      const runY = line[index + 1] - line[index - 1];
      const length = hypot(runX, runY);
      if (metres <= length || index === line.length - 2) {
        this.index = index;
        this.share = metres / length;
        this.x = line[index - 2] + runX * this.share;
        this.y = line[index - 1] + runY * this.share;
        this.dx = runX / length;
        this.dy = runY / length;
        return this;
      }
      metres -= length;
    }
  }
}

/** The place so many metres along a line. */
export const stationAt = (line: Polyline, metres: number): Station => new Station().moveTo(line, metres);
