import { isArterial, ONE_WAY } from '../../../core/basics/road.js';
import { hypot } from '../../../core/geometry/math.js';
import { lengthOf, type Polyline } from '../../../core/geometry/polyline.js';
import type { Level } from '../../../core/style/example.js';
import type { Districts } from '../../districts/districts.js';
import { LEAST_CLEARANCE } from '../../network/clearances.js';
import { HIGHWAYS, traitsLike } from '../../network/street.js';
import { leadingPart } from '../graph/curves.js';
import type { Node } from '../graph/graph.js';
import { roomFor } from '../graph/join.js';
import { hasRoom } from '../graph/legality.js';
import type { Site } from '../graph/site.js';
import { CUL_DE_SAC_STYLE, isOpen, isTrueDeadEnd, layOutwards, type Tip } from '../graph/tip.js';
import { PROCEDURAL_GROUND, type Plan } from '../plans/plan.js';
import { isInbound, isLaid, traitsOfArm } from './plant.js';

/** Metres along a connector over which its direction is taken. */
const HEADING_BASE = 25;

/** The open connectors within reach, whichever cell left them, and the loose ends of roads that have none. */
export function findTips(site: Site, plan: Plan, level: Level, districts: Districts): Tip[] {
  const tips: Tip[] = [];
  for (const node of site.nodes) {
    if (!node.edges.length || (node.edges.length > 1 && isWhole(node, level))) continue;
    if (!site.territory.reaches(node.x, node.y)) continue;
    // What an earlier cell finished without joining is abandoned.
    if (!(site.leaves(node) || site.finishes(node)) || !node.isJoinable) continue;
    const { copy, vertex } = node;
    const before = tips.length;
    if (copy) {
      const { levels, armIsBlind } = copy.atlas.example;
      const { arms, statistics } = levels[level];
      for (let i = arms.start[vertex]; i < arms.start[vertex + 1]; i++) {
        const arm = arms.items[i];
        if (isLaid(node, copy, arm)) continue;
        const path = copy.armPoints(arm);
        const [dx, dy] = headingOf(path);
        const traits = traitsOfArm(copy, arm, level);
        const x = path[path.length - 2];
        const y = path[path.length - 1];
        const blind = armIsBlind[arm] === 1 || (level === 'local' && districts.isThinned(x, y));
        const tip = {
          node,
          dx,
          dy,
          traits,
          inbound: isInbound(copy, arm),
          path,
          blind,
          statistics,
        };
        if (isOpen(tip)) tips.push(tip);
      }
    }
    if (tips.length === before && isLoose(node, level)) tips.push(straightOn(node, plan, level, districts));
  }
  return tips;
}

/** Whether a node plainly has every road that its vertex had in the example. */
function isWhole({ copy, vertex, edges }: Node, level: Level): boolean {
  if (!copy) return true;
  const { start } = copy.atlas.example.levels[level].arms;
  let laid = 0;
  for (const { street } of edges)
    if (street.arm >= 0 && street.copy === copy && (level === 'local' || isArterial(street.kind))) laid++;
  return laid >= start[vertex + 1] - start[vertex];
}

/** An arterial that ended on a local street in the example is not loose among the arterials. */
function isLoose(node: Node, level: Level): boolean {
  if (node.edges.length !== 1 || isTrueDeadEnd(node)) return false;
  if (level === 'local') return true;
  if (!isArterial(node.edges[0].street.kind)) return false;
  if (!node.copy) return true;
  const { start } = node.copy.atlas.example.levels.local.arms;
  return start[node.vertex + 1] - start[node.vertex] === 1;
}

export function straightOn(node: Node, plan: Plan, level: Level, districts: Districts): Tip {
  const [edge] = node.edges;
  const { street } = edge;
  const [dx, dy] = edge.heading(node);
  const style = street.network === HIGHWAYS ? plan.styleAt(node.x, node.y) : street.style;
  const statistics = districts.statistics(style, level, node);
  const traits = traitsLike(street);
  traits.style = style;
  return {
    node,
    dx: -dx,
    dy: -dy,
    traits,
    inbound: (street.flags & ONE_WAY) !== 0 && edge.a === node,
    path: undefined,
    // A procedural street that stopped short, in a style of cul-de-sacs, is one.
    blind:
      level === 'local' && statistics.deadEnds > CUL_DE_SAC_STYLE && plan.indexAt(node.x, node.y) === PROCEDURAL_GROUND,
    statistics,
  };
}

function headingOf(path: Polyline): [number, number] {
  let i = 2;
  while (i < path.length - 2 && hypot(path[i] - path[0], path[i + 1] - path[1]) < HEADING_BASE) i += 2;
  const length = hypot(path[i] - path[0], path[i + 1] - path[1]);
  return [(path[i] - path[0]) / length, (path[i + 1] - path[1]) / length];
}

/** Metres. A shorter piece of cul-de-sac is not worth laying. */
const SHORTEST_CUL_DE_SAC = 35;

/** Lays as much of a cul-de-sac as there is room for. */
export function endBlind(site: Site, tip: Tip): void {
  const metres = lengthOf(tip.path!);
  for (const share of [1, 0.6, 0.35]) {
    if (metres * share < SHORTEST_CUL_DE_SAC) return;
    const points = leadingPart(tip.path!, metres * share);
    if (hasRoom(site, points, tip.traits.kind, roomFor(tip), 'open'))
      return void layOutwards(site, points, tip.traits, tip.inbound);
  }
}

/** Lays a connector as the example had it, where both its ends stand and only a wide clearance kept it out. */
export function restore(site: Site, tip: Tip): void {
  const { path, traits } = tip;
  const far = path && site.nodeAt(path[path.length - 2], path[path.length - 1]);
  if (!far?.copy || !path) return;
  if (far.copy.id === traits.copy?.id && isOpen(tip) && hasRoom(site, path, traits.kind, 1.5 * LEAST_CLEARANCE))
    layOutwards(site, path, traits, tip.inbound);
}
