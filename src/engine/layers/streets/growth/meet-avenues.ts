// Streets that an avenue has cut short run on to it, as they ran in the example.

import type { Random } from '../../../core/basics/random.js';
import { snap } from '../../../core/basics/units.js';
import { cos, DEGREE, hypot } from '../../../core/geometry/math.js';
import { essentialPoints, lengthOf } from '../../../core/geometry/polyline.js';
import { cosineBetween, distance } from '../../../core/geometry/segment.js';
import type { Level } from '../../../core/style/example.js';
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
  const meetings = tips.flatMap((tip) => {
    const { x, y } = tip.node;
    if (!tip.path || tip.blind || !isOpen(tip) || plan.territory.depthAt(x, y) > lengthOf(tip.path) + RUN_ON[level])
      return [];
    const found = findAvenue(site, runOn(tip, RUN_ON[level]));
    return found ? { tip, ...found, metres: lengthOf(found.path) } : [];
  });
  // The shortest go first, since a longer one may pass through their junctions.
  for (const { tip, path, metres } of meetings.sort((a, b) => a.metres - b.metres)) {
    if (!isOpen(tip)) continue;
    const isShy = level === 'local' && random() < SHYNESS * (tip.statistics.deadEnds - USUAL_DEAD_ENDS);
    if (isShy && tip.node.edges.length > 1) {
      tip.blind = true;
      tip.path = leadingPart(path, metres - SETBACK);
      continue;
    }
    const [x, y] = path.slice(-2);
    const [spot] = site
      .around([x, y], 1)
      .filter(isAvenue)
      .map((edge) => nearestSpot(edge, { x, y }))
      .sort((a, b) => a.metres - b.metres);
    const most = Math.max(JUNCTION_SPACING / 2, Math.min(MOST_SHEAR[level], SHEAR_SHARE[level] * metres));
    const near = gates
      .filter((gate) => distance(gate, spot) <= (gate.isMain || level === 'local' ? most : Math.min(most, STAGGER)))
      .sort(
        (a, b) =>
          Number(b.isMain && level === 'arterial') - Number(a.isMain && level === 'arterial') ||
          distance(a, spot) - distance(b, spot),
      );
    const ends = [spot.edge.a, spot.edge.b].sort((a, b) => distance(a, spot) - distance(b, spot));
    const targets = [
      ...near.flatMap(({ x, y }) => site.nodeAt(x, y) ?? []),
      ...(canSplit(spot) ? [spot] : []),
      ...ends.filter((end) => distance(end, spot) <= Math.max(JUNCTION_SPACING, metres / 2)),
    ];
    targets.some((target) => join(site, { ...tip, path }, target));
  }
}

const isAvenue = ({ street }: Edge): boolean => street.network === AVENUES && street.layer === 0;

/** A connector's path, and then the example's roads that go straight on from it, or else a straight line. */
function runOn({ path, traits }: Tip, metres: number): number[] {
  const line = path!.slice();
  for (let { arm } = traits; metres > 0;) {
    const [ax, ay, bx, by] = line.slice(-4);
    const arms = arm < 0 ? undefined : traits.copy!.atlas.example.levels.local.arms;
    const vertex = traits.copy?.atlas.example.armVertex[arm ^ 1] ?? 0;
    const onward = Array.from(arms?.items.subarray(arms.start[vertex], arms.start[vertex + 1]) ?? [], (arm) => {
      const points = traits.copy!.armPoints(arm);
      return { arm, points, straightness: cosineBetween(bx - ax, by - ay, points[2] - bx, points[3] - by) };
    }).sort((a, b) => b.straightness - a.straightness)[0];
    if (!(onward?.straightness > STRAIGHT_ON)) {
      const share = metres / 2 / hypot(bx - ax, by - ay);
      return [...line, bx + snap((bx - ax) * share), by + snap((by - ay) * share)];
    }
    line.push(...onward.points.slice(2));
    metres -= lengthOf(onward.points);
    ({ arm } = onward);
  }
  return line;
}

/** The part of a line up to an avenue, if it comes to no other road first. */
function findAvenue(site: Site, line: readonly number[]): { path: number[] } | undefined {
  for (let i = 2; i < line.length; i += 2) {
    const segment = line.slice(i - 2, i + 2);
    const hit = firstHit(site.around(segment, 0), segment);
    if (!hit) continue;
    // The last bend gives way, if it would leave a piece too short to have a direction.
    const kept = i > 2 && hit.metres < JUNCTION_SPACING / 2 ? i - 2 : i;
    return isAvenue(hit.edge) ? { path: [...line.slice(0, kept), hit.x, hit.y] } : undefined;
  }
  return undefined;
}

/** Lays a tip's path, sheared to end at a node or a spot. */
function join(site: Site, tip: Tip, target: Node | Spot): boolean {
  const path = tip.path!;
  const [east, south, length] = [target.x - path[path.length - 2], target.y - path[path.length - 1], lengthOf(path)];
  const sheared = path.map(
    (value, i) => value + snap(((i % 2 ? south : east) * lengthOf(path.slice(0, (i | 1) + 1))) / length),
  );
  const points = essentialPoints(sheared, 0.3).flatMap((i) => [sheared[2 * i], sheared[2 * i + 1]]);
  const spot = target instanceof Node ? undefined : target;
  const [x, y] = points.slice(-4);
  if (
    length < LEAST_CLEARANCE / 2 ||
    closestArm(tip.node, points[2] - points[0], points[3] - points[1]) > SHARPEST_JUNCTION
  )
    return false;
  if (target instanceof Node && closestArm(target, x - target.x, y - target.y) > SHARPEST_MEETING) return false;
  if (!hasRoom(site, points, tip.traits.kind, LEAST_CLEARANCE, spot)) return false;
  if (spot) site.split(spot);
  layJoin(site, tip, points);
  return true;
}
