import { ONE_WAY, RESIDENTIAL, STEEPEST_GRADE } from '../../../core/basics/road.js';
import { Groups } from '../../../core/geometry/groups.js';
import { hypot } from '../../../core/geometry/math.js';
import { lengthOf } from '../../../core/geometry/polyline.js';
import { distance } from '../../../core/geometry/segment.js';
import type { Districts } from '../../districts/districts.js';
import { PLOT } from '../../districts/plots.js';
import { FLAT_LAND } from '../../land/land.js';
import { JUNCTION_SPACING, LEAST_CLEARANCE } from '../../network/clearances.js';
import { AVENUES, plainStreet, type Traits } from '../../network/street.js';
import { bridge } from '../graph/bridges.js';
import type { Edge, Node } from '../graph/graph.js';
import { layInPieces } from '../graph/join.js';
import { closestArm, hasRoom, SHARPEST_JUNCTION } from '../graph/legality.js';
import type { Site } from '../graph/site.js';
import { canSplit, nearestSpot, type Spot } from '../graph/spot.js';
import { isTrueDeadEnd } from '../graph/tip.js';
import { windTo } from './hill-road.js';

/** Metres of road. A smaller island is removed, not linked. */
const SMALLEST_ISLAND = 160;
/** Metres over which a link is sought, nearer first, and the room that it needs. The last try takes what it can get. */
const SEARCHES = [
  { reach: 110, room: 25 },
  { reach: 240, room: LEAST_CLEARANCE },
  { reach: 600, room: 7 },
];
const MOST_ATTEMPTS = 120;
const SPOTS_A_NODE = 5;
/** Bridges that are tried for an island, and the metres that they keep from others. */
const MOST_BRIDGES = 4;
const BRIDGE_SPACING = 60;

/** Joins the nodes that streets connect, and those of streets that an earlier cell found to be one network. */
export function groupNodes(site: Site, counts: (edge: Edge) => boolean): Groups {
  const groups = new Groups(site.nodes.length);
  const firstOf = new Map<number, number>();
  let lastNetwork = 0;
  let first = 0;
  for (const edge of site.edges) {
    if (!edge.alive) continue;
    const { network } = edge.street;
    if (network || counts(edge)) groups.join(edge.a.index, edge.b.index);
    if (!network || network === AVENUES) continue;
    // The streets of one network mostly come together.
    if (network !== lastNetwork) firstOf.set((lastNetwork = network), (first = firstOf.get(network) ?? edge.a.index));
    groups.join(edge.a.index, first);
  }
  return groups;
}

/** Groups by the streets that this cell can count on both ways: a one-way street beyond its reach may never be opened. */
const groupReliably = (site: Site): Groups =>
  groupNodes(site, (edge) => !(edge.street.flags & ONE_WAY) || site.mayChange(edge));

/**
 * Links every island that this cell must finish to the rest, by the shortest legal road, or removes it. The streets of
 * a settlement that no road reaches are an island too, and stay.
 */
export function connect(site: Site, districts: Districts): void {
  const givenUp = new Set<Node>();
  for (;;) {
    const { due, groups, bySize } = findIslands(site, givenUp);
    if (!due.length) return;
    const count = site.nodes.length;
    const joined = new Set<number>();
    for (const nodes of due) {
      const group = groups.find(nodes[0].index);
      if (joined.has(group)) continue;
      const edges = [...new Set(nodes.flatMap((node) => node.edges))];
      const isWhollyHere = edges.every((edge) => site.mayChange(edge));
      const isSmall = edges.reduce((sum, { street }) => sum + lengthOf(street.points), 0) < SMALLEST_ISLAND;
      const isOutside = ({ a, b }: Edge) => [a, b].some(({ index }) => index < count && groups.find(index) !== group);
      const target =
        isWhollyHere && isSmall
          ? undefined
          : (link(site, nodes, isOutside) ??
            linkOverWater(site, nodes, isOutside) ??
            (site.land === FLAT_LAND ? undefined : windTo(site, nodes, isOutside, linkTraits(nodes[0]))));
      // On steep ground, a later cell would most likely fail too, and could not remove it all.
      const mayYetBeLinked =
        !isSmall && nodes.some((node) => site.leaves(node)) && !(isWhollyHere && isSteep(site, nodes));
      const staysAlone = () => !isSmall && isWholeTown(nodes, bySize, districts);
      if (target) for (const { index } of [target.a, target.b]) joined.add(index < count ? groups.find(index) : -1);
      else if (isWhollyHere && !mayYetBeLinked && !staysAlone()) for (const edge of edges) site.remove(edge);
      else givenUp.add(nodes[0]);
    }
  }
}

/** Whether the ground round most of some nodes is too steep for a street to climb straight up. */
function isSteep({ land }: Site, nodes: readonly Node[]): boolean {
  const slopeAt = ({ x, y, height }: Node) =>
    hypot(land.heightAt(x + PLOT, y) - height, land.heightAt(x, y + PLOT) - height) / PLOT;
  return 4 * nodes.filter((node) => slopeAt(node) > STEEPEST_GRADE[RESIDENTIAL]).length > nodes.length;
}

