import { STEPS_PER_METRE } from '../chunk/chunk.js';
import { clamp, hypot, mix } from '../geometry/math.js';
import { reversed, stationAt, type Polyline, type Station } from '../geometry/polyline.js';
import { fold } from '../random.js';
import { PAVED, PAVEMENT_METRES, roadWidth } from '../road.js';
import type { ZonedStreet } from './zoning.js';

/** Metres of verge beside a road that has no pavement. */
const VERGE = 3;
/** Metres along a street over which its direction at a corner is taken. */
const CORNER_SIGHT = 12;

/** Metres from a street's centre line to the ground that may be built on. */
export const buildingLine = ({ lanes, flags }: ZonedStreet): number =>
  roadWidth(lanes, flags) / 2 + (flags & PAVED ? PAVEMENT_METRES : VERGE);

/** One side of a street: its points run so that the side is on their right. */
export class Side {
  /** Round the same ground, clockwise. At a dead end, the street's other side. */
  next: Side = this;
  previous: Side = this;
  readonly points: Polyline;
  readonly hash: number;
  readonly offset: number;

  constructor(
    readonly street: ZonedStreet,
    readonly isReversed: boolean,
  ) {
    this.points = isReversed ? reversed(street.points) : street.points;
    this.hash = fold(street.id % 0x1_0000_0000, Number(isReversed));
    this.offset = buildingLine(street);
  }

  /** The unit direction from its start, or else from its end, into the street. */
  heading(atStart: boolean): [number, number] {
    const { points, street } = this;
    const sight = Math.min(CORNER_SIGHT, street.length);
    const { x, y } = stationAt(points, atStart ? sight : street.length - sight);
    const end = atStart ? 0 : points.length - 2;
    const length = hypot(x - points[end], y - points[end + 1]);
    return [(x - points[end]) / length, (y - points[end + 1]) / length];
  }

  /** The road's height at a station of `points`. */
  heightAt({ index, share }: Station): number {
    const { heights } = this.street;
    const to = this.isReversed ? heights.length - 1 - index / 2 : index / 2;
    return mix(heights[this.isReversed ? to + 1 : to - 1], heights[to], clamp(share, 0, 1));
  }
}

/** Both sides of each street, linked round the ground that they border. The streets must not cross. */
export function linkSides(streets: readonly ZonedStreet[]): Side[] {
  const sides = streets.flatMap((street) => [new Side(street, false), new Side(street, true)]);
  // Sixteen bits of each coordinate, in steps, tell apart any two places within 4 km.
  const leaving = new Map<number, number[]>();
  sides.forEach(({ points }, index) => {
    const place = ((points[0] * STEPS_PER_METRE) << 16) | ((points[1] * STEPS_PER_METRE) & 0xffff);
    const others = leaving.get(place);
    if (others) others.push(index);
    else leaving.set(place, [index]);
  });
  for (const arms of leaving.values()) {
    arms.sort((a, b) => bearing(sides[a].points) - bearing(sides[b].points));
    arms.forEach((arm, i) => {
      const [arriving, next] = [sides[arm ^ 1], sides[arms.at(i - 1)!]];
      arriving.next = next;
      next.previous = arriving;
    });
  }
  return sides;
}

/** Rises with the angle of a line's first segment, clockwise, without the cost of an arctangent. */
function bearing(line: Polyline): number {
  const [dx, dy] = [line[2] - line[0], line[3] - line[1]];
  const slope = dx / (Math.abs(dx) + Math.abs(dy));
  return dy < 0 ? slope - 1 : 1 - slope;
}
