// Streets that an avenue has cut short run on to it, as they ran in the example.

import type { Random } from '../../../core/basics/random.js';
import { snap } from '../../../core/basics/units.js';
import { cos, DEGREE, hypot } from '../../../core/geometry/math.js';
import { lengthOf } from '../../../core/geometry/polyline.js';
import { cosineBetween, distance, type Point } from '../../../core/geometry/segment.js';
import type { Example, Level } from '../../../core/style/example.js';
import type { Avenue } from '../../avenues/avenue.js';
import { JUNCTION_SPACING, LEAST_CLEARANCE } from '../../network/clearances.js';
import { AVENUES } from '../../network/street.js';
import { leadingPart } from '../graph/curves.js';
import { Node, type Edge } from '../graph/graph.js';
import { layJoin } from '../graph/join.js';
import { closestArm, hasRoom, SHARPEST_JUNCTION } from '../graph/legality.js';
import type { Site } from '../graph/site.js';
import { canSplit, firstHit, nearestSpot, type Spot } from '../graph/spot.js';
import { isOpen, type Tip } from '../graph/tip.js';
import type { Plan } from '../plans/plan.js';

/** Metres that a street runs on to find an avenue, beyond its own connector. */
const RUN_ON = { arterial: 260, local: 90 };
/** Metres by which its end may move aside to a gate, at most, and as a share of its length. */
const MOST_SHEAR = { arterial: 70, local: 26 };
const SHEAR_SHARE = { arterial: 0.3, local: 0.33 };
/** Metres between two junctions on an avenue that would look like one badly made. */
const STAGGER = 30;
const STRAIGHT_ON = cos(35 * DEGREE);
const SHARPEST_MEETING = cos(27 * DEGREE);
/** For each part of a style's junctions that are dead ends beyond the first, the share of streets that stop short. */
const USUAL_DEAD_ENDS = 0.08;
const SHYNESS = 2.2;
/** Metres from the avenue at which those stop. */
const SETBACK = 45;

export function meetAvenues(site: Site, plan: Plan, tips: readonly Tip[], level: Level, random: Random): void {
  const gates = plan.territory.borders.flatMap((_, side) => plan.avenueOn(side)?.gates ?? []);
  const meetings: { tip: Tip; path: number[]; metres: number }[] = [];
  for (const tip of plan.territory.borders.some(({ avenue }) => avenue) ? tips : []) {
    if (!tip.path || tip.blind) continue;
    if (plan.territory.depthAt(tip.node.x, tip.node.y) > lengthOf(tip.path) + RUN_ON[level] || !isOpen(tip)) continue;
    const path = runToAvenue(site, tip, RUN_ON[level]);
    if (path) meetings.push({ tip, path, metres: lengthOf(path) });
  }
  // The shortest go first, since a longer one may pass through their junctions.
  for (const { tip, path, metres } of meetings.sort((a, b) => a.metres - b.metres)) {
    if (!isOpen(tip)) continue;
    const isShy = level === 'local' && random() < SHYNESS * (tip.statistics.deadEnds - USUAL_DEAD_ENDS);
    if (isShy && tip.node.edges.length > 1) {
      tip.blind = true;
      tip.path = leadingPart(path, metres - SETBACK);
    } else meet(site, tip, path, gates, level);
  }
}

/** A street ends at a gate near by, so that it runs on across. Failing that, it ends where it comes to the avenue. */
function meet(site: Site, tip: Tip, path: number[], gates: Avenue['gates'], level: Level): boolean {
  const end = { x: path[path.length - 2], y: path[path.length - 1] };
  const metres = lengthOf(path);
  const most = Math.max(JUNCTION_SPACING / 2, Math.min(MOST_SHEAR[level], SHEAR_SHARE[level] * metres));
  let best: Point | undefined;
  let least = Infinity;
  for (const gate of gates) {
    const gap = distance(gate, end);
    const isLike = gate.isMain && level === 'arterial';
    if (gap > (isLike ? most : Math.min(most, STAGGER)) || gap - (isLike ? most : 0) >= least) continue;
    best = gate;
    least = gap - (isLike ? most : 0);
  }
  const node = best && site.nodeAt(best.x, best.y);
  if (node && join(site, tip, path, node)) return true;
  const spots = site
    .around([end.x, end.y], 1)
    .filter(isAvenue)
    .map((edge) => nearestSpot(edge, end));
  const spot = spots.reduce((a, b) => (b.metres < a.metres ? b : a));
  if (canSplit(spot) && join(site, tip, path, spot)) return true;
  const { a, b } = spot.edge;
  return (distance(a, end) < distance(b, end) ? [a, b] : [b, a]).some(
    (joint) =>
      joint !== node && distance(joint, end) <= Math.max(JUNCTION_SPACING, metres / 2) && join(site, tip, path, joint),
  );
}

