import { isBetween } from '../../core/basics/checks.js';
import { InputError } from '../../core/basics/errors.js';
import { isArterial, PAVEMENT_METRES, ROAD_KINDS } from '../../core/basics/road.js';
import type { Road } from '../../core/chunk/chunk.js';
import { Line, roundBends } from '../../core/geometry/line.js';
import { lineOf } from '../../core/geometry/polyline.js';
import type { Point } from '../../core/geometry/segment.js';
import { checkRoad, WIDEST_ROAD } from './cross-section.js';
import { cutFolds } from './folds.js';

/** Metres by which a rounded bend may stray from the road's centre line: less than the gutter's width. */
const BEND_TOLERANCE = 0.7;

export const WORLD_ORIGIN: Point = { x: 0, y: 0 };

/** A road with its bends rounded, as it is drawn and driven. */
export interface Roadway {
  road: Road;
  line: Line;
  /** Centre line to kerb. A pedestrian street has none: its paving ends a pavement's width beyond this. */
  half: number;
  arterial: boolean;
  /** A motorway or a ramp. */
  fast: boolean;
}

export const isDriven = ({ road }: Roadway): boolean => road.kind !== 'pedestrian';

/** A canvas keeps coordinates in 32 bits, so a painter measures everything from its tile's corner. */
export function localPoints({ points }: Pick<Road, 'points'>, origin: Point): Point[] {
  return Array.from({ length: points.length / 2 }, (_, i) => ({
    x: points[2 * i] - origin.x,
    y: points[2 * i + 1] - origin.y,
  }));
}

/** Roads of no length are left out. */
export function toRoadways(roads: readonly Road[], origin: Point): Roadway[] {
  return roads.flatMap((road): Roadway[] => {
    const line = new Line(localPoints(road, origin));
    if (line.length === 0) return [];
    const arterial = isArterial(ROAD_KINDS.indexOf(road.kind));
    const isPath = road.kind === 'pedestrian' && !road.pavements;
    const half = isPath ? Math.max(road.width / 2 - PAVEMENT_METRES, PAVEMENT_METRES / 4) : road.width / 2;
    const fast = road.kind === 'motorway' || road.ramp;
    return [{ road, line: roundBends(line, BEND_TOLERANCE), half, arterial, fast }];
  });
}

/** `line.slice`, without the loops that it makes on the inside of a bend that is tighter than the offset. */
export function alongside(line: Line, from: number, to: number, offset: number): Point[] {
  const points = line.slice(from, to, offset);
  const kept = cutFolds(line, line.slice(from, to), points, offset);
  if (kept === points) return points;
  return roundBends(new Line(kept), BEND_TOLERANCE, (bend) => !points.includes(bend)).points;
}

/**
 * The line `offset` metres to the right of a road's centre line, with its bends rounded as they are drawn: x0, y0, x1,
 * y1, ... as the road's points run. It leaves out `start` metres of the road at `from`, and `end` metres at `to`.
 * It is empty if that leaves nothing.
 */
export function laneLine(road: Road, offset: number, start = 0, end = 0): number[] {
  checkRoad(road);
  if (!isBetween(offset, -WIDEST_ROAD, WIDEST_ROAD) || !isBetween(start, 0, Infinity) || !isBetween(end, 0, Infinity))
    throw new InputError(
      `laneLine needs an offset of at most ${WIDEST_ROAD} metres and two lengths of 0 or more, not ${offset}, ${start} and ${end}.`,
    );
  const [street] = toRoadways([road], WORLD_ORIGIN);
  if (!street || start + end > street.line.length) return [];
  return lineOf(alongside(street.line, start, street.line.length - end, offset));
}
