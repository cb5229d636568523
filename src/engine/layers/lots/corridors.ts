import { KERB_RADIUS, MOTORWAY, roadWidth, TAPER } from '../../core/basics/road.js';
import { IntBox } from '../../core/geometry/box.js';
import { stationAt } from '../../core/geometry/polyline.js';
import type { ZonedStreet } from '../zoning/zoning.js';
import type { Side } from './sides.js';

/** Metres that lots keep from a motorway, beyond its verge. */
const MOTORWAY_BUFFER = 6;
/** Metres allowed for bends near a corner, in judging whether it is blunt. */
const BLUNT_MARGIN = 2;

/** The ground within `radius` metres of a segment, which a road takes up with its pavements. */
export class Corridor {
  readonly bounds: IntBox;

  constructor(
    readonly segment: readonly number[],
    readonly radius: number,
    /** The street whose segment it is. A taper has none. */
    readonly street?: ZonedStreet,
  ) {
    this.bounds = new IntBox(segment, Math.ceil(radius) | 0);
  }
}

/** Tunnels take up no ground. Bridges do, so that nothing is built under one. */
export function corridorsOf(streets: readonly ZonedStreet[], sides: readonly Side[]): Corridor[] {
  const corridors: Corridor[] = [];
  for (const street of streets) {
    const { points, layer, kind, buildingLine } = street;
    if (layer < 0) continue;
    const radius = buildingLine + (kind === MOTORWAY ? MOTORWAY_BUFFER : 0);
    for (let i = 2; i < points.length; i += 2)
      corridors.push(new Corridor([points[i - 2], points[i - 1], points[i], points[i + 1]], radius, street));
  }
  for (const side of sides) {
    if (tapers(side, side.previous, side.previous)) corridors.push(taper(side, side.previous, true));
    if (tapers(side, side.next, side)) corridors.push(taper(side, side.next, false));
  }
  return corridors;
}

const kerbOf = ({ street }: Side): number => roadWidth(street.lanes, street.flags) / 2;

/** Whether a side goes on from a wider one, rather than turning a corner. `first` is whichever of the two comes first. */
function tapers(side: Side, other: Side, first: Side): boolean {
  const narrow = kerbOf(side);
  const wide = kerbOf(other);
  if (wide <= narrow) return false;
  const { cosine, sine } = first.corner;
  // Round a blunt corner, no curve touches both kerbs.
  const isBlunt = narrow + KERB_RADIUS + (wide + KERB_RADIUS) * cosine < BLUNT_MARGIN;
  return isBlunt || cosine <= TAPER.leastStraight || sine <= 0;
}

/** Where a wide street goes on as a narrow one, the kerb steps in gradually along the narrow one. */
function taper(side: Side, other: Side, atStart: boolean): Corridor {
  const { points, street } = side;
  const narrow = kerbOf(side);
  const wide = kerbOf(other);
  const length = Math.min(TAPER.run * (wide - narrow), TAPER.longest, street.length);
  const a = stationAt(points, atStart ? 0 : street.length);
  const b = stationAt(points, atStart ? length : street.length - length);
  const kerb = [a.x - a.dy * wide, a.y + a.dx * wide, b.x - b.dy * narrow, b.y + b.dx * narrow];
  return new Corridor(kerb, side.offset - narrow);
}
