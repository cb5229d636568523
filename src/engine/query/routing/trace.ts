import { hypot } from '../../core/geometry/math.js';
import { reversed, stationAt } from '../../core/geometry/polyline.js';
import { outerLane, type Arc, type Link } from './road-map.js';
import type { Route } from './route.js';
import type { Path } from './search.js';

/** Metres. A shorter piece is a rounding error, and has no direction to follow. */
const SHORTEST_PIECE = 1e-4;

/** The points of an arc between two distances along it. */
function partOf({ link, isForward, length }: Arc, from: number, to: number): readonly number[] {
  const line = isForward ? link.points : reversed(link.points);
  if (from === 0 && to === length) return line;
  const [first, last] = [stationAt(line, from), stationAt(line, to)];
  return [first.x, first.y, ...line.slice(first.index, last.index), last.x, last.y];
}

/** Writes a path out for a game. `kerbSide` is 1 where traffic keeps to the right, and -1 to the left. */
export function trace({ arcs, start, end }: Path, kerbSide: number, exact: boolean): Route {
  const points = partOf(arcs[0], start, start).slice(0, 2);
  const [layers, laneOffsets]: number[][] = [[], []];
  const streets: { name: string; firstPoint: number; length: number }[] = [];
  let last = arcs[0].link;
  const leaveBy = (link: Link) => {
    layers.push(link.layer);
    laneOffsets.push(kerbSide * outerLane(link) + 0);
  };

  arcs.forEach((arc, n) => {
    const part = partOf(arc, n === 0 ? start : 0, n === arcs.length - 1 ? end : arc.length);
    for (let i = 2; i < part.length; i += 2) {
      const metres = hypot(part[i] - points[points.length - 2], part[i + 1] - points[points.length - 1]);
      if (metres < SHORTEST_PIECE) continue;
      last = arc.link;
      if (streets.at(-1)?.name !== last.name) streets.push({ name: last.name, firstPoint: layers.length, length: 0 });
      streets[streets.length - 1].length += metres;
      leaveBy(last);
      points.push(part[i], part[i + 1]);
    }
  });
  leaveBy(last);
  const length = streets.reduce((sum, street) => sum + street.length, 0);
  return { found: true, points, layers, laneOffsets, length, streets, exact };
}
