import type { Road, Box } from 'everstreet';
import { distance, type Point } from '../basics/plane.js';
import { boundsOf, type Pose } from './body.js';

/** Metres a second on each class of road, a little under the usual limits so that a player can overtake. */
const SPEEDS: Record<Road['kind'], number> = {
  motorway: 27,
  trunk: 21,
  primary: 18,
  secondary: 16,
  tertiary: 13,
  residential: 9,
  living_street: 5,
  pedestrian: 0,
};
/** Metres a second: 50 km/h, in town and on a slip road. */
const TOWN_SPEED = 14;
/** Metres a second squared, sideways, that a driver accepts in a bend; and metres a second in the tightest. */
const CORNERING = 3;
const CRAWL = 2.5;

/** A pose on a track, with the most metres a second at which to pass it. */
export interface Step extends Pose {
  limit: number;
}

/** A place on a road: metres along it, or if negative, back from its last point. */
export interface Anchor {
  road: Road;
  metres: number;
}

const speedOn = ({ kind, pavements, ramp }: Road) => Math.min(SPEEDS[kind], pavements || ramp ? TOWN_SPEED : Infinity);

export const pointsOf = (flat: readonly number[]): Point[] =>
  Array.from({ length: flat.length / 2 }, (_, i) => ({ x: flat[2 * i], y: flat[2 * i + 1] }));

/** Metres along a line to each of its points. */
function milestones(points: Point[]): number[] {
  let walked = 0;
  return points.map((point, i) => (walked += i ? distance(points[i - 1], point) : 0));
}

/** The value so many metres along a line, of something that is known at its points. */
function valueAt(values: readonly number[], along: number[], metres: number): number {
  let i = 1;
  while (i < along.length - 1 && along[i] < metres) i++;
  return values[i - 1] + (values[i] - values[i - 1]) * ((metres - along[i - 1]) / (along[i] - along[i - 1]) || 0);
}

/** The height of the ground, and the road, at a share of the way between two places on one road or on two that meet. */
function surfaceBetween(from: Anchor, to: Anchor): (share: number) => { road: Road; height: number } {
  const [a, b] = [from, to].map(({ road, metres }) => {
    const along = milestones(pointsOf(road.points));
    const at = metres < 0 ? along[along.length - 1] + metres : metres;
    return { along, at, height: valueAt(road.heights, along, at) };
  });
  if (from.road === to.road)
    return (share) => ({ road: to.road, height: valueAt(to.road.heights, a.along, a.at + (b.at - a.at) * share) });
  const border = Math.abs(from.metres) / (Math.abs(from.metres) + Math.abs(to.metres));
  return (share) => ({ road: share < border ? from.road : to.road, height: a.height + (b.height - a.height) * share });
}

/** A line that cars drive along. */
export class Track {
  readonly bounds: Box;
  private sampled?: Step[];

  constructor(
    private readonly points: Point[],
    private readonly from: Anchor,
    private readonly to: Anchor,
  ) {
    this.bounds = boundsOf(points);
  }

  /** About a metre apart. The last point has none, since it is the first of the next track. */
  get steps(): Step[] {
    return (this.sampled ??= this.sample());
  }

  private sample(): Step[] {
    const along = milestones(this.points);
    const length = along[along.length - 1] ?? 0;
    const count = Math.round(length);
    if (count === 0) return [];
    const [xs, ys] = [this.points.map(({ x }) => x), this.points.map(({ y }) => y)];
    const places = Array.from({ length: count + 1 }, (_, i) => ({
      x: valueAt(xs, along, (length * i) / count),
      y: valueAt(ys, along, (length * i) / count),
    }));
    const surfaceAt = surfaceBetween(this.from, this.to);
    const steps = places.slice(0, -1).map(({ x, y }, i): Step => {
      // A car points from its back axle to its front one.
      const [back, front] = [places[Math.max(i - 1, 0)], places[i + 1]];
      const span = distance(back, front);
      const { road, height } = surfaceAt(i / count);
      const [dx, dy] = [(front.x - back.x) / span, (front.y - back.y) / span];
      return { x, y, dx, dy, height, layer: road.layer, limit: speedOn(road) };
    });
    for (let i = 0; i < count; i++) {
      const [before, after] = [steps[Math.max(i - 2, 0)], steps[Math.min(i + 2, count - 1)]];
      const radius = distance(before, after) / Math.hypot(after.dx - before.dx, after.dy - before.dy);
      if (radius >= 0) steps[i].limit = Math.min(steps[i].limit, Math.max(Math.sqrt(CORNERING * radius), CRAWL));
    }
    return steps;
  }
}
