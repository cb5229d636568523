// The irregularities that are made on the graph, and not in the field.
import { noise } from '../../../core/basics/random.js';
import { isArterial, ONE_WAY } from '../../../core/basics/road.js';
import { snap } from '../../../core/basics/units.js';
import { lengthOf, reversed } from '../../../core/geometry/polyline.js';
import { leadingPart } from '../graph/curves.js';
import { evenClimb } from '../graph/footing.js';
import type { Edge, Node } from '../graph/graph.js';
import type { Site } from '../graph/site.js';
import type { Job } from '../plans/method.js';

/** Metres over which jitter changes. */
const JITTER_LENGTH = 85;

/** Moves a line's points by noise of their places, so that lines still cross cleanly. Ends that are nodes stay. */
export function jittered(site: Site, points: readonly number[], metres: number, seed: number): readonly number[] {
  if (metres === 0) return points;
  const last = points.length - 2;
  const [isFirstFixed, isLastFixed] = [0, last].map((i) => site.nodeAt(snap(points[i]), snap(points[i + 1])));
  return points.map((value, k) => {
    const i = k & ~1;
    const freedom = Math.min(1, isFirstFixed ? i / 8 : 1, isLastFixed ? (last - i) / 8 : 1);
    return value + freedom * metres * noise(seed + (k & 1), points[i] / JITTER_LENGTH, points[i + 1] / JITTER_LENGTH);
  });
}

/** The share of deletions that leave a dead end, the share of the street that this keeps, and its least metres. */
const DEAD_END = { share: 0.4, keeps: 0.58, shortest: 42 };
/** Streets in the way round a deleted one, at most. */
const LONGEST_WAY_ROUND = 7;

/** Deletes a share of the links between junctions, in whole or in part. Each leaves a short way round. */
export function deleteSegments(
  { site, plan, random }: Job,
  share: number,
  isTensorGround: (x: number, y: number) => boolean,
): void {
  const isDue = (node: Node) => node.edges.length > 2 && plan.territory.finishes(node.x, node.y);
  for (const edge of site.edges.slice()) {
    const { a, b, street } = edge;
    if (!edge.alive || random() >= share || !isDue(a) || !isDue(b) || a.edges.length + b.edges.length < 7) continue;
    if (isArterial(street.kind) || street.copy || street.layer || !site.mayChange(edge)) continue;
    if (!isTensorGround(a.x, a.y) || !hasWayRound(edge)) continue;
    const metres = DEAD_END.keeps * lengthOf(street.points);
    site.remove(edge);
    if (random() >= DEAD_END.share || metres < DEAD_END.shortest) continue;
    // It hangs from the end that could least spare it.
    const root = a.edges.length <= b.edges.length ? a : b;
    const points = leadingPart(root === a ? street.points : reversed(street.points), metres);
    const height = root.height + snap(DEAD_END.keeps * (edge.across(root).height - root.height));
    site.lay(points, street, evenClimb(points, root.height, height)).street.network = street.network;
  }
}

function hasWayRound(deleted: Edge): boolean {
  const steps = new Map([[deleted.a, 0]]);
  for (const [node, count] of steps)
    for (const edge of count < LONGEST_WAY_ROUND ? node.edges : []) {
      const next = edge.across(node);
      if (edge === deleted || edge.street.flags & ONE_WAY || steps.has(next)) continue;
      if (next === deleted.b) return true;
      steps.set(next, count + 1);
    }
  return false;
}
