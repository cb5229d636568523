import FlatQueue from 'flatqueue';
import { isArterial, ONE_WAY, PROCEDURAL, ROAD_KINDS, ROUNDABOUT } from '../../../core/basics/road.js';
import type { Groups } from '../../../core/geometry/groups.js';
import { lengthOf } from '../../../core/geometry/polyline.js';
import { distance } from '../../../core/geometry/segment.js';
import type { Edge, Node } from '../graph/graph.js';
import type { Site } from '../graph/site.js';
import { groupNodes } from './connect.js';

const LIVING_STREET = ROAD_KINDS.indexOf('living_street');
const isForCars = ({ street }: Edge): boolean => street.kind <= LIVING_STREET;

/** How much less willingly these are opened to both directions than a plain street of the same length. */
const reluctance = (kind: number, flags: number): number =>
  flags & ROUNDABOUT ? 50 : flags & PROCEDURAL ? 0.3 : isArterial(kind) || kind > LIVING_STREET ? 2 : 1;

/**
 * Opens as few one-way and pedestrian streets as will let a car drive between the cell's hub and every node that it finishes. Then
 * marks the streets that the hub serves as one network, so that later cells can rely on it without seeing it all.
 */
export function mendOneWayTraps(site: Site): void {
  const safe = groupNodes(site, (edge) => !(edge.street.flags & ONE_WAY) && isForCars(edge));
  const hub = findHub(site, safe);
  if (!hub) return;
  const due = site.nodes.filter((node) => site.finishes(node) && node.edges.some(isForCars));
  const served = openWays(site, safe, hub, due, true);
  const serving = openWays(site, safe, hub, due, false);
  const isServed = ({ index }: Node) => served[safe.find(index)] === 0 && serving[safe.find(index)] === 0;
  for (const edge of site.edges)
    if (edge.own && edge.street.network >= 0 && isForCars(edge) && isServed(edge.a) && isServed(edge.b))
      edge.street.network = site.label >>> 2 || 1;
}

/** A node of the largest part that is known to have no traps, and of those the nearest to the middle. */
function findHub(site: Site, safe: Groups): Node | undefined {
  const parts = safe.clone();
  for (const edge of site.edges)
    if (edge.alive && (edge.street.flags & ONE_WAY || !isForCars(edge)) && site.mayChange(edge))
      parts.join(edge.a.index, edge.b.index);
  const partSize = new Int32Array(site.nodes.length);
  const safeSize = new Int32Array(site.nodes.length);
  const nodes = site.nodes.filter((node) => node.edges.length);
  for (const { index } of nodes) {
    partSize[parts.find(index)]++;
    safeSize[safe.find(index)]++;
  }
  const rank = (a: Node, b: Node) =>
    safe.find(a.index) === safe.find(b.index)
      ? 0
      : partSize[parts.find(a.index)] - partSize[parts.find(b.index)] ||
        safeSize[safe.find(a.index)] - safeSize[safe.find(b.index)] ||
        distance(b, site.middle) - distance(a, site.middle);
  return nodes.length ? nodes.reduce((best, node) => (rank(node, best) > 0 ? node : best)) : undefined;
}

/** Opens the ways from the hub to the nodes that are due, or back. Returns 0 for each group of `safe` that then has one. */
function openWays(site: Site, safe: Groups, hub: Node, due: readonly Node[], outwards: boolean): Float64Array {
  const { cost, via } = search(site, safe, hub, outwards);
  const opened = new Set<Edge>();
  for (const node of due) {
    let group = safe.find(node.index);
    // Where the hub is out of sight, the way to it is unknown, so every way must be open.
    if (cost[group] === Infinity)
      for (const edge of node.edges)
        if ((edge.street.flags & ONE_WAY || !isForCars(edge)) && site.mayChange(edge)) opened.add(edge);
    while (cost[group] > 0 && cost[group] < Infinity) {
      cost[group] = 0;
      const edge = via[group];
      const from = safe.find(edge.a.index) === group ? edge.b : edge.a;
      if (isAgainst(edge, from, outwards)) opened.add(edge);
      group = safe.find(from.index);
    }
  }
  for (const edge of opened)
    site.change(edge, {
      kind: Math.min(edge.street.kind, LIVING_STREET),
      flags: edge.street.flags & ~(ONE_WAY | ROUNDABOUT),
      lanes: Math.max(2, edge.street.lanes),
    });
  return cost;
}

const isAgainst = (edge: Edge, from: Node, outwards: boolean): boolean =>
  !isForCars(edge) || ((edge.street.flags & ONE_WAY) !== 0 && (edge.a === from) !== outwards);

/**
 * Dijkstra from or to the hub, where only driving the wrong way costs anything. A car gets anywhere within a group of
 * `safe`, so it runs over those groups, and gives the cost of each and the edge that it is reached by.
 */
function search(site: Site, safe: Groups, hub: Node, outwards: boolean): { cost: Float64Array; via: Edge[] } {
  const links = new Array<Edge[] | undefined>(site.nodes.length);
  for (const edge of site.edges) {
    const a = safe.find(edge.a.index);
    const b = safe.find(edge.b.index);
    if (a === b || !edge.alive) continue;
    (links[a] ??= []).push(edge);
    (links[b] ??= []).push(edge);
  }
  const cost = new Float64Array(site.nodes.length).fill(Infinity);
  const via = new Array<Edge>(site.nodes.length);
  const queue = new FlatQueue<number>();
  cost[safe.find(hub.index)] = 0;
  for (let group: number | undefined = safe.find(hub.index); group !== undefined; group = queue.pop()) {
    for (const edge of links[group] ?? []) {
      const from = safe.find(edge.a.index) === group ? edge.a : edge.b;
      const to = safe.find(edge.across(from).index);
      const isWrongWay = isAgainst(edge, from, outwards);
      if (cost[to] <= cost[group] || (isWrongWay && !site.mayChange(edge))) continue;
      const { points, kind, flags } = edge.street;
      const total = cost[group] + (isWrongWay ? lengthOf(points) * reluctance(kind, flags) : 0);
      if (total >= cost[to]) continue;
      cost[to] = total;
      via[to] = edge;
      queue.push(to, total);
    }
    links[group] = undefined;
  }
  return { cost, via };
}
