import * as v from 'valibot';
import { check } from '../core/basics/checks.js';
import { latticeKey, memoise } from '../core/basics/memo.js';
import { RESIDENTIAL, STEEPEST_GRADE } from '../core/basics/road.js';
import { CHUNK_SIZE } from '../core/basics/units.js';
import type { Road } from '../core/chunk/chunk.js';
import { boxAround } from '../core/geometry/box.js';
import { atan2, clamp, cos, hypot, mix, sin } from '../core/geometry/math.js';
import { lengthOf } from '../core/geometry/polyline.js';
import { distance, nearestFraction, type Point } from '../core/geometry/segment.js';
import { coordinate } from '../core/recipe/fields.js';
import type { Generator } from '../layers/generator.js';
import { mainNetwork, type RoadsOf } from './main-network.js';
import { crossSection, type DrivingSide } from './roadway/cross-section.js';

/** Metres within which a road is sought. */
const SEARCH = 1024;
/** Metres kept from each end of a road, so that a car does not start in a junction. */
const CLEARANCE = 20;
/** Failing that, town ground is sought on ever wider rings, out to so many metres, and tried in so many places at most. */
const WIDENING = 1.25;
const FARTHEST = 64_000;
const BEARINGS = 24;
const MOST_TRIES = 60;
/** Metres over which the slope of that ground is measured. */
const STRIDE = 100;
const MOST_CHUNKS = 256;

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

/** On the nearest road, or failing that in the nearest settlement or town street. With no point, from 0, 0. */
export function findSpawn(generator: Generator, drivingSide: DrivingSide, near?: Point): SpawnPoint | undefined {
  const roadsOf = memoise(MOST_CHUNKS, latticeKey, (i, j) => generator.roads(i, j));
  const isMain = mainNetwork(roadsOf);
  let anywhere: SpawnPoint | undefined;
  for (const point of placesToTry(generator, roadsOf, near)) {
    const spawn = spawnNear(roadsOf, drivingSide, point, isMain);
    if (spawn) return spawn;
    // An island may be all that there is, or just where the game wants to start.
    anywhere ??= spawnNear(roadsOf, drivingSide, point, () => true);
    if (anywhere && near) break;
  }
  return anywhere;
}

function* placesToTry({ settlements, land }: Generator, roadsOf: RoadsOf, near?: Point): Iterable<Point> {
  const from = near ?? { x: 0, y: 0 };
  const town = settlements.nearest(from.x, from.y);
  yield* [near, town, near ? undefined : from].filter((point) => !!point);
  const isLevel = ({ x, y }: Point) =>
    [land.heightAt(x + STRIDE, y), land.heightAt(x, y + STRIDE)].every(
      (height) => Math.abs(height - land.heightAt(x, y)) < STEEPEST_GRADE[RESIDENTIAL] * STRIDE,
    );
  let tries = MOST_TRIES;
  for (let radius = 2 * SEARCH; radius < FARTHEST; radius *= WIDENING) {
    const ring = Array.from({ length: BEARINGS }, (_, n) => {
      const angle = (2 * Math.PI * n) / BEARINGS;
      return { x: from.x + radius * cos(angle), y: from.y + radius * sin(angle) };
    });
    const isInRing = (town: Point) => distance(town, from) <= radius && distance(town, from) > radius / WIDENING;
    for (const point of [...settlements.within(boxAround(from, radius)).filter(isInRing), ...ring]) {
      const { x, y } = point;
      if (land.shoreAt(x, y) < 0 || settlements.densityAt(x, y) <= 0 || !isLevel(point)) continue;
      if (tries-- === 0) return;
      if (roadsOf(Math.floor(x / CHUNK_SIZE), Math.floor(y / CHUNK_SIZE)).length) yield point;
    }
  }
}

function spawnNear(
  roadsOf: RoadsOf,
  drivingSide: DrivingSide,
  point: Point,
  passes: (road: Road) => boolean,
): SpawnPoint | undefined {
  let best: SpawnPoint | undefined;
  let least = SEARCH;
  for (const { x, y, gap } of chunksAround(point)) {
    if (gap >= least) break;
    const places = roadsOf(x, y)
      .filter(isFit)
      .flatMap((road) =>
        Array.from(placesOn(road, drivingSide, point), (place) => ({ road, place, gap: distance(place, point) })),
      );
    const found = places.sort((a, b) => a.gap - b.gap).find(({ road, gap }) => gap < least && passes(road));
    if (found) [best, least] = [found.place, found.gap];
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
