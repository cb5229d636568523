import FlatQueue from 'flatqueue';
import { DIVIDED, isArterial, MOTORWAY, ONE_WAY, RESIDENTIAL, STEEPEST_GRADE } from '../../../core/basics/road.js';
import { lengthOf } from '../../../core/geometry/polyline.js';
import type { Street } from '../../network/street.js';
import { isGentle } from '../graph/footing.js';
import type { Edge, Node } from '../graph/graph.js';
import type { Site } from '../graph/site.js';

/** Metres of local street that may be raised to carry an arterial on to the next. */
const LONGEST_PROMOTION = 1000;
/** Metres of arterial that may be lowered, where that is the smaller change. */
const LONGEST_DEMOTION = 450;
/** Lowering must be this many times the smaller change, since seams have already cost some arterials. */
const PREFERENCE = 2;
/** Metres of detour that a right-angled turn counts for. */
const TURN_METRES = 160;

/** Metres by which a height may be off, from rounding. */
const ROUNDING = 1 / 16;

const isArterialEdge = (edge: Edge): boolean => isArterial(edge.street.kind);
const arterialsAt = (node: Node): Edge[] => node.edges.filter(isArterialEdge);

/**
 * An arterial should not stop at a seam. Each that does is carried on along the local streets to the next arterial,
 * or is lowered back to its last junction with one, whichever changes less. So the share of arterials does not creep.
 */
export function mendArterialEnds(site: Site): void {
  for (const node of site.nodes) {
    if (!node.edges.some(isArterialEdge) || !isCutShort(node) || !site.finishes(node)) continue;
    const [last] = arterialsAt(node);
    const back = walkBack(site, node, last);
    const onward = searchOnward(
      site,
      node,
      last,
      Math.min(LONGEST_PROMOTION, back ? PREFERENCE * back.metres + TURN_METRES : Infinity),
    );
    if (onward)
      for (const edge of onward) {
        const lanes = edge.street.flags & ONE_WAY || last.street.flags & DIVIDED ? 2 : Math.max(2, last.street.lanes);
        site.change(edge, { kind: last.street.kind, lanes });
      }
    else if (back && back.metres < LONGEST_DEMOTION) for (const edge of back.edges) lower(site, edge);
  }
}

/** Lowers each small network of arterials that meets no other, such as a ring that lost its main road. */
export function lowerArterialScraps(site: Site): void {
  const seen = new Uint8Array(site.nodes.length);
  for (const start of site.nodes) {
    if (seen[start.index] || !start.edges.some(isArterialEdge) || !site.finishes(start)) continue;
    const nodes = [start];
    const edges: Edge[] = [];
    let metres = 0;
    seen[start.index] = 1;
    for (const node of nodes)
      for (const edge of node.edges) {
        if (!isArterialEdge(edge)) continue;
        const next = edge.across(node);
        if (!seen[next.index]) nodes.push(next);
        seen[next.index] = 1;
        if (metres > LONGEST_DEMOTION || edges.includes(edge)) continue;
        edges.push(edge);
        metres += lengthOf(edge.street.points);
      }
    if (metres > LONGEST_DEMOTION || nodes.some((node) => site.leaves(node))) continue;
    if (edges.every((edge) => site.mayChange(edge))) for (const edge of edges) lower(site, edge);
  }
}

function lower(site: Site, edge: Edge): void {
  const { lanes, flags } = edge.street;
  site.change(edge, { kind: RESIDENTIAL, lanes: Math.min(2, lanes), flags: flags & ~DIVIDED });
}

/** Whether an arterial ends at a node where it did not end in the example. */
function isCutShort(node: Node): boolean {
  const arterials = arterialsAt(node);
  if (arterials.length !== 1 || arterials[0].street.kind === MOTORWAY) return false;
  if (!node.copy || arterials[0].street.arm < 0) return true;
  const armCount = (level: 'arterial' | 'local') => {
    const { start } = node.copy!.atlas.example.levels[level].arms;
    return start[node.vertex + 1] - start[node.vertex];
  };
  return armCount('arterial') > 1 || armCount('local') === 1;
}

function walkBack(site: Site, start: Node, first: Edge): { edges: Edge[]; metres: number } | undefined {
  const back = { edges: [] as Edge[], metres: 0 };
  for (let [at, edge] = [start, first]; site.mayChange(edge);) {
    back.edges.push(edge);
    back.metres += lengthOf(edge.street.points);
    at = edge.across(at);
    const others = arterialsAt(at).filter((other) => other !== edge);
    if (others.length !== 1) return others.length || !site.leaves(at) ? back : undefined;
    [edge] = others;
  }
  return undefined;
}

const isGentleAs = ({ points, heights }: Street, kind: number): boolean =>
  isGentle(lengthOf(points), heights[0], heights[heights.length - 1], kind) &&
  heights.every(
    (height, k) =>
      !k ||
      Math.abs(height - heights[k - 1]) <=
        STEEPEST_GRADE[kind] * lengthOf(points.slice(2 * k - 2, 2 * k + 2)) + ROUNDING,
  );

interface Path {
  node: Node;
  edge: Edge;
  cost: number;
  before: Path | undefined;
}

/** The straightest short way over local streets to another arterial. */
function searchOnward(site: Site, start: Node, last: Edge, limit: number): Edge[] | undefined {
  const [backX, backY] = last.heading(start);
  const queue = new FlatQueue<Path>();
  const seen = new Set<Node>();
  for (let path: Path | undefined = { node: start, edge: last, cost: 0, before: undefined }; path; path = queue.pop()) {
    const { node } = path;
    if (seen.has(node)) continue;
    seen.add(node);
    if (node !== start && arterialsAt(node).length) {
      const edges: Edge[] = [];
      for (let step = path; step.before; step = step.before) edges.push(step.edge);
      return edges;
    }
    const [ux, uy] = path.edge.heading(node);
    for (const edge of node.edges) {
      const next = edge.across(node);
      if (edge === path.edge || (next.x - start.x) * backX + (next.y - start.y) * backY > 20) continue;
      const [vx, vy] = edge.heading(node);
      const cost = path.cost + lengthOf(edge.street.points) + TURN_METRES * (1 + ux * vx + uy * vy);
      if (cost <= limit && !seen.has(next) && site.mayChange(edge) && isGentleAs(edge.street, last.street.kind))
        queue.push({ node: next, edge, cost, before: path }, cost);
    }
  }
  return undefined;
}
