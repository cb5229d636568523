// A drawn road overrules what stands: junctions beside it are drawn on to it, and streets in its way are taken out.
import { snap } from '../../core/basics/units.js';
import { cos, DEGREE, mix, square } from '../../core/geometry/math.js';
import {
  cutEvenly,
  gapToLineSquared,
  lengthOf,
  metresTo,
  partBetween,
  stationAt,
  type Polyline,
} from '../../core/geometry/polyline.js';
import { cosineBetween, crossing, distance, type Point } from '../../core/geometry/segment.js';
import type { Traits } from '../network/street.js';
import { evenClimb, isGentle } from '../streets/graph/footing.js';
import type { Edge } from '../streets/graph/graph.js';
import { spotOn } from '../streets/graph/spot.js';
import { Unapplied, type EditSite } from './edit-site.js';
import { DRY, isWet, moveNode } from './move-junction.js';

/** Metres from the line within which a junction is put on it, and an end of the line is put on a street. */
export const SNAP = 12;
/** A street that would meet it at a sharper angle is taken out. */
const SHARPEST = cos(22 * DEGREE);
/** Metres. Between junctions, the road comes back to the ground this often. */
const LONGEST_PIECE = 100;
/** Metres. Two junctions close together may differ by this much in height, whatever the grade. */
const STEP_UP = 1.5;

/** A place so many metres along the line, where two pieces of the road meet. */
interface Stop extends Point {
  readonly metres: number;
}

export function drawRoad(site: EditSite, drawn: Polyline, traits: Traits): void {
  const line = drawn.map(snap);
  for (const end of [0, line.length - 2]) {
    const point = { x: line[end], y: line[end + 1] };
    if (site.land.shoreAt(point.x, point.y) < DRY) throw new Unapplied('the road would end in water');
    const { x, y } = junctionNear(site, point) ?? point;
    [line[end], line[end + 1]] = [x, y];
  }
  const length = lengthOf(line);
  if (length < SNAP / 2) throw new Unapplied('both ends of the road are at one junction');

  const ends = [0, length].map((metres) => ({ ...pointAt(line, metres), metres }));
  const junctions = gatherJunctions(site, line, ends);
  for (const edge of site.around(line, SNAP)) if (site.mayChange(edge) && isInTheWay(edge, line)) site.remove(edge);
  const stops = [...ends, ...junctions, ...splitCrossings(site, line)].sort((a, b) => a.metres - b.metres);
  for (let i = 1; i < stops.length; i++)
    if (distance(stops[i - 1], stops[i]) > 0 && !areLinked(site, stops[i - 1], stops[i]))
      layLink(site, linkOf(line, stops[i - 1], stops[i]), traits);
}

function pointAt(line: Polyline, metres: number): Point {
  const { x, y } = stationAt(line, metres);
  return { x: snap(x), y: snap(y) };
}

/** The node near a point, or a new one on the street there. */
function junctionNear(site: EditSite, point: Point): Point | undefined {
  const spot = site.spotNear(point, SNAP, ({ street }) => street.isJoinable && site.reaches(street.points));
  if (!spot) return undefined;
  const [end] = [spot.edge.a, spot.edge.b].sort((a, b) => distance(a, spot) - distance(b, spot));
  return distance(end, spot) < SNAP ? end : site.split(spot);
}

/** A junction that cannot be moved on to the line stays, and the road bends to it. */
function gatherJunctions(site: EditSite, line: Polyline, ends: readonly Stop[]): Stop[] {
  const stops: Stop[] = [];
  for (const node of site.nodesAround(line, SNAP)) {
    if (!node.edges.length || !node.isJoinable || gapToLineSquared(node.x, node.y, line) >= square(SNAP)) continue;
    const metres = metresTo(line, node);
    if ([...ends, ...stops].some((stop) => Math.abs(stop.metres - metres) < SNAP / 2)) continue;
    const target = pointAt(line, metres);
    const { x, y } = moveNode(site, node, target) ? node : target;
    stops.push({ x, y, metres });
  }
  return stops;
}

