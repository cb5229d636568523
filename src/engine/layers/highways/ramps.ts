import { TOLL } from '../../core/basics/road.js';
import { mix } from '../../core/geometry/math.js';
import { lineOf, pointsOf, type Polyline } from '../../core/geometry/polyline.js';
import { distance, gapSquared, nearestFraction, type Point } from '../../core/geometry/segment.js';
import { resample } from '../../core/geometry/smoothing.js';
import { headingAt, nearestIndex, offset, rightOf, unit } from '../../core/geometry/vector.js';
import { buildWay, roomBetween } from './build.js';
import type { Context } from './context.js';
import { RAMP_STANDARD } from './standards.js';
import { coincide, stationAt, stationsOf, type Spot, type Station, type Surroundings, type Way } from './way.js';

/** An end of a ramp. At a nose it runs beside its host, at the host's height, until there is room between them. */
export interface Anchor extends Spot {
  readonly isNose: boolean;
}

/** Metres by which a ramp may lie above or below its host while they touch. */
const NOSE_PLAY = 0.25;

/** Metres from a motorway's centre line at which the whole width of a ramp is off its median, even on a bend. */
const OFF_MEDIAN = 3.8;

/** 1 if traffic keeps to the right, and -1 if to the left. */
export const handOf = ({ recipe }: Context): number => (recipe.drivingSide === 'right' ? 1 : -1);

/** Builds a ramp along a line from one anchor to another and adds it. Its traffic runs the other way if `isReversed`. */
export function addRamp(
  context: Context,
  surroundings: Surroundings,
  line: Polyline,
  anchors: readonly [Anchor, Anchor],
  isReversed: boolean,
): Way | undefined {
  const points = pointsOf(resample(line, RAMP_STANDARD.spacing));
  for (const { way, isNose } of anchors) {
    if (isNose && way.isMainline) clearMedian(points, way);
    points.reverse();
  }
  const stations = stationsOf(lineOf(points), context.land);
  const last = stations.length - 1;
  const noses = anchors.map((anchor, end) =>
    anchor.isNose ? noseOf(anchor, end ? stations.toReversed() : stations) : [],
  );
  const way = buildWay(context, surroundings, {
    standard: RAMP_STANDARD,
    flags: (anchors[0].way.flags | anchors[1].way.flags) & TOLL,
    stations,
    ends: [anchors[0].way.heights[anchors[0].index], anchors[1].way.heights[anchors[1].index]],
    isAtJunction: anchors.map(({ way }) => way.isOrdinary),
    limit: (limits) =>
      noses.forEach((nose, end) =>
        nose.forEach(({ height, layer, isTouching }, k) => {
          if (!isTouching) return;
          limits.between(end ? last - k : k, height - NOSE_PLAY, height + NOSE_PLAY);
          limits.layerAtLeast(end ? last - k - 1 : k, layer);
        }),
      ),
    allows: ({ way: other, mine, gap }) =>
      anchors.some((anchor, end) => {
        const k = end ? last - 1 - mine : mine;
        const sharesNose = [0, other.last].some((index) => coincide(other.stations[index], stationAt(anchor)));
        return k < noses[end].length && (gap > 0 || k === 0) && (other === anchor.way || sharesNose);
      }),
  });
  if (!way) return undefined;
  const directed = isReversed ? way.reversed() : way;
  surroundings.add(directed);
  return directed;
}

/** Moves a ramp's first points aside, so that it is on its own carriageway from one station after its nose. */
function clearMedian(points: Point[], { stations }: Way): void {
  const rightAt = (k: number) => {
    const at = nearestIndex(stations, points[k]);
    const isBehind =
      at === stations.length - 1 ||
      (at > 0 && distance(points[k], stations[at - 1]) < distance(points[k], stations[at + 1]));
    const heading = isBehind ? unit(stations[at - 1], stations[at]) : unit(stations[at], stations[at + 1]);
    return { heading, right: rightOf(stations[at], heading, points[k]) };
  };
  let clear = 1;
  while (clear < points.length - 1 && Math.abs(rightAt(clear).right) < OFF_MEDIAN) clear++;
  const aside = Math.sign(rightAt(clear).right) * OFF_MEDIAN;
  for (let k = 1; k < clear; k++) {
    const { heading, right } = rightAt(k);
    points[k] = offset(points[k], heading, 0, aside - right);
  }
}

/** The host's height and layer beside each of a ramp's first stations, until it is clear of the host. */
function noseOf({ way }: Anchor, stations: readonly Station[]) {
  const room = roomBetween(way.standard, RAMP_STANDARD);
  const nose: { height: number; layer: number; isTouching: boolean }[] = [];
  for (const { x, y } of stations) {
    const nearest = nearestIndex(way.stations, { x, y });
    const gapTo = (i: number) =>
      gapSquared(x, y, way.stations[i].x, way.stations[i].y, way.stations[i + 1].x, way.stations[i + 1].y);
    const i = nearest === way.last || (nearest > 0 && gapTo(nearest - 1) < gapTo(nearest)) ? nearest - 1 : nearest;
    const gap = Math.sqrt(gapTo(i));
    if (gap > room + 0.5) break;
    const t = nearestFraction(x, y, way.stations[i].x, way.stations[i].y, way.stations[i + 1].x, way.stations[i + 1].y);
    nose.push({
      height: mix(way.heights[i], way.heights[i + 1], t),
      layer: way.layers[i],
      isTouching: gap < 0.75 * room,
    });
  }
  return nose;
}

/**
 * A line that leaves a motorway at station `nose` and ends at a point beside it, bending as the motorway bends. `shape`
 * gives its distance from the motorway, as a share of the point's, from 0 at the nose to 1 at the end.
 */
export function lineBeside(motorway: Way, nose: number, end: Point, shape: (t: number) => number): number[] {
  const { stations } = motorway;
  const beside = nearestIndex(stations, end);
  const count = Math.abs(beside - nose);
  const right = rightOf(stations[beside], headingAt(stations, beside), end);
  const pointAt = (k: number) => {
    const i = nose + k * Math.sign(beside - nose);
    return offset(stations[i], headingAt(stations, i), 0, right * shape(k / count));
  };
  const short = pointAt(count);
  const points = Array.from({ length: count }, (_, k) => {
    const { x, y } = pointAt(k);
    return { x: x + ((end.x - short.x) * k) / count, y: y + ((end.y - short.y) * k) / count };
  });
  return lineOf([...points, end]);
}

/** Metres that a nose keeps from any other junction on its motorway. */
const NOSE_SPACING = 120;

/** Whether a ramp may leave a motorway at a station: in the open, and either at another nose or well clear of it. */
export function isFreeNose(surroundings: Surroundings, motorway: Way, nose: number): boolean {
  if (nose < 2 || nose > motorway.last - 2 || motorway.layers[nose] < 0 || motorway.layers[nose - 1] < 0) return false;
  const station = motorway.stations[nose];
  return surroundings.ways.every(
    (way) =>
      way.isOrdinary ||
      [0, way.last].every(
        (end) => coincide(way.stations[end], station) || distance(way.stations[end], station) > NOSE_SPACING,
      ),
  );
}
