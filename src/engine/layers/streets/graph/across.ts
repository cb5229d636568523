// Lays a long line across the streets that stand, one link at a time, with a junction at each that it meets.
import { snap } from '../../../core/basics/units.js';
import { hypot, mix, square } from '../../../core/geometry/math.js';
import {
  gapToLineSquared,
  lengthOf,
  partBetween,
  reversed,
  simplified,
  stationAt,
  type Polyline,
} from '../../../core/geometry/polyline.js';
import { crossing, distance, gapSquared, nearestFraction, type Point } from '../../../core/geometry/segment.js';
import type { Statistics } from '../../../core/style/style.js';
import { JUNCTION_SPACING, LEAST_CLEARANCE } from '../../network/clearances.js';
import type { Traits } from '../../network/street.js';
import type { Node } from './graph.js';
import { layInPieces } from './join.js';
import { DRAW, drawEndsTo, isLoose, junctionAt } from './junction.js';
import { closestArm, hasRoom, SHARPEST_JUNCTION } from './legality.js';
import type { Site } from './site.js';
import { spotOn } from './spot.js';
import type { Tip } from './tip.js';

/** Metres by which a street may stray from its line, to save points. */
const TOLERANCE = 0.3;
/** Metres ahead that the next junction is sought, and the length of a piece where there is none. */
const SIGHT = 150;
const PIECE = 110;
/** Metres on each side that a link needs. */
const ROOM = 15;
/** Metres from the line within which a node is on it. */
const ON_THE_LINE = 1;
const SHORTEST_LINK = 12;
const MOST_ARMS = 6;

/** A place so many metres along the line, where a link may end. Without a point, the way is barred there. */
interface Stop {
  metres: number;
  point: Point | undefined;
}

export const isInTheOpen = (site: Site, { x, y }: Point): boolean =>
  site.around([x, y], ROOM).every(({ street }) => gapToLineSquared(x, y, street.points) >= square(ROOM));

/** Links that are illegal are left out. Returns a tip for each end of those that the land refused. */
export function layAcross(site: Site, line: Polyline, traits: Traits, statistics: Statistics, byParks = false): Tip[] {
  const points = simplified(line, TOLERANCE).map(snap);
  const length = lengthOf(points);
  const refused: Tip[] = [];
  if (length < SHORTEST_LINK) return refused;
  let from: Stop = { metres: 0, point: { x: points[0], y: points[1] } };
  while (from.metres < length) {
    const to = nextStop(site, points, length, from);
    const link = from.point && to.point && linkBetween(points, from, to);
    if (link && !layLink(site, link, traits, byParks) && site.reaches(link) && !site.bears(link, traits.kind))
      for (const path of [link, reversed(link)]) {
        const node = site.nodeAt(path[0], path[1]);
        const { dx, dy } = stationAt(path, 0);
        if (node?.isJoinable) refused.push({ node, dx, dy, traits, inbound: false, path, blind: false, statistics });
      }
    from = to;
  }
  return refused;
}

function nextStop(site: Site, line: Polyline, length: number, from: Stop): Stop {
  const left = length - from.metres;
  const stretch = partBetween(line, from.metres, from.metres + Math.min(left, SIGHT), 0.01);
  const end = left <= SIGHT ? site.nodeAt(line[line.length - 2], line[line.length - 1]) : undefined;
  const meeting = firstMeeting(site, stretch, from.point);
  const stopAt = (metres: number): Stop => {
    const { x, y } = stationAt(line, metres);
    return { metres, point: { x: snap(x), y: snap(y) } };
  };
  // A line that starts or ends too near a street is laid as far as it may be.
  const isRoomy = Math.min(left, meeting?.metres ?? left) > DRAW + SHORTEST_LINK;
  if (isRoomy && !from.metres && !site.nodeAt(line[0], line[1]) && !isInTheOpen(site, from.point!)) return stopAt(DRAW);
  if (meeting && !(end && meeting.metres > left - JUNCTION_SPACING)) {
    const node = meeting.make();
    return {
      metres: from.metres + Math.max(1, meeting.metres),
      point: node?.isJoinable ? drawEndsTo(site, node) : node,
    };
  }
  const last = { x: line[line.length - 2], y: line[line.length - 1] };
  if (left > SIGHT) return stopAt(from.metres + PIECE);
  return end || !isRoomy || isInTheOpen(site, last) ? { metres: length, point: last } : stopAt(length - DRAW);
}

