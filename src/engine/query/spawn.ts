import * as v from 'valibot';
import { check } from '../core/basics/checks.js';
import { CHUNK_SIZE } from '../core/basics/units.js';
import type { Road } from '../core/chunk/chunk.js';
import { atan2, clamp, hypot, mix } from '../core/geometry/math.js';
import { lengthOf } from '../core/geometry/polyline.js';
import { distance, nearestFraction, type Point } from '../core/geometry/segment.js';
import { coordinate } from '../core/recipe/fields.js';
import type { Generator } from '../layers/generator.js';
import { crossSection, type DrivingSide } from './roadway/cross-section.js';

/** Metres within which a road is sought. */
const SEARCH = 1024;
/** Metres kept from each end of a road, so that a car does not start in a junction. */
const CLEARANCE = 20;

/** A place to put a car: in the lane by the kerb of a road on the ground, facing the way that traffic goes. */
export interface SpawnPoint {
  /** World metres. */
  x: number;
  y: number;
  /** Metres above sea level of the road. */
  height: number;
  /** Radians from east, turning towards south. */
  heading: number;
  /** The id of the road. */
  road: number;
}

const schema = v.object({ x: coordinate, y: coordinate }, 'must be an object with x and y');

export const checkPoint = (point: Point): Point => check(schema, point, 'Bad point');

/** On the nearest road, or failing that in the nearest settlement. With no point, in the settlement nearest 0, 0. */
export function findSpawn(generator: Generator, drivingSide: DrivingSide, near?: Point): SpawnPoint | undefined {
  const { x, y } = near ?? { x: 0, y: 0 };
  const search = (point?: Point) => point && spawnNear(generator, drivingSide, point);
  return search(near) ?? search(generator.settlements.nearest(x, y)) ?? search(near ? undefined : { x, y });
}

function spawnNear(generator: Generator, drivingSide: DrivingSide, point: Point): SpawnPoint | undefined {
  let best: SpawnPoint | undefined;
  let least = SEARCH;
  for (const { x, y, gap } of chunksAround(point)) {
    if (gap >= least) break;
    for (const road of generator.roads(x, y).filter(isFit))
      for (const place of placesOn(road, drivingSide, point))
        if (distance(place, point) < least) [best, least] = [place, distance(place, point)];
  }
  return best;
}

/** The nearest first. */
function chunksAround(point: Point): { x: number; y: number; gap: number }[] {
  const span = (at: number) =>
    Array.from({ length: (2 * SEARCH) / CHUNK_SIZE + 1 }, (_, n) => Math.floor((at - SEARCH) / CHUNK_SIZE) + n);
  const beyond = (at: number, index: number) => at - clamp(at, index * CHUNK_SIZE, (index + 1) * CHUNK_SIZE);
  return span(point.y)
    .flatMap((y) => span(point.x).map((x) => ({ x, y, gap: hypot(beyond(point.x, x), beyond(point.y, y)) })))
    .sort((a, b) => a.gap - b.gap);
}

const isFit = (road: Road): boolean => road.layer === 0 && road.kind !== 'pedestrian' && !road.ramp && !road.roundabout;

/** For each piece of a road that is clear of its ends, the place in its lane that is nearest to a point. */
function* placesOn(road: Road, drivingSide: DrivingSide, { x, y }: Point): Iterable<SpawnPoint> {
  const { id, points, heights } = road;
  const lanes = crossSection(road, drivingSide).filter(({ kind }) => kind === 'car');
  const aside = lanes.at(drivingSide === 'right' ? -1 : 0)!.offset;
  const end = lengthOf(points) - CLEARANCE;
  for (let p = 2, walked = 0; p < points.length; p += 2) {
    const [ax, ay, bx, by] = points.slice(p - 2, p + 2);
    const length = hypot(bx - ax, by - ay);
    const [first, last] = [Math.max(0, (CLEARANCE - walked) / length), Math.min(1, (end - walked) / length)];
    walked += length;
    if (!(first <= last)) continue;
    const t = clamp(nearestFraction(x, y, ax, ay, bx, by), first, last);
    yield {
      x: mix(ax, bx, t) - (aside * (by - ay)) / length,
      y: mix(ay, by, t) + (aside * (bx - ax)) / length,
      height: mix(heights[p / 2 - 1], heights[p / 2], t),
      heading: atan2(by - ay, bx - ax),
      road: id,
    };
  }
}
