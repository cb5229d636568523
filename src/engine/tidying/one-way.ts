import FlatQueue from 'flatqueue';
import { lengthOf } from '../geometry/polyline.js';
import { distance } from '../geometry/segment.js';
import { isArterial, ONE_WAY, PROCEDURAL, ROUNDABOUT } from '../road.js';
import type { Edge, Node } from '../streets/graph.js';
import type { Site } from '../streets/site.js';
import { HIGHWAYS } from '../streets/street.js';
import { groupNodes, groupReliably } from './connect.js';

/** How much less willingly these are opened to both directions than a plain street of the same length. */
const reluctance = (kind: number, flags: number): number =>
  flags & ROUNDABOUT ? 50 : flags & PROCEDURAL ? 0.3 : isArterial(kind) ? 2 : 1;

/**
 * Opens as few one-way streets as will let a car drive between the cell's hub and every node that it finishes. Then
 * marks the streets that the hub serves as one network, so that later cells can rely on it without seeing it all.
 */
export function mendOneWayTraps(site: Site): void {
  const hub = findHub(site);
  if (!hub) return;
  const due = site.nodes.filter((node) => site.finishes(node));
  const [served, serving] = [true, false].map((outwards) => {
    const { cost, via } = search(site, hub, outwards);
    const opened = new Set<Edge>();
    for (const node of due)
      for (let at: Node | undefined = node; at && cost[at.index] > 0 && cost[at.index] < Infinity;) {
        cost[at.index] = 0;
        const step: Step = via[at.index]!;
        if (step.edge && isAgainst(step.edge, step.from, outwards)) opened.add(step.edge);
        at = step.from;
      }
    // Where the hub is out of sight, the way to it is unknown, so every way must be open.
    for (const node of due)
      if (cost[node.index] === Infinity)
        for (const edge of node.edges) if (edge.street.flags & ONE_WAY && site.mayChange(edge)) opened.add(edge);
    for (const edge of opened)
      site.change(edge, { flags: edge.street.flags & ~(ONE_WAY | ROUNDABOUT), lanes: Math.max(2, edge.street.lanes) });
    return cost;
  });
  const isServed = ({ index }: Node) => served[index] === 0 && serving[index] === 0;
  for (const edge of site.edges)
    if (edge.own && edge.street.network !== HIGHWAYS && isServed(edge.a) && isServed(edge.b))
      edge.street.network = site.label || 1;
}

/** A node of the largest part that is known to have no traps, and of those the nearest to the middle. */
function findHub(site: Site): Node | undefined {
  const parts = groupReliably(site);
  const safe = groupNodes(site, (edge) => !(edge.street.flags & ONE_WAY));
  const [partSize, safeSize] = [new Int32Array(site.nodes.length), new Int32Array(site.nodes.length)];
  const nodes = site.nodes.filter((node) => node.edges.length);
  for (const { index } of nodes) {
    partSize[parts.find(index)]++;
    safeSize[safe.find(index)]++;
  }
  const rank = (a: Node, b: Node) =>
    partSize[parts.find(a.index)] - partSize[parts.find(b.index)] ||
    safeSize[safe.find(a.index)] - safeSize[safe.find(b.index)] ||
    distance(b, site.territory.cell) - distance(a, site.territory.cell);
  return nodes.length ? nodes.reduce((best, node) => (rank(node, best) > 0 ? node : best)) : undefined;
}

const isAgainst = (edge: Edge, from: Node, outwards: boolean): boolean =>
  (edge.street.flags & ONE_WAY) !== 0 && (edge.a === from) !== outwards;

/** How a node was reached: along an edge, or through a known network. */
interface Step {
  from: Node;
  edge: Edge | undefined;
}

/** Dijkstra from or to the hub, where only driving the wrong way costs anything. */
function search(site: Site, hub: Node, outwards: boolean): { cost: Float64Array; via: (Step | undefined)[] } {
  const networks = new Map<number, Node[]>();
  for (const { street, a, b, alive } of site.edges)
    if (alive && street.network && !networks.get(street.network)?.push(a, b)) networks.set(street.network, [a, b]);

  const cost = new Float64Array(site.nodes.length).fill(Infinity);
  const via = new Array<Step | undefined>(site.nodes.length).fill(undefined);
  const done = new Uint8Array(site.nodes.length);
  const free = [hub];
  const dear = new FlatQueue<Node>();
  const reach = (to: Node, from: Node, edge: Edge | undefined, extra: number) => {
    const total = cost[from.index] + extra;
    if (total >= cost[to.index]) return;
    cost[to.index] = total;
    via[to.index] = { from, edge };
    if (extra === 0) free.push(to);
    else dear.push(to, total);
  };
  cost[hub.index] = 0;
  for (let node; (node = free.pop() ?? dear.pop());) {
    if (done[node.index]) continue;
    done[node.index] = 1;
    for (const edge of node.edges) {
      const { kind, flags, points, network } = edge.street;
      if (network && networks.has(network)) {
        for (const member of networks.get(network)!) reach(member, node, undefined, 0);
        networks.delete(network);
      }
      if (!isAgainst(edge, node, outwards)) reach(edge.across(node), node, edge, 0);
      else if (site.mayChange(edge)) reach(edge.across(node), node, edge, lengthOf(points) * reluctance(kind, flags));
    }
  }
  return { cost, via };
}
