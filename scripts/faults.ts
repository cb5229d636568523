// Slow, obvious checks of a world's roads. Each returns the places where it found a fault.
import RBush from 'rbush';
import type { Land } from '../src/engine/layers/land/land.js';
import { ROAD_KINDS, STEEPEST_GRADE } from '../src/engine/core/basics/road.js';
import type { Road } from '../src/index.js';
import { metresOf, type Area } from './network.js';

type Place = number[];

function piecesOf(road: Road) {
  return Array.from({ length: road.points.length / 2 - 1 }, (_, i) => {
    const [ax, ay, bx, by] = road.points.slice(2 * i, 2 * i + 4);
    const box = { minX: Math.min(ax, bx), minY: Math.min(ay, by), maxX: Math.max(ax, bx), maxY: Math.max(ay, by) };
    return { ...box, road, a: [ax, ay], b: [bx, by] };
  });
}

const side = (a: Place, b: Place, p: Place) => Math.sign((b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]));

/** Where two roads on one layer cross, or one ends on another, with no junction. */
export function crossings(roads: readonly Road[]): Place[] {
  const pieces = roads.flatMap(piecesOf);
  const index = new RBush<(typeof pieces)[0]>().load(pieces);
  const meet = (s: (typeof pieces)[0], t: (typeof pieces)[0]) =>
    [s.a, s.b].some((p) => [t.a, t.b].some((q) => `${p}` === `${q}`));
  return pieces
    .filter((s) =>
      index.search(s).some((t) => {
        if (t.road.layer !== s.road.layer || side(s.a, s.b, t.a) === side(s.a, s.b, t.b)) return false;
        return side(t.a, t.b, s.a) !== side(t.a, t.b, s.b) && !meet(s, t);
      }),
    )
    .map((piece) => piece.a);
}

export function roadsInWater(roads: readonly Road[], land: Land): Place[] {
  const STEP = 10;
  return roads
    .filter((road) => road.layer === 0)
    .flatMap(piecesOf)
    .flatMap(({ a, b }) => {
      const count = Math.ceil(Math.hypot(b[0] - a[0], b[1] - a[1]) / STEP);
      return Array.from({ length: count + 1 }, (_, k) => a.map((from, axis) => from + ((b[axis] - from) * k) / count));
    })
    .filter(([x, y]) => land.shoreAt(x, y) < 0);
}

/** Roads that climb, from end to end, more steeply than their class may. */
export const steepRoads = (roads: readonly Road[]): Place[] =>
  roads
    .filter(
      (road) =>
        Math.abs(road.heights.at(-1)! - road.heights[0]) >
        STEEPEST_GRADE[ROAD_KINDS.indexOf(road.kind)] * metresOf(road),
    )
    .map((road) => road.points.slice(0, 2));

/** Junctions at which roads differ in height. */
export function steps(roads: readonly Road[]): Place[] {
  const heightAt = new Map<number, number>();
  return roads.flatMap(({ from, to, heights, points }) =>
    (
      [
        [from, heights[0], points.slice(0, 2)],
        [to, heights.at(-1)!, points.slice(-2)],
      ] as const
    ).flatMap(([id, height, place]) => {
      const known = heightAt.get(id) ?? height;
      heightAt.set(id, height);
      return known === height ? [] : [place];
    }),
  );
}

/** The junctions in an area that a car cannot both reach from the area's largest network and get back from. */
export function trappedJunctions(roads: readonly Road[], [west, north, east, south]: Area): Place[] {
  const inner = new Map<number, Place>();
  for (const { from, to, points } of roads)
    for (const [id, [x, y]] of [
      [from, points.slice(0, 2)],
      [to, points.slice(-2)],
    ] as const)
      if (x >= west && x <= east && y >= north && y <= south) inner.set(id, [x, y]);

  const [ahead, behind] = [true, false].map((forwards) => {
    const next = new Map<number, number[]>();
    const add = (from: number, to: number) => next.get(from)?.push(to) ?? next.set(from, [to]);
    for (const { from, to, oneWay } of roads) {
      if (forwards || !oneWay) add(from, to);
      if (!forwards || !oneWay) add(to, from);
    }
    return next;
  });
  const reach = (start: number, next: Map<number, number[]>) => {
    const reached = new Set([start]);
    for (const id of reached) for (const other of next.get(id) ?? []) reached.add(other);
    return reached;
  };
  const ids = [...inner.keys()];
  const trials = [0.1, 0.5, 0.9].map((share) => {
    const start = ids[Math.floor(share * ids.length)];
    const [out, back] = [reach(start, ahead), reach(start, behind)];
    return ids.filter((id) => !out.has(id) || !back.has(id));
  });
  return trials.reduce((a, b) => (b.length < a.length ? b : a)).map((id) => inner.get(id)!);
}
