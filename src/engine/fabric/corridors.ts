import { boundsOf, type Bounds } from '../geometry/box-grid.js';
import { stationAt } from '../geometry/polyline.js';
import { MOTORWAY, roadWidth, TAPER } from '../road.js';
import { buildingLine, type Side } from './sides.js';
import type { ZonedStreet } from './zoning.js';

/** Metres that lots keep from a motorway, beyond its verge. */
const MOTORWAY_BUFFER = 6;
/** Metres by which a corridor's box is larger than it, so that props can ask for that much room. */
export const MOST_ROOM = 6;

/** The ground within `radius` metres of a segment, which a road takes up with its pavements. */
export interface Corridor {
  readonly segment: readonly number[];
  readonly radius: number;
  readonly bounds: Bounds;
}

const corridor = (segment: number[], radius: number): Corridor => ({
  segment,
  radius,
  bounds: boundsOf(segment, radius + MOST_ROOM),
});

/** Tunnels take up no ground. Bridges do, so that nothing is built under one. */
export function corridorsOf(streets: readonly ZonedStreet[], sides: readonly Side[]): Corridor[] {
  const corridors: Corridor[] = [];
  for (const street of streets) {
    if (street.layer < 0) continue;
    const radius = buildingLine(street) + (street.kind === MOTORWAY ? MOTORWAY_BUFFER : 0);
    for (let i = 4; i <= street.points.length; i += 2) corridors.push(corridor(street.points.slice(i - 4, i), radius));
  }
  for (const side of sides) corridors.push(...taper(side, side.previous, true), ...taper(side, side.next, false));
  return corridors;
}

/** Where a wide street goes on as a narrow one, the kerb steps in gradually along the narrow one. */
function taper(side: Side, other: Side, atStart: boolean): Corridor[] {
  const [narrow, wide] = [side, other].map(({ street }) => roadWidth(street.lanes, street.flags) / 2);
  if (wide <= narrow) return [];
  const [[ax, ay], [bx, by]] = [side.heading(atStart), other.heading(!atStart)];
  if (ax * bx + ay * by > TAPER.leastStraight && (ax * by - ay * bx) * (atStart ? 1 : -1) > 0) return [];
  const { points, street } = side;
  const length = Math.min(TAPER.run * (wide - narrow), TAPER.longest, street.length);
  const kerbAt = (metres: number, offset: number) => {
    const { x, y, dx, dy } = stationAt(points, atStart ? metres : street.length - metres);
    return [x - dy * offset, y + dx * offset];
  };
  return [corridor([...kerbAt(0, wide), ...kerbAt(length, narrow)], side.offset - narrow)];
}
