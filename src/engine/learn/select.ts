import { isArterial, ONE_WAY, ROAD_KINDS, ROUNDABOUT, TERTIARY } from '../core/basics/road.js';
import type { Bbox } from '../core/geometry/box.js';
import { lengthOf } from '../core/geometry/polyline.js';
import { Graph, type Traits, type Vertex } from './graph.js';
import type { StreetMap, Way } from './street-map.js';

/** Metres. A larger example adds little variety and makes a style slow to load. */
export const LARGEST_SIDE = 6000;
/** Metres. A shorter bridge or tunnel is part of the street pattern; a longer one jumps over it. */
const LONGEST_BRIDGE = 220;
const LONGEST_TUNNEL = 70;
const MOST_LANES = 8;

export function isLearned(way: Way, pedestrian: boolean): boolean {
  if (way.kind === 'motorway' || (way.kind === 'pedestrian' && !pedestrian)) return false;
  // Flyovers become junctions, which leaves their ramps nothing to do.
  if (way.link && (way.oneWay || way.kind === 'trunk')) return false;
  if (!way.bridge && !way.tunnel) return true;
  return lengthOf(way.points) <= (way.tunnel ? LONGEST_TUNNEL : LONGEST_BRIDGE);
}

/** The part of the map to learn: its bounds, drawn in to its streets, or the densest part of a large map. */
export function chooseWindow(ways: readonly Way[], bounds: Bbox | undefined): Bbox {
  const box: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { points } of ways)
    for (let i = 0; i < points.length; i++) {
      box[i % 2] = Math.min(box[i % 2], points[i]);
      box[2 + (i % 2)] = Math.max(box[2 + (i % 2)], points[i]);
    }
  if (bounds) for (let i = 0; i < 4; i++) box[i] = i < 2 ? Math.max(box[i], bounds[i]) : Math.min(box[i], bounds[i]);
  if (!(box[2] >= box[0] && box[3] >= box[1])) return [0, 0, 0, 0];
  return Math.max(box[2] - box[0], box[3] - box[1]) > LARGEST_SIDE ? densestWindow(ways, box) : box;
}

function densestWindow(ways: readonly Way[], [west, north, east, south]: Bbox): Bbox {
  const SQUARES = 6;
  const step = LARGEST_SIDE / SQUARES;
  const STRIDE = 1 << 16;
  const metresInSquare = new Map<number, number>();
  for (const { points } of ways) {
    // A way counts where its middle is, so a long country road must not count in full.
    const [x, y] = points.slice(2 * (points.length >> 2));
    if (x < west || x > east || y < north || y > south) continue;
    const key = Math.floor((y - north) / step) * STRIDE + Math.floor((x - west) / step);
    metresInSquare.set(key, (metresInSquare.get(key) ?? 0) + Math.min(lengthOf(points), step / 4));
  }
  const metresInWindow = new Map<number, number>();
  for (const [key, metres] of metresInSquare)
    for (let j = 0; j < SQUARES && j * STRIDE <= key; j++)
      for (let i = 0; i < SQUARES && i <= key % STRIDE; i++) {
        const corner = key - j * STRIDE - i;
        metresInWindow.set(corner, (metresInWindow.get(corner) ?? 0) + metres);
      }
  let [best, most] = [0, 0];
  for (const [corner, metres] of metresInWindow) if (metres > most) [best, most] = [corner, metres];
  const x = Math.max(west, Math.min(west + (best % STRIDE) * step, east - LARGEST_SIDE));
  const y = Math.max(north, Math.min(north + Math.floor(best / STRIDE) * step, south - LARGEST_SIDE));
  return [x, y, Math.min(east, x + LARGEST_SIDE), Math.min(south, y + LARGEST_SIDE)];
}

/** The learned streets inside the window, in metres from its corner. */
export function buildGraph(map: StreetMap, window: Bbox, pedestrian: boolean): Graph {
  const graph = new Graph();
  const [west, north] = window;
  const byPlace = new Map<number, Vertex>();
  const placeOf = (x: number, y: number) => Math.round((x - west) * 100) * 1e6 + Math.round((y - north) * 100);
  const vertexAt = (x: number, y: number): Vertex => {
    const place = placeOf(x, y);
    if (!byPlace.has(place)) byPlace.set(place, graph.addVertex(x - west, y - north));
    return byPlace.get(place)!;
  };
  const leftOut: Way[] = [];
  for (const way of map.ways) {
    if (!isLearned(way, pedestrian)) {
      if (way.kind !== 'pedestrian') leftOut.push(way);
      continue;
    }
    const traits = traitsOf(way);
    for (let i = 2; i < way.points.length; i += 2) {
      const [ax, ay, bx, by] = [way.points[i - 2], way.points[i - 1], way.points[i], way.points[i + 1]];
      const [enter, leave] = clip(ax, ay, bx, by, window);
      if (enter >= leave) continue;
      const a = vertexAt(ax + (bx - ax) * enter, ay + (by - ay) * enter);
      const b = leave === 1 ? vertexAt(bx, by) : vertexAt(ax + (bx - ax) * leave, ay + (by - ay) * leave);
      a.cut ||= enter > 0;
      b.cut ||= leave < 1;
      graph.connect(a, b, traits);
    }
  }
  for (const { points } of leftOut)
    for (let i = 0; i < points.length; i += 2) {
      const inside = points[i + 1] >= north && points[i + 1] <= window[3];
      const vertex = inside && byPlace.get(placeOf(points[i], points[i + 1]));
      if (vertex) vertex.cut = true;
    }
  return graph;
}

function traitsOf(way: Way): Traits {
  const kind = ROAD_KINDS.indexOf(way.kind);
  const oneWay = way.oneWay || way.roundabout;
  const usual = oneWay ? (isArterial(kind) && !way.link ? 2 : 1) : kind < TERTIARY - 1 && !way.link ? 4 : 2;
  const lanes = Math.min(MOST_LANES, Math.max(Math.round(way.lanes) || usual, oneWay ? 1 : 2));
  return { kind, lanes, flags: (oneWay ? ONE_WAY : 0) | (way.roundabout ? ROUNDABOUT : 0) };
}

/** Liang-Barsky: the fractions of a segment at which it enters and leaves a box. */
function clip(ax: number, ay: number, bx: number, by: number, box: Bbox): [number, number] {
  let [enter, leave] = [0, 1];
  for (const [from, to, low, high] of [
    [ax, bx, box[0], box[2]],
    [ay, by, box[1], box[3]],
  ]) {
    if (Math.max(from, to) < low || Math.min(from, to) > high) return [1, 0];
    if (from === to) continue;
    const [s, t] = [(low - from) / (to - from), (high - from) / (to - from)];
    enter = Math.max(enter, Math.min(s, t));
    leave = Math.min(leave, Math.max(s, t));
  }
  return [enter, leave];
}
