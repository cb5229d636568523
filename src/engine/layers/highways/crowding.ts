// Each road is laid among those near it, so the time for a chunk grows steeply with how close together they lie.
import { InputError } from '../../core/basics/errors.js';
import { lineOf, pointsOf } from '../../core/geometry/polyline.js';
import type { Point } from '../../core/geometry/segment.js';
import { resample } from '../../core/geometry/smoothing.js';

/** By level, the most places that take its roads in a square of so many kilometres a side. */
const MOST_PLACES = [
  { most: 30, km: 50, what: 'cities and highway waypoints' },
  { most: 10, km: 10, what: 'cities, towns, and highway and major waypoints' },
  { most: 40, km: 10, what: 'settlements and waypoints' },
];
const MOST_ROADS = { most: 16, km: 10, what: 'of the roads' };
/** Metres between the points at which a road is counted. */
const STEP = 1000;

/** Refuses a recipe whose own places or roads lie too close together for a chunk to come in a few seconds. */
export function checkCrowding(
  places: readonly (Point & { level: number })[],
  roads: readonly { from: Point; via: readonly Point[]; to: Point }[],
): void {
  MOST_PLACES.forEach((limit, level) =>
    checkSquares(
      places.filter((place) => place.level <= level).map((place) => [place]),
      limit,
    ),
  );
  const lines = roads.map(({ from, via, to }) => pointsOf(resample(lineOf([from, ...via, to]), STEP)));
  checkSquares(lines, MOST_ROADS);
}

function checkSquares(things: readonly (readonly Point[])[], { most, km, what }: typeof MOST_ROADS): void {
  const counts = new Map<string, number>();
  const middleOf = ({ x, y }: Point) => [x, y].map((metres) => Math.round(metres / km / 1000) * km * 1000).join(', ');
  for (const points of things)
    for (const middle of new Set(points.map(middleOf))) {
      counts.set(middle, (counts.get(middle) ?? 0) + 1);
      if (counts.get(middle)! > most)
        throw new InputError(
          `Bad recipe: over ${most} ${what} lie in the ${km} km square round ${middle}, and that is the limit. Leave some out.`,
        );
    }
}
