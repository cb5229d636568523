// Snapping and joining: how every open road end meets the roads round it.
import { clamp, cos, DEGREE, hypot, square } from '../geometry/math.js';
import { cutEvenly, lengthOf, type Polyline } from '../geometry/polyline.js';
import { cosineBetween, crossing, distance, type Point } from '../geometry/segment.js';
import { DIVIDED, isArterial, ONE_WAY, PROCEDURAL, ROUNDABOUT } from '../road.js';
import { curve } from './curves.js';
import { closestArm, hasRoom, LEAST_CLEARANCE, SHARPEST_JUNCTION } from './legality.js';
import type { Edge, Node, Site } from './site.js';
import { snap, type Traits } from './street.js';
import { isOpen, isTrueDeadEnd, layOutwards, type Tip } from './tip.js';

/** Two tips face each other when each lies within this angle of the other's direction. */
const FACING = cos(44 * DEGREE);
/** A tip snaps to a node within this angle of its direction. */
const SNAP_CONE = cos(27 * DEGREE);
const STRAIGHT_ON = cos(30 * DEGREE);
/** Metres. A new junction keeps this far from the ends of the street that it splits. */
export const JUNCTION_SPACING = 16;
const MOST_ARMS = 4;
/** Metres. Longer roads are laid in pieces, which a later cell can reach. */
const LONGEST_PIECE = 145;

/** Metres on each side that a joining road needs. */
export const roomFor = ({ statistics }: Tip): number => clamp(0.3 * statistics.gap, LEAST_CLEARANCE, 60);

/** Joins tips that face each other, the best matched first, so that streets run straight on. */
export function joinFacing(site: Site, tips: readonly Tip[], reachOf: (tip: Tip) => number): void {
  const pairs: { s: Tip; t: Tip; cost: number }[] = [];
  for (let i = 0; i < tips.length; i++) {
    const s = tips[i];
    const reach = reachOf(s);
    for (let j = 0; j < i; j++) {
      const t = tips[j];
      const dx = t.node.x - s.node.x;
      const dy = t.node.y - s.node.y;
      if (Math.abs(dx) > reach || Math.abs(dy) > reach || s.node === t.node || (s.blind && t.blind)) continue;
      const length = hypot(dx, dy);
      const ahead = (dx * s.dx + dy * s.dy) / length;
      const behind = -(dx * t.dx + dy * t.dy) / length;
      if (ahead < FACING || behind < FACING || length > reach) continue;
      const unlike = Number(isArterial(s.traits.kind) !== isArterial(t.traits.kind)) + Number(isHeadOn(s, t));
      pairs.push({ s, t, cost: length * (1 + 6 * (2 - ahead - behind) + 0.3 * unlike) });
    }
  }
  for (const { s, t } of pairs.sort((p, q) => p.cost - q.cost)) {
    if (!isOpen(s) || !isOpen(t) || !(site.finishes(s.node) || site.finishes(t.node))) continue;
    const [major, minor] = s.traits.kind <= t.traits.kind ? [s, t] : [t, s];
    const lead = isArterial(minor.traits.kind) ? major : minor;
    const other = lead === s ? t : s;
    const points = curve(lead.node, [lead.dx, lead.dy], other.node, [-other.dx, -other.dy]);
    if (!hasRoom(site, points, Math.min(roomFor(s), roomFor(t)))) continue;
    layJoin(site, lead, points, s.traits.flags & t.traits.flags & ONE_WAY ? isHeadOn(s, t) : true);
  }
}

const isHeadOn = (s: Tip, t: Tip): boolean =>
  (s.traits.flags & t.traits.flags & ONE_WAY) !== 0 && s.inbound === t.inbound;

/** Leads a tip to a node ahead of it, or else into the side of the first street in its way. */
export function joinAhead(site: Site, tip: Tip, reach: number): boolean {
  const { node, dx, dy } = tip;
  const probe = [node.x, node.y, node.x + dx * reach, node.y + dy * reach];
  const nearby = site.around(probe, reach / 3);
  const hit = firstHit(nearby, probe);
  const sight = hit ? Math.min(reach, hit.metres * 1.25 + JUNCTION_SPACING) : reach;

  const options: { cost: number; attempt: () => boolean }[] = [];
  for (const target of new Set(nearby.flatMap((edge) => [edge.a, edge.b]))) {
    const metres = distance(node, target);
    const ahead = ((target.x - node.x) * dx + (target.y - node.y) * dy) / metres;
    if (!(metres < sight && ahead > SNAP_CONE) || target.edges.length >= MOST_ARMS || isTrueDeadEnd(target)) continue;
    const onward = target.edges.find((edge) => cosineBetween(dx, dy, ...edge.heading(target)) > STRAIGHT_ON);
    // A crossroads is worth a bend, in a style that has crossroads.
    const bonus = onward ? 0.25 + 0.5 * tip.statistics.crossroads : target.edges.length < 3 ? 0.1 : -0.2;
    const cost = metres * (1 + 8 * (1 - ahead) - bonus);
    options.push({
      cost,
      attempt: () => joinNode(site, tip, curve(node, [dx, dy], target, onward?.heading(target)), target),
    });
  }
  if (hit) options.push({ cost: hit.metres, attempt: () => joinSide(site, tip, hit) });
  return options.sort((p, q) => p.cost - q.cost).some((option) => option.attempt());
}

