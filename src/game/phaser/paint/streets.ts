import { chunkRoads, type Chunk, type Road } from '../../../engine/chunk/chunk.js';
import { isArterial, ROAD_KINDS } from '../../../engine/road.js';
import { evenly, Line, roundBends, type Point } from './line.js';

/** Metres of pavement outside the kerb. */
export const PAVEMENT = 2.4;
/** Metres by which a drawn bend may stray from the road's centre line: less than the gutter's width. */
const BEND_TOLERANCE = 0.7;
/** Metres between the places at which `stretches` tests a line. */
const STRETCH_STEP = 10;

/** A road as it is drawn, in metres from the tile's corner. */
export interface Street {
  road: Road;
  line: Line;
  /** Centre line to kerb. */
  half: number;
  arterial: boolean;
  /** A motorway or a ramp, which has no pavement even in a town. */
  fast: boolean;
  /** Metres at the start and at the end that lie in a junction, and so carry no lane markings. */
  clear: [number, number];
}

/** Each road that comes within `reach` of a square, once, in an order that does not depend on the chunks. */
export function roadsNear(chunks: Chunk[], corner: Point, side: number, reach: number): Road[] {
  const found = new Map<number, Road>();
  const spans = (points: readonly number[], axis: number, start: number) => {
    let [low, high] = [Infinity, -Infinity];
    for (let i = axis; i < points.length; i += 2) {
      low = Math.min(low, points[i]);
      high = Math.max(high, points[i]);
    }
    return high >= start - reach && low <= start + side + reach;
  };
  for (const road of chunks.flatMap(chunkRoads))
    if (spans(road.points, 0, corner.x) && spans(road.points, 1, corner.y)) found.set(road.id, road);
  return [...found.values()].sort((a, b) => a.id - b.id);
}

/** A canvas keeps coordinates in 32 bits, so everything is moved to the tile's corner before it is drawn. */
export function localPoints({ points }: Pick<Road, 'points'>, corner: Point): Point[] {
  return Array.from({ length: points.length / 2 }, (_, i) => ({
    x: points[2 * i] - corner.x,
    y: points[2 * i + 1] - corner.y,
  }));
}

export function toStreets(roads: Road[], corner: Point): Street[] {
  return roads.flatMap((road): Street[] => {
    const line = new Line(localPoints(road, corner));
    if (line.length === 0) return [];
    const arterial = isArterial(ROAD_KINDS.indexOf(road.kind));
    // A pedestrian street is all pavement, and gets no more beside it.
    const half = road.kind === 'pedestrian' ? Math.max(road.width / 2 - PAVEMENT, PAVEMENT / 4) : road.width / 2;
    const fast = road.kind === 'motorway' || road.ramp;
    return [{ road, line: roundBends(line, BEND_TOLERANCE), half, arterial, fast, clear: [0, 0] }];
  });
}

/** The parts of a line along which a test holds. The places tested are the same from any tile. */
export function stretches(line: Line, holds: (point: Point) => boolean): Point[][] {
  const held = evenly(line.length, STRETCH_STEP).map((at) => holds(line.point(at)));
  const step = line.length / held.length;
  return held.flatMap((isHeld, first) => {
    if (!isHeld || held[first - 1]) return [];
    const end = held.indexOf(false, first);
    return [line.slice(first * step, end < 0 ? line.length : end * step)];
  });
}
