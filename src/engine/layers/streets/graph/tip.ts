import { ONE_WAY } from '../../../core/basics/road.js';
import { reversed, type Polyline } from '../../../core/geometry/polyline.js';
import type { Statistics } from '../../../core/style/style.js';
import { traitsLike, type Traits } from '../../network/street.js';
import type { Edge, Node } from './graph.js';
import { closestArm, SHARPEST_JUNCTION } from './legality.js';
import type { Site } from './site.js';

/** From this share of dead ends, a style is one of cul-de-sacs, and a long loose end passes for one. */
export const CUL_DE_SAC_STYLE = 0.1;

/** A road that wants to leave a node: an open connector, or a procedural road's next step. */
export interface Tip {
  readonly node: Node;
  /** Unit direction. */
  readonly dx: number;
  readonly dy: number;
  readonly traits: Traits;
  /** Whether its one-way traffic comes towards the node. */
  readonly inbound: boolean;
  /** For a connector, where it ran in the example. */
  path: Polyline | undefined;
  /** Whether it led only to dead ends in the example. */
  blind: boolean;
  readonly statistics: Statistics;
}

/** Whether no road has taken a tip's place. */
export const isOpen = ({ node, dx, dy }: Tip): boolean =>
  node.edges.length > 0 && closestArm(node, dx, dy) < SHARPEST_JUNCTION;

/** Lays a line that runs away from a tip, pointing it the way of its traffic. */
export function layOutwards(
  site: Site,
  points: Polyline,
  traits: Traits,
  inbound: boolean,
  heights?: readonly number[],
): Edge {
  if (!inbound || !(traits.flags & ONE_WAY)) return site.lay(points, traits, heights);
  const turned = traitsLike(traits);
  if (traits.arm >= 0) turned.arm ^= 1;
  return site.lay(reversed(points), turned, heights?.toReversed());
}

/** Whether a node is a dead end by design, which nothing may join or prune. */
export function isTrueDeadEnd(node: Node): boolean {
  return node.edges.length === 1 && node.copy?.atlas.example.style.vertices.deadEnd[node.vertex] === 1;
}
