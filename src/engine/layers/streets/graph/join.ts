// Snapping and joining: how every open road end meets the roads round it.
import { DIVIDED, isArterial, ONE_WAY, PROCEDURAL, ROUNDABOUT } from '../../../core/basics/road.js';
import { snap } from '../../../core/basics/units.js';
import { clamp, cos, DEGREE, hypot, mix, square } from '../../../core/geometry/math.js';
import { cutEvenly, gapToLineSquared, lengthOf, type Polyline } from '../../../core/geometry/polyline.js';
import { distance, type Point } from '../../../core/geometry/segment.js';
import { JUNCTION_SPACING, LEAST_CLEARANCE, LONGEST_PIECE } from '../../network/clearances.js';
import { traitsLike, type Traits } from '../../network/street.js';
import { curve } from './curves.js';
import { evenClimb } from './footing.js';
import type { Edge, Node } from './graph.js';
import { closestArm, hasRoom, SHARPEST_JUNCTION } from './legality.js';
import type { Site } from './site.js';
import { canSplit, firstHit, spotOn, type Spot } from './spot.js';
import { isOpen, isTrueDeadEnd, layOutwards, type Tip } from './tip.js';

/** Radians a metre. A style that bends less than this keeps its joins straight too. */
const STRAIGHT_STYLE = 0.0025;
/** Two tips face each other when each lies within this angle of the other's direction. */
const FACING = { straight: cos(33 * DEGREE), winding: cos(46 * DEGREE) };
/** Up to this angle at its ends, a join is a straight line. */
const UNBENT = { straight: 19 * DEGREE, winding: 10 * DEGREE };
/** A tip snaps to a node within this angle of its direction. */
const SNAP_CONE = cos(27 * DEGREE);
const STRAIGHT_ON = cos(30 * DEGREE);

const MOST_ARMS = 4;

/** Metres on each side that a joining road needs. */
export const roomFor = ({ statistics }: Tip): number => clamp(0.3 * statistics.gap, LEAST_CLEARANCE, 60);

export const mannerOf = ({ statistics }: Pick<Tip, 'statistics'>) =>
  statistics.curvature < STRAIGHT_STYLE ? 'straight' : 'winding';

const curveFrom = (tip: Tip, to: Point, arrival: readonly number[] | undefined): number[] =>
  curve(tip.node, [tip.dx, tip.dy], to, arrival, UNBENT[mannerOf(tip)]);

/** Joins tips that face each other, the best matched first, so that streets run straight on. */
export function joinFacing(site: Site, tips: readonly Tip[], reachOf: (tip: Tip) => number): void {
  const pairs: { s: Tip; t: Tip; cost: number }[] = [];
  // One of each pair must be this cell's to finish; those come last, so that the others are not paired up.
  const others = tips.filter((tip) => !site.finishes(tip.node));
  const ordered = others.concat(tips.filter((tip) => site.finishes(tip.node)));
  const places: number[] = [];
  for (const { node } of ordered) places.push(node.x, node.y);
  for (let i = others.length; i < ordered.length; i++) {
    const s = ordered[i];
    const reach = reachOf(s);
    const facing = FACING[isArterial(s.traits.kind) ? 'winding' : mannerOf(s)];
    for (let j = 0; j < i; j++) {
      const dx = places[2 * j] - places[2 * i];
      const dy = places[2 * j + 1] - places[2 * i + 1];
      if (dx * dx + dy * dy > reach * reach || dx * s.dx + dy * s.dy <= 0) continue;
      const t = ordered[j];
      if (s.blind && t.blind) continue;
      const length = hypot(dx, dy);
      const ahead = (dx * s.dx + dy * s.dy) / length;
      const behind = -(dx * t.dx + dy * t.dy) / length;
      if (ahead < facing || behind < facing) continue;
      const unlike = Number(isArterial(s.traits.kind) !== isArterial(t.traits.kind)) + Number(isHeadOn(s, t));
      pairs.push({ s, t, cost: length * (1 + 6 * (2 - ahead - behind) + 0.3 * unlike) });
    }
  }
  for (const { s, t } of pairs.sort((p, q) => p.cost - q.cost)) {
    if (!isOpen(s) || !isOpen(t)) continue;
    const major = s.traits.kind <= t.traits.kind ? s : t;
    const minor = major === s ? t : s;
    const lead = isArterial(minor.traits.kind) ? major : minor;
    const other = lead === s ? t : s;
    const points = curveFrom(lead, other.node, [-other.dx, -other.dy]);
    if (!hasRoom(site, points, lead.traits.kind, Math.min(roomFor(s), roomFor(t)))) continue;
    layJoin(site, lead, points, s.traits.flags & t.traits.flags & ONE_WAY ? isHeadOn(s, t) : true);
  }
}

const isHeadOn = (s: Tip, t: Tip): boolean =>
  (s.traits.flags & t.traits.flags & ONE_WAY) !== 0 && s.inbound === t.inbound;