/** The first street that a stretch crosses, node that it runs through, or loose end that it passes close by. */
function firstMeeting(site: Site, stretch: Polyline, start: Point | undefined) {
  let first: { metres: number; make: () => Node | undefined } | undefined;
  const own = start && site.nodeAt(start.x, start.y);
  const edges = site.around(stretch, DRAW);
  for (let i = 2, walked = 0; i < stretch.length && !first; i += 2) {
    const [ax, ay, bx, by] = [stretch[i - 2], stretch[i - 1], stretch[i], stretch[i + 1]];
    const length = hypot(bx - ax, by - ay);
    const offer = (t: number, make: () => Node | undefined) => {
      const metres = walked + t * length;
      if (t >= 0 && metres > 0.5 && metres < (first?.metres ?? Infinity)) first = { metres, make };
    };
    for (const edge of edges) {
      const isOwn = edge.a === own || edge.b === own;
      const { points } = edge.street;
      for (let j = 2; j < points.length; j += 2) {
        const t = crossing(ax, ay, bx, by, points[j - 2], points[j - 1], points[j], points[j + 1]);
        if (t < 0 || (isOwn && walked + t * length < 2 * JUNCTION_SPACING)) continue;
        const along = crossing(points[j - 2], points[j - 1], points[j], points[j + 1], ax, ay, bx, by);
        offer(t, () => junctionAt(site, spotOn(edge, j, along, edge.a, points.length > 4 ? undefined : 0)));
      }
      for (let end = 0; end < 2; end++) {
        const node = end ? edge.b : edge.a;
        const gap = node === own ? Infinity : gapSquared(node.x, node.y, ax, ay, bx, by);
        if (gap < square(ON_THE_LINE)) offer(nearestFraction(node.x, node.y, ax, ay, bx, by), () => node);
        else if (gap < square(DRAW) && isLoose(site, node)) {
          const [dx, dy] = edge.heading(node);
          const t = crossing(ax, ay, bx, by, node.x, node.y, node.x - dx * DRAW, node.y - dy * DRAW);
          const point = { x: snap(mix(ax, bx, t)), y: snap(mix(ay, by, t)) };
          // A node that stands there already is met, and not missed by a hair.
          const isThere = (other: Node) => other !== node && distance(other, point) < SHORTEST_LINK / 2;
          offer(
            t,
            () =>
              drawEndsTo(site, edges.flatMap(({ a, b }) => [a, b]).find(isThere) ?? point) ??
              (site.territory.reaches(point.x, point.y) ? node : undefined),
          );
        }
      }
    }
    walked += length;
  }
  return first;
}

/** A stop may lie a little off the line. The link is sheared to reach it. */
function linkBetween(line: Polyline, from: Stop, to: Stop): number[] | undefined {
  const [a, b] = [from.point!, to.point!];
  if (distance(a, b) < SHORTEST_LINK) return undefined;
  const part = partBetween(line, from.metres, to.metres, 5);
  const [startX, startY, endX, endY] = [part[0], part[1], part[part.length - 2], part[part.length - 1]];
  const link = [a.x, a.y];
  for (let i = 2; i < part.length - 2; i += 2) {
    const t = hypot(part[i] - startX, part[i + 1] - startY) / (to.metres - from.metres);
    link.push(snap(part[i] + mix(a.x - startX, b.x - endX, t)), snap(part[i + 1] + mix(a.y - startY, b.y - endY, t)));
  }
  link.push(b.x, b.y);
  return link;
}

function layLink(site: Site, link: Polyline, traits: Traits, byParks: boolean): boolean {
  const last = link.length - 2;
  const suits = (end: number, next: number) => {
    const [x, y] = [link[end], link[end + 1]];
    const node = site.nodeAt(x, y);
    if (!node) return isInTheOpen(site, { x, y });
    const isBlunt = closestArm(node, link[next] - x, link[next + 1] - y) < SHARPEST_JUNCTION;
    return isBlunt && node.isJoinable && node.edges.length < MOST_ARMS;
  };
  if (
    !site.reaches(link) ||
    !suits(0, 2) ||
    !suits(last, last - 2) ||
    !hasRoom(site, link, traits.kind, LEAST_CLEARANCE, undefined, byParks)
  )
    return false;
  layInPieces(site, link, traits, false);
  return true;
}
