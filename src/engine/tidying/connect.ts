import { Groups } from '../geometry/groups.js';
import { lengthOf } from '../geometry/polyline.js';
import { distance, nearestFraction } from '../geometry/segment.js';
import { PROCEDURAL, RESIDENTIAL } from '../road.js';
import { canSplit, JUNCTION_SPACING, layInPieces, spotOn, type Spot } from '../streets/join.js';
import { closestArm, hasRoom, LEAST_CLEARANCE, SHARPEST_JUNCTION } from '../streets/legality.js';
import type { Edge, Node, Site } from '../streets/site.js';
import { isTrueDeadEnd } from '../streets/tip.js';

/** Metres of road. A smaller island is removed, not linked. */
const SMALLEST_ISLAND = 160;
/** Metres over which a link is sought, nearer first, and the room that it needs. The last try takes what it can get. */
const SEARCHES = [
  { reach: 110, room: 25 },
  { reach: 240, room: LEAST_CLEARANCE },
  { reach: 600, room: 7 },
];
const MOST_ATTEMPTS = 60;

/** Joins the nodes that streets connect, and those of streets that an earlier cell found to be one network. */
export function groupNodes(site: Site, counts: (edge: Edge) => boolean): Groups {
  const groups = new Groups(site.nodes.length);
  const firstOf = new Map<number, number>();
  for (const edge of site.edges) {
    if (!edge.alive) continue;
    const { network } = edge.street;
    if (network || counts(edge)) groups.join(edge.a.index, edge.b.index);
    if (network) firstOf.set(network, groups.join(edge.a.index, firstOf.get(network) ?? edge.a.index));
  }
  return groups;
}

/** Links every island that this cell must finish to the rest, by the shortest legal road, or removes it. */
export function connect(site: Site): void {
  const hopeless = new Set<Node>();
  for (;;) {
    const groups = groupNodes(site, () => true);
    const islands = new Map<number, Node[]>();
    for (const node of site.nodes) {
      const group = groups.find(node.index);
      if (node.edges.length && !islands.get(group)?.push(node)) islands.set(group, [node]);
    }
    const [, ...others] = [...islands.values()].sort((a, b) => b.length - a.length);
    const due = others.filter((nodes) => !hopeless.has(nodes[0]) && nodes.some((node) => site.finishes(node)));
    if (!due.length) return;

    const count = site.nodes.length;
    const joined = new Set<number>();
    for (const nodes of due.reverse()) {
      const group = groups.find(nodes[0].index);
      if (joined.has(group)) continue;
      const edges = [...new Set(nodes.flatMap((node) => node.edges))];
      const removable = edges.every(({ street }) => !street.network && site.reaches(street.points));
      const isSmall = edges.reduce((sum, { street }) => sum + lengthOf(street.points), 0) < SMALLEST_ISLAND;
      const isOutside = ({ a, b }: Edge) => a.index < count && b.index < count && groups.find(a.index) !== group;
      const target = removable && isSmall ? undefined : link(site, nodes, isOutside);
      if (target) joined.add(groups.find(target.a.index));
      else if (removable) for (const edge of edges) site.remove(edge);
      else hopeless.add(nodes[0]);
    }
  }
}

/** Returns the edge that the island was linked to. */
function link(site: Site, nodes: readonly Node[], isOutside: (edge: Edge) => boolean): Edge | undefined {
  const starts = nodes.filter((node) => node.edges.length < 4 && site.territory.reaches(node.x, node.y));
  for (const { reach, room } of SEARCHES) {
    const options: { from: Node; spot: Spot; cost: number }[] = [];
    for (const from of starts)
      for (const edge of site.around([from.x, from.y], reach)) {
        if (!isOutside(edge)) continue;
        const spot = nearestSpot(edge, from);
        // A loose end is the natural start, and a bend the next best.
        const cost =
          spot.metres * (from.edges.length === 1 ? (isTrueDeadEnd(from) ? 1.3 : 0.7) : from.edges.length / 2);
        if (spot.metres <= reach) options.push({ from, spot, cost });
      }
    options.sort((a, b) => a.cost - b.cost);
    const made = options.slice(0, MOST_ATTEMPTS).find(({ from, spot }) => attempt(site, from, spot, room));
    if (made) return made.spot.edge;
  }
  return undefined;
}

function nearestSpot(edge: Edge, from: Node): Spot {
  const { points } = edge.street;
  let nearest: Spot | undefined;
  for (let i = 2; i < points.length; i += 2) {
    const spot = spotOn(
      edge,
      i,
      nearestFraction(from.x, from.y, points[i - 2], points[i - 1], points[i], points[i + 1]),
      from,
    );
    if (!nearest || spot.metres < nearest.metres) nearest = spot;
  }
  return nearest!;
}

function attempt(site: Site, from: Node, spot: Spot, room: number): boolean {
  const end = [spot.edge.a, spot.edge.b].find((node) => distance(node, spot) < JUNCTION_SPACING);
  const { x, y } = end ?? spot;
  const isBlunt = (node: Node, dx: number, dy: number) => {
    const closest = closestArm(node, dx, dy);
    return closest < (node.edges.length === 1 ? 0.2 : SHARPEST_JUNCTION);
  };
  if (!isBlunt(from, x - from.x, y - from.y) || !(end ? isBlunt(end, from.x - x, from.y - y) : canSplit(site, spot)))
    return false;
  const points = [from.x, from.y, x, y];
  if (!hasRoom(site, points, room)) return false;
  const { style } = from.edges[0].street;
  if (!end) site.split(spot.edge, spot.index, x, y);
  layInPieces(
    site,
    points,
    { kind: RESIDENTIAL, lanes: 2, flags: PROCEDURAL, layer: 0, style, copy: undefined, arm: -1 },
    false,
  );
  return true;
}