/** Leads a tip to a node ahead of it, or else into the side of the first street in its way. */
export function joinAhead(site: Site, tip: Tip, reach: number): boolean {
  const { node, dx, dy } = tip;
  const probe = [node.x, node.y, node.x + dx * reach, node.y + dy * reach];
  const nearby = site.around(probe, reach / 4);
  const hit = firstHit(nearby, probe);
  const sight = hit ? Math.min(reach, hit.metres * 1.25 + JUNCTION_SPACING) : reach;

  const options: { cost: number; attempt: () => boolean }[] = [];
  for (const target of nodesAhead(nearby, tip, sight)) {
    if (target.edges.length >= MOST_ARMS || isTrueDeadEnd(target) || !target.isJoinable) continue;
    const metres = distance(node, target);
    const ahead = ((target.x - node.x) * dx + (target.y - node.y) * dy) / metres;
    const onward = target.edges.find((edge) => edge.cosineTo(target, dx, dy) > STRAIGHT_ON);
    // A crossroads is worth a bend, in a style that has crossroads.
    const bonus = onward ? 0.25 + 0.5 * tip.statistics.crossroads : target.edges.length < 3 ? 0.1 : -0.2;
    const cost = metres * (1 + 8 * (1 - ahead) - bonus);
    options.push({
      cost,
      attempt: () => joinNode(site, tip, curveFrom(tip, target, onward?.heading(target)), target),
    });
  }
  if (hit) options.push({ cost: hit.metres, attempt: () => joinSide(site, tip, hit) });
  return options.sort((p, q) => p.cost - q.cost).some((option) => option.attempt());
}

function nodesAhead(edges: readonly Edge[], { node, dx, dy }: Tip, sight: number): Node[] {
  const found: Node[] = [];
  for (const edge of edges)
    for (let end = 0; end < 2; end++) {
      const target = end ? edge.b : edge.a;
      const ahead = (target.x - node.x) * dx + (target.y - node.y) * dy;
      if (ahead <= 0 || ahead > sight) continue;
      const metres = distance(node, target);
      if (metres < sight && ahead > SNAP_CONE * metres && !found.includes(target)) found.push(target);
    }
  return found;
}

function joinNode(site: Site, tip: Tip, points: number[], target: Node): boolean {
  const bend = points.length - 4;
  if (closestArm(target, points[bend] - target.x, points[bend + 1] - target.y) > SHARPEST_JUNCTION) return false;
  if (!hasRoom(site, points, tip.traits.kind, roomFor(tip))) return false;
  layJoin(site, tip, points);
  return true;
}

/** Meets a street at a new junction. A road that would come in at a slant turns in to meet it square. */
function joinSide(site: Site, tip: Tip, hit: Spot): boolean {
  const { points: other } = hit.edge.street;
  const ax = other[hit.index - 2];
  const ay = other[hit.index - 1];
  const bx = other[hit.index];
  const by = other[hit.index + 1];
  const length = hypot(bx - ax, by - ay);
  const slant = ((bx - ax) * tip.dx + (by - ay) * tip.dy) / length;
  let spot = hit;
  let arrival: number[] | undefined;
  if (Math.abs(slant) > cos(48 * DEGREE)) {
    const t = (hypot(hit.x - ax, hit.y - ay) - 0.45 * slant * hit.metres) / length;
    const side = Math.sign((bx - ax) * tip.dy - (by - ay) * tip.dx) / length;
    spot = spotOn(hit.edge, hit.index, clamp(t, 0, 1), tip.node);
    arrival = [(ay - by) * side, (bx - ax) * side];
  }
  if (!canSplit(spot) || spot.metres < LEAST_CLEARANCE / 2) return false;
  const points = curveFrom(tip, spot, arrival);
  if (!hasRoom(site, points, tip.traits.kind, roomFor(tip), spot)) return false;
  site.split(spot);
  layJoin(site, tip, points);
  return true;
}

/** A connector whose end moved by less than this share of its length is still the patch's, glued. */
const GLUE_SLACK = 0.25;
/** So is one that a road cut short, within this many metres of where it ran. */
const CUT_SLACK = 3;

export function layJoin(site: Site, tip: Tip, points: Polyline, twoWay = false): void {
  const { path, traits } = tip;
  const x = points[points.length - 2];
  const y = points[points.length - 1];
  const isGlued =
    path &&
    (square(x - path[path.length - 2]) + square(y - path[path.length - 1]) < square(GLUE_SLACK * lengthOf(path)) ||
      gapToLineSquared(x, y, path) < square(CUT_SLACK));
  const joining = traitsLike(traits);
  joining.flags &= twoWay ? DIVIDED : ~ROUNDABOUT;
  if (!(joining.flags & ONE_WAY)) joining.lanes = Math.max(2, traits.lanes);
  joining.layer = 0;
  joining.arm = -1;
  if (!isGlued) {
    joining.flags |= PROCEDURAL;
    joining.copy = undefined;
  }
  layInPieces(site, points, joining, tip.inbound);
}

/** Lays a line that climbs evenly, as streets that are short enough. */
export function layInPieces(site: Site, points: Polyline, traits: Traits, inbound: boolean): void {
  const x = points[0];
  const y = points[1];
  const length = lengthOf(points);
  const first = site.heightAt(x, y);
  const last = site.heightAt(points[points.length - 2], points[points.length - 1]);
  if (length <= LONGEST_PIECE) return void layOutwards(site, points, traits, inbound, evenClimb(points, first, last));
  const local = points.map((value, i) => value - (i % 2 ? y : x));
  let walked = 0;
  let from = first;
  for (const piece of cutEvenly(local, Math.ceil(length / LONGEST_PIECE), 3)) {
    walked += lengthOf(piece);
    const to = snap(mix(first, last, walked / length));
    for (let i = 0; i < piece.length; i++) piece[i] = snap(piece[i]) + (i % 2 ? y : x);
    layOutwards(site, piece, traits, inbound, evenClimb(piece, from, to));
    from = to;
  }
}