/** A point on a street, on the piece that ends at `points[index]`. */
export interface Spot extends Point {
  edge: Edge;
  index: number;
  /** From where it was sought. */
  metres: number;
}

export function spotOn(edge: Edge, index: number, t: number, from: Point): Spot {
  const { points } = edge.street;
  const [ax, ay, bx, by] = [points[index - 2], points[index - 1], points[index], points[index + 1]];
  // A bend close by serves, and spares the street a piece too short to have a direction.
  const length = hypot(bx - ax, by - ay);
  const along = Math.min(t, 1 - t) * length < 2 ? Math.round(t) : t;
  const [x, y] = [ax + snap((bx - ax) * along), ay + snap((by - ay) * along)];
  return { edge, index, x, y, metres: hypot(x - from.x, y - from.y) };
}

function firstHit(edges: readonly Edge[], [ax, ay, bx, by]: Polyline): Spot | undefined {
  let [first, least]: [Spot | undefined, number] = [undefined, Infinity];
  for (const edge of edges) {
    const { points } = edge.street;
    for (let i = 2; i < points.length; i += 2) {
      const t = crossing(ax, ay, bx, by, points[i - 2], points[i - 1], points[i], points[i + 1]);
      if (t < 0 || t >= least) continue;
      least = t;
      first = spotOn(edge, i, crossing(points[i - 2], points[i - 1], points[i], points[i + 1], ax, ay, bx, by), {
        x: ax,
        y: ay,
      });
    }
  }
  return first;
}

function joinNode(site: Site, tip: Tip, points: number[], target: Node): boolean {
  const [x, y] = points.slice(-4);
  if (closestArm(target, x - target.x, y - target.y) > SHARPEST_JUNCTION) return false;
  if (!hasRoom(site, points, roomFor(tip))) return false;
  layJoin(site, tip, points);
  return true;
}

/** Meets a street at a new junction. A road that would come in at a slant turns in to meet it square. */
function joinSide(site: Site, tip: Tip, hit: Spot): boolean {
  const { points: other } = hit.edge.street;
  const [ax, ay, bx, by] = other.slice(hit.index - 2, hit.index + 2);
  const length = hypot(bx - ax, by - ay);
  const slant = ((bx - ax) * tip.dx + (by - ay) * tip.dy) / length;
  let [spot, arrival]: [Spot, number[] | undefined] = [hit, undefined];
  if (Math.abs(slant) > cos(48 * DEGREE)) {
    const t = (hypot(hit.x - ax, hit.y - ay) - 0.45 * slant * hit.metres) / length;
    const side = Math.sign((bx - ax) * tip.dy - (by - ay) * tip.dx) / length;
    spot = spotOn(hit.edge, hit.index, clamp(t, 0, 1), tip.node);
    arrival = [(ay - by) * side, (bx - ax) * side];
  }
  if (!canSplit(site, spot) || spot.metres < LEAST_CLEARANCE / 2) return false;
  const points = curve(tip.node, [tip.dx, tip.dy], spot, arrival);
  if (!hasRoom(site, points, roomFor(tip))) return false;
  site.split(spot.edge, spot.index, spot.x, spot.y);
  layJoin(site, tip, points);
  return true;
}

export function canSplit(site: Site, spot: Spot): boolean {
  const { a, b, street } = spot.edge;
  const isRoomy = (end: Node) => distance(spot, end) >= (end.edges.length === 2 ? 3 : JUNCTION_SPACING);
  return isRoomy(a) && isRoomy(b) && site.reaches(street.points);
}

/** A connector whose end moved by less than this share of its length is still the patch's, glued. */
const GLUE_SLACK = 0.25;

function layJoin(site: Site, tip: Tip, points: Polyline, twoWay = false): void {
  const { path, traits } = tip;
  const [x, y] = points.slice(-2);
  const isGlued =
    path && square(x - path[path.length - 2]) + square(y - path[path.length - 1]) < square(GLUE_SLACK * lengthOf(path));
  const flags = traits.flags & (twoWay ? DIVIDED : ~ROUNDABOUT);
  const lanes = flags & ONE_WAY ? traits.lanes : Math.max(2, traits.lanes);
  const origin = isGlued ? { flags } : { flags: flags | PROCEDURAL, copy: undefined };
  layInPieces(site, points, { ...traits, lanes, arm: -1, ...origin }, tip.inbound);
}

export function layInPieces(site: Site, points: Polyline, traits: Traits, inbound: boolean): Edge[] {
  const [x, y] = points;
  const local = points.map((value, i) => value - (i % 2 ? y : x));
  return cutEvenly(local, Math.ceil(lengthOf(local) / LONGEST_PIECE), 3).map((piece) =>
    layOutwards(
      site,
      piece.map((value, i) => snap(value) + (i % 2 ? y : x)),
      traits,
      inbound,
    ),
  );
}
