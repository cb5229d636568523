// What an example's main roads teach the avenues: how they run, and how orderly the town round them is.

import { latticeKey } from '../../core/basics/memo.js';
import { DIVIDED, isArterial, ONE_WAY, ROAD_KINDS, ROUNDABOUT, TERTIARY } from '../../core/basics/road.js';
import { clamp, hypot } from '../../core/geometry/math.js';
import { lengthOf, pointsOf, reversed } from '../../core/geometry/polyline.js';
import { grainOf, type Point } from '../../core/geometry/segment.js';
import { resample } from '../../core/geometry/smoothing.js';
import type { Example } from '../../core/style/example.js';
import { STYLE_STEPS, type Style } from '../../core/style/style.js';
import { FACE } from '../../runtime/checkerboard.js';
import { strokesOf } from './strokes.js';

/** Metres between the points of a main line. */
export const LINE_STEP = 40;
/** Metres. A shorter main road is too little to draw an avenue from. */
const SHORTEST_LINE = 0.55 * FACE;
const PRIMARY = ROAD_KINDS.indexOf('primary');

/** One of an example's long main roads, and the two-way road that is most like it. */
export interface MainLine {
  readonly points: readonly number[];
  readonly kind: number;
  readonly lanes: number;
  readonly flags: number;
}

export function mainLinesOf(example: Example): MainLine[] {
  const { kind, lanes, flags } = example.style.roads;
  const strides = strokesOf(example);
  const strokes = new Map<number, number[]>();
  strides.forEach(({ stroke }, road) => {
    if (isArterial(kind[road]) && !(flags[road] & ROUNDABOUT) && !strokes.get(stroke)?.push(road))
      strokes.set(stroke, [road]);
  });
  return [...strokes.values()].flatMap((roads) => {
    const line: number[] = [];
    for (const road of roads.sort((a, b) => strides[a].metres - strides[b].metres)) {
      const points = example.roadPoints[road];
      line.push(...(strides[road].firstArm & 1 ? reversed(points) : points).slice(line.length ? 2 : 0));
    }
    if (lengthOf(line) < SHORTEST_LINE) return [];
    const usual = roads.sort((a, b) => lanes[a] - lanes[b])[roads.length >> 1];
    const isOneWay = flags[usual] & ONE_WAY;
    return {
      points: resample(line, LINE_STEP),
      kind: clamp(kind[usual], PRIMARY, TERTIARY),
      lanes: clamp(isOneWay ? 2 * (lanes[usual] >> 1) : lanes[usual], 2, 6),
      flags: flags[usual] & DIVIDED,
    };
  });
}

/** Metres within which a main road counts as leading to a place. */
const HUB = 130;

/** The point of some main lines that the most of them lead to, of those that pass a test. */
export function hubOf(lines: readonly MainLine[], isInTown: (x: number, y: number) => boolean): Point | undefined {
  const squares = new Map<number, { x: number; y: number; count: number; lines: Set<MainLine> }>();
  for (const line of lines)
    for (const { x, y } of pointsOf(line.points)) {
      const key = latticeKey(Math.round(x / HUB / 2), Math.round(y / HUB / 2));
      const square = squares.get(key) ?? squares.set(key, { x: 0, y: 0, count: 0, lines: new Set() }).get(key)!;
      square.x += x;
      square.y += y;
      square.count++;
      square.lines.add(line);
    }
  return [...squares.values()]
    .sort((a, b) => b.lines.size - a.lines.size || b.count - a.count)
    .map(({ x, y, count }) => ({ x: x / count, y: y / count }))
    .find(({ x, y }) => isInTown(x, y));
}

/** From 0 to 1: how much of its road keeps to one grid, within each part that is the size of a face. */
export function orderOf({ vertices: { x, y }, roads: { from, to }, width }: Style): number {
  const side = FACE * STYLE_STEPS;
  const columns = Math.ceil(width / FACE) + 1;
  const sums: [number, number][] = [];
  let total = 0;
  from.forEach((a, road) => {
    const length = hypot(x[to[road]] - x[a], y[to[road]] - y[a]);
    if (!length) return;
    const grain = grainOf((x[to[road]] - x[a]) / length, (y[to[road]] - y[a]) / length);
    const sum = (sums[Math.floor(y[a] / side) * columns + Math.floor(x[a] / side)] ??= [0, 0]);
    sum[0] += length * grain[0];
    sum[1] += length * grain[1];
    total += length;
  });
  return sums.reduce((order, sum) => order + hypot(...sum) / total, 0);
}
