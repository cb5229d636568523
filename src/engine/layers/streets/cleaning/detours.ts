import FlatQueue from 'flatqueue';
import { lengthOf } from '../../../core/geometry/polyline.js';
import type { Edge, Node } from '../graph/graph.js';
import type { Site } from '../graph/site.js';
import { link } from './connect.js';

/** Metres of driving between the two sides of a seam, beyond which they get a link; and how such a link is sought. */
const LONGEST_DETOUR = 1800;
const SEARCH = { reach: 130, room: 20 };

/** Styles with few through streets leave quarters that hang on by one road. This leads dead ends on across the seam. */
export function shortenDetours(site: Site): void {
  for (const node of site.nodes.slice()) {
    if (node.edges.length !== 1 || !site.finishes(node)) continue;
    const own = node.edges[0].street.copy;
    const isAcrossSeam = ({ street }: Edge) => street.copy !== undefined && street.copy.id !== own?.id;
    const others = own ? site.around([node.x, node.y], SEARCH.reach).filter(isAcrossSeam) : [];
    if (!others.length) continue;
    const far = beyondDriving(site, node, others);
    if (far.size) link(site, [node], (edge) => far.has(edge), [SEARCH]);
  }
}

/** Those of some edges that lie more than the longest detour from a node. */
function beyondDriving(site: Site, start: Node, edges: readonly Edge[]): Set<Edge> {
  const far = new Set(edges);
  const seen = new Uint8Array(site.nodes.length);
  const queue = new FlatQueue<Node>();
  queue.push(start, 0);
  while (far.size && (queue.peekValue() ?? Infinity) < LONGEST_DETOUR) {
    const [metres, node] = [queue.peekValue()!, queue.pop()!];
    if (seen[node.index]) continue;
    seen[node.index] = 1;
    for (const edge of node.edges) {
      far.delete(edge);
      if (!seen[edge.across(node).index]) queue.push(edge.across(node), metres + lengthOf(edge.street.points));
    }
  }
  return far;
}