/** Whether open country lies between a part of the graph and every larger part that it could be joined to. */
function isWholeTown(part: Node[], bySize: readonly Node[][], districts: Districts): boolean {
  if (districts.isEndless) return false;
  const larger = bySize.slice(bySize.indexOf(part) + 1).flat();
  const middle = part[part.length >> 1];
  return larger.every((node) => !node.isJoinable || districts.isCountryBetween(middle, node));
}

/** The parts of the graph, smallest first, that this cell must finish and that are not its mainland. */
function findIslands(site: Site, givenUp: Set<Node>): { due: Node[][]; groups: Groups; bySize: Node[][] } {
  const groups = groupReliably(site);
  const parts = new Array<Node[] | undefined>(site.nodes.length);
  const bySize: Node[][] = [];
  for (const node of site.nodes) {
    const group = groups.find(node.index);
    if (node.edges.length && !parts[group]?.push(node)) bySize.push((parts[group] = [node]));
  }
  bySize.sort((a, b) => a.length - b.length);
  const leadsOut = (node: Node) => site.leaves(node) || node.edges.some((edge) => !site.mayChange(edge));
  const isAnchored = (node: Node) => node.edges.some(({ street }) => street.network < 0 && street.isJoinable);
  const mainland =
    bySize.findLast((nodes) => nodes.some(isAnchored)) ?? bySize.findLast((nodes) => nodes.some(leadsOut));
  const due = bySize.filter(
    (nodes) => nodes !== mainland && !givenUp.has(nodes[0]) && nodes.some((node) => site.finishes(node)),
  );
  return { due, groups, bySize };
}

interface Option {
  from: Node;
  spot: Spot;
  cost: number;
}

function findOptions(site: Site, nodes: readonly Node[], isOutside: (edge: Edge) => boolean, reach: number): Option[] {
  const options: Option[] = [];
  for (const from of nodes) {
    if (from.edges.length > 3 || !from.isJoinable || !site.territory.reaches(from.x, from.y)) continue;
    const nearby = site.around([from.x, from.y], reach).filter((edge) => edge.street.isJoinable && isOutside(edge));
    // A loose end is the natural start, and a bend the next best.
    const awkwardness = from.edges.length === 1 ? (isTrueDeadEnd(from) ? 1.3 : 0.7) : from.edges.length / 2;
    const spots = nearby.map((edge) => nearestSpot(edge, from)).sort((a, b) => a.metres - b.metres);
    for (const spot of spots.slice(0, SPOTS_A_NODE))
      if (spot.metres <= reach) options.push({ from, spot, cost: spot.metres * awkwardness });
  }
  return options.sort((a, b) => a.cost - b.cost).slice(0, MOST_ATTEMPTS);
}

/** Returns the edge that the island was linked to. */
export function link(
  site: Site,
  nodes: readonly Node[],
  isOutside: (edge: Edge) => boolean,
  searches = SEARCHES,
): Edge | undefined {
  for (const { reach, room } of searches) {
    const made = findOptions(site, nodes, isOutside, reach).find(({ from, spot }) => attempt(site, from, spot, room));
    if (made) return made.spot.edge;
  }
  return undefined;
}

function linkOverWater(site: Site, nodes: readonly Node[], isOutside: (edge: Edge) => boolean): Edge | undefined {
  let bridgesLeft = MOST_BRIDGES;
  for (const { from, spot } of findOptions(site, nodes, isOutside, SEARCHES[SEARCHES.length - 1].reach)) {
    const [dx, dy] = [(spot.x - from.x) / spot.metres, (spot.y - from.y) / spot.metres];
    if (closestArm(from, dx, dy) > 0.2) continue;
    const before = site.edges.length;
    const traits = linkTraits(from);
    const landing = bridge(site, { from, dx, dy, traits, spacing: BRIDGE_SPACING, mayLand: () => true });
    if (!landing) continue;
    const target = link(site, [landing], isOutside);
    if (target) return target;
    for (const edge of site.edges.slice(before)) site.remove(edge);
    if (--bridgesLeft === 0) break;
  }
  return undefined;
}

const linkTraits = (from: Node): Traits => plainStreet(from.edges[0].street.style);

function attempt(site: Site, from: Node, spot: Spot, room: number): boolean {
  const end = [spot.edge.a, spot.edge.b].find((node) => distance(node, spot) < JUNCTION_SPACING);
  const { x, y } = end ?? spot;
  const isBlunt = (node: Node, dx: number, dy: number) => {
    const closest = closestArm(node, dx, dy);
    return node.isJoinable && closest < (node.edges.length === 1 ? 0.2 : SHARPEST_JUNCTION);
  };
  if (!isBlunt(from, x - from.x, y - from.y) || !(end ? isBlunt(end, from.x - x, from.y - y) : canSplit(spot)))
    return false;
  const points = [from.x, from.y, x, y];
  if (!hasRoom(site, points, RESIDENTIAL, room, end ? undefined : spot, true)) return false;
  if (!end) site.split(spot);
  layInPieces(site, points, linkTraits(from), false);
  return true;
}