const isAvenue = ({ street }: Edge): boolean => street.network === AVENUES && street.layer === 0;

/**
 * A connector's path up to an avenue, if it comes to no other road first. Past its end it takes the example's roads
 * that go straight on, or else a straight line.
 */
function runToAvenue(site: Site, { path, traits }: Tip, metres: number): number[] | undefined {
  const line = [path![0], path![1]];
  for (let { arm } = traits, points = path; points;) {
    for (let i = 2; i < points.length; i += 2) {
      const segment = [points[i - 2], points[i - 1], points[i], points[i + 1]];
      const hit = firstHit(site.around(segment, 0), segment);
      if (hit && !isAvenue(hit.edge)) return undefined;
      // The last bend gives way, if it would leave a piece too short to have a direction.
      if (hit && line.length > 2 && hit.metres < JUNCTION_SPACING / 2) line.length -= 2;
      line.push(hit?.x ?? points[i], hit?.y ?? points[i + 1]);
      if (hit) return line;
    }
    if (metres <= 0) return undefined;
    const [ax, ay, bx, by] = line.slice(-4);
    arm = arm < 0 ? arm : straightOnFrom(traits.copy!.atlas.example, arm);
    const share = metres / 2 / hypot(bx - ax, by - ay);
    points =
      arm < 0 ? [bx, by, bx + snap((bx - ax) * share), by + snap((by - ay) * share)] : traits.copy!.armPoints(arm);
    metres = arm < 0 ? 0 : metres - lengthOf(points);
  }
  return undefined;
}

/** The arm that goes straight on from the end of another, or -1. */
function straightOnFrom({ levels, armVertex, roadPoints }: Example, arm: number): number {
  const stepOf = (arm: number, axis: number) => {
    const points = roadPoints[arm >> 1];
    return arm & 1
      ? points[points.length - 4 + axis] - points[points.length - 2 + axis]
      : points[2 + axis] - points[axis];
  };
  const { start, items } = levels.local.arms;
  let best = -1;
  for (let i = start[armVertex[arm ^ 1]], most = STRAIGHT_ON; i < start[armVertex[arm ^ 1] + 1]; i++) {
    const straightness = -cosineBetween(
      stepOf(arm ^ 1, 0),
      stepOf(arm ^ 1, 1),
      stepOf(items[i], 0),
      stepOf(items[i], 1),
    );
    if (straightness <= most) continue;
    best = items[i];
    most = straightness;
  }
  return best;
}

/** Lays a path from a tip, sheared to end at a node or a spot. */
function join(site: Site, tip: Tip, path: readonly number[], target: Node | Spot): boolean {
  const length = lengthOf(path);
  const east = (target.x - path[path.length - 2]) / length;
  const south = (target.y - path[path.length - 1]) / length;
  const points = [path[0], path[1]];
  for (let i = 2, walked = 0; i < path.length - 2; i += 2) {
    walked += hypot(path[i] - path[i - 2], path[i + 1] - path[i - 1]);
    points.push(path[i] + snap(east * walked), path[i + 1] + snap(south * walked));
  }
  const x = points[points.length - 2];
  const y = points[points.length - 1];
  points.push(target.x, target.y);
  const spot = target instanceof Node ? undefined : target;
  if (
    length < LEAST_CLEARANCE / 2 ||
    closestArm(tip.node, points[2] - points[0], points[3] - points[1]) > SHARPEST_JUNCTION
  )
    return false;
  if (target instanceof Node && closestArm(target, x - target.x, y - target.y) > SHARPEST_MEETING) return false;
  if (!hasRoom(site, points, tip.traits.kind, LEAST_CLEARANCE, spot)) return false;
  if (spot) site.split(spot);
  tip.path = path;
  layJoin(site, tip, points);
  return true;
}