/** Whether a street runs along the line, or meets it at a slant. */
function isInTheWay({ street: { points, layer } }: Edge, line: Polyline): boolean {
  const [length, end] = [lengthOf(points), lengthOf(line)];
  for (let metres = SNAP / 4; layer === 0 && metres < length; metres += SNAP / 2) {
    const own = stationAt(points, metres);
    if (gapToLineSquared(own.x, own.y, line) >= square(SNAP * 0.75)) continue;
    const along = metresTo(line, own);
    const { dx, dy } = stationAt(line, along);
    if (along > SNAP / 4 && along < end - SNAP / 4 && Math.abs(cosineBetween(dx, dy, own.dx, own.dy)) > SHARPEST)
      return true;
  }
  return false;
}

function splitCrossings(site: EditSite, line: Polyline): Stop[] {
  const stops: Stop[] = [];
  for (let i = 2, walked = 0; i < line.length; i += 2) {
    const segment = [line[i - 2], line[i - 1], line[i], line[i + 1]] as const;
    // The halves of a street that is split may cross the line again, so they join the queue.
    const queue = site.around(segment, 0);
    for (const edge of queue) {
      const { points, isJoinable } = edge.street;
      for (let j = 2; edge.alive && isJoinable && site.reaches(points) && j < points.length; j += 2) {
        const piece = [points[j - 2], points[j - 1], points[j], points[j + 1]] as const;
        const t = crossing(...piece, ...segment);
        if (t < 0) continue;
        const spot = spotOn(edge, j, t, edge.a, 0.5);
        if (Math.min(distance(spot, edge.a), distance(spot, edge.b)) < SNAP / 4) continue;
        const node = site.split(spot);
        stops.push({ x: node.x, y: node.y, metres: walked + crossing(...segment, ...piece) * lengthOf(segment) });
        queue.push(...node.edges);
      }
    }
    walked += lengthOf(segment);
  }
  return stops;
}

/** A country road between two stops stays, and serves. */
function areLinked(site: EditSite, from: Point, to: Point): boolean {
  const [a, b] = [site.nodeAt(from.x, from.y), site.nodeAt(to.x, to.y)];
  return a !== undefined && a.edges.some((edge) => edge.across(a) === b && !site.mayChange(edge));
}

function linkOf(line: Polyline, from: Stop, to: Stop): number[] {
  const bends = partBetween(line, from.metres, to.metres, SNAP / 2).slice(2, -2);
  return [from.x, from.y, ...bends, to.x, to.y];
}

/** Pieces end on the ground, but over water they climb evenly from bank to bank, as a bridge. */
function layLink(site: EditSite, link: Polyline, traits: Traits): void {
  const pieces = cutEvenly(link, Math.ceil(lengthOf(link) / LONGEST_PIECE), 3).map((piece) => piece.map(snap));
  for (let first = 0, last = 0; first < pieces.length; first = ++last) {
    const endOf = (piece: Polyline) => [piece[piece.length - 2], piece[piece.length - 1]] as const;
    while (last < pieces.length - 1 && site.land.shoreAt(...endOf(pieces[last])) < DRY) last++;
    const span = pieces.slice(first, last + 1);
    const length = span.reduce((sum, piece) => sum + lengthOf(piece), 0);
    const [from, to] = [site.heightAt(span[0][0], span[0][1]), site.heightAt(...endOf(pieces[last]))];
    if (!isGentle(length, from, to, traits.kind) && Math.abs(to - from) > STEP_UP)
      throw new Unapplied('the road would be too steep for its class');
    const layer = Number(span.some((piece) => isWet(site, piece)));
    let walked = 0;
    for (const piece of span) {
      if (site.isCrossed(piece, layer, [])) throw new Unapplied('the road would cross one that it cannot join');
      const heights = [walked, (walked += lengthOf(piece))].map((metres) => snap(mix(from, to, metres / length)));
      site.lay(piece, { ...traits, layer }, evenClimb(piece, heights[0], heights[1]));
    }
  }
}
