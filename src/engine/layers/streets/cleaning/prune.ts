import { PROCEDURAL } from '../../../core/basics/road.js';
import { snap } from '../../../core/basics/units.js';
import { cos, DEGREE, hypot } from '../../../core/geometry/math.js';
import { gapToLineSquared, lengthOf, reversed } from '../../../core/geometry/polyline.js';
import type { Districts } from '../../districts/districts.js';
import { HIGHWAYS } from '../../network/street.js';
import { evenClimb, isGentle } from '../graph/footing.js';
import type { Edge, Node } from '../graph/graph.js';
import type { Site } from '../graph/site.js';
import { CUL_DE_SAC_STYLE, isTrueDeadEnd } from '../graph/tip.js';
import { link } from './connect.js';

/** Metres. A dead end closer than this to another road would be drawn as touching it. */
const NEAR_MISS = 9;
/** Metres. A shorter loose end is a stump. */
const SHORTEST_DEAD_END = 30;

/** The edges from a node to the next junction or end, or to the end of the cell's reach. */
export function chainFrom(site: Site, start: Node, first: Edge): { edges: Edge[]; end: Node; metres: number } {
  const chain = { edges: [] as Edge[], end: start, metres: 0 };
  for (let edge = first; site.mayChange(edge); edge = chain.end.edges[chain.end.edges[0] === edge ? 1 : 0]) {
    chain.edges.push(edge);
    chain.metres += lengthOf(edge.street.points);
    chain.end = edge.across(chain.end);
    if (chain.end.edges.length !== 2 || chain.end === start) break;
  }
  return chain;
}

/** Removes dangling roads back to their last junction, sparing true dead ends. It stops where the cell's reach does. */
export function prune(site: Site, districts: Districts): void {
  for (const node of site.nodes) {
    if (node.edges.length !== 1 || !site.finishes(node)) continue;
    const [edge] = node.edges;
    const chain = chainFrom(site, node, edge);
    const { gap, deadEnds } = districts.statistics(edge.street.style, 'local', node);
    const isMeant = isBlind(edge, node) || (edge.street.arm >= 0 && districts.isOutskirts(node.x, node.y));
    const passes = isMeant
      ? chain.metres > SHORTEST_DEAD_END
      : deadEnds > CUL_DE_SAC_STYLE && chain.metres > gap * (edge.street.flags & PROCEDURAL ? 0.5 : 1);
    if ((isTrueDeadEnd(node) || passes) && !isNearMiss(site, node)) continue;
    for (const dangling of chain.edges) {
      site.remove(dangling);
      // What lies on a later cell's ground is that cell's to join or prune.
      if ([dangling.a, dangling.b].some((end) => end.edges.length && site.leaves(end))) break;
    }
  }
}

/** Metres of a city's highway, past its last junction with a street, that are taken away. */
const LONGEST_STUMP = 150;

/** An avenue or a motorway's cross road that ends in the open is led to the nearest street, or cut back to one. */
export function endFixedRoads(site: Site, districts: Districts): void {
  for (const node of site.nodes.slice()) {
    if (node.edges.length !== 1 || node.edges[0].street.network >= 0 || !site.finishes(node) || !node.isJoinable)
      continue;
    const [edge] = node.edges;
    if (districts.isOutskirts(node.x, node.y)) continue;
    const root = edge.across(node);
    const isStump =
      edge.street.network === HIGHWAYS &&
      districts.isEndless &&
      edge.isInReach &&
      lengthOf(edge.street.points) < LONGEST_STUMP;
    if (isStump && root.edges.some(({ street }) => street.network >= 0)) site.remove(edge);
    else link(site, [node], ({ a, b }) => ![a, b].some((end) => end === root || end === node));
  }
}

export function isBlind(edge: Edge, end: Node): boolean {
  const { copy, arm } = edge.street;
  return arm >= 0 && copy!.atlas.example.armIsBlind[edge.b === end ? arm : arm ^ 1] === 1;
}

function isNearMiss(site: Site, end: Node): boolean {
  const [{ street: own, a, b }] = end.edges;
  return site.around([end.x, end.y], NEAR_MISS).some(({ street, a: c, b: d }) => {
    const wereNeighbours = street.arm >= 0 && own.arm >= 0 && street.copy!.id === own.copy!.id && isTrueDeadEnd(end);
    return (
      !wereNeighbours &&
      c !== a &&
      c !== b &&
      d !== a &&
      d !== b &&
      gapToLineSquared(end.x, end.y, street.points) < NEAR_MISS * NEAR_MISS
    );
  });
}

const KINK = cos(76 * DEGREE);
/** Metres that are cut from each side of a kink. */
const CHAMFER = 14;

/** Blunts the sharp corners that are left where a junction lost its other roads. */
export function bluntKinks(site: Site): void {
  for (const node of site.nodes.slice()) {
    if (node.edges.length !== 2 || !site.finishes(node)) continue;
    const [ux, uy] = node.edges[0].heading(node);
    if (node.edges[1].cosineTo(node, ux, uy) < KINK) continue;
    if (!node.edges.every((edge) => site.mayChange(edge) && edge.street.isJoinable)) continue;
    const [vx, vy] = node.edges[1].heading(node);
    const lines = node.edges.map((edge) => (edge.a === node ? edge.street.points : reversed(edge.street.points)));
    const cut = Math.min(CHAMFER, ...lines.map((line) => 0.6 * hypot(line[2] - node.x, line[3] - node.y)));
    const isOther = (edge: Edge) =>
      edge.a !== node &&
      edge.b !== node &&
      gapToLineSquared(node.x, node.y, edge.street.points) < (cut + 1) * (cut + 1);
    if (cut < 2 || site.around([node.x, node.y], cut + 1).some(isOther)) continue;
    const corners = [
      [ux, uy],
      [vx, vy],
    ].map(([dx, dy]) => [node.x + snap(dx * cut), node.y + snap(dy * cut)]);
    const middle = [node.x + snap((ux + vx) * cut * 0.42), node.y + snap((uy + vy) * cut * 0.42)];
    const cuts = node.edges.map((edge, i) => ({
      edge,
      points: [...middle, ...corners[i], ...lines[i].slice(2)],
      far: edge.across(node).height,
    }));
    if (!cuts.every(({ edge, points, far }) => isGentle(lengthOf(points), node.height, far, edge.street.kind)))
      continue;
    for (const { edge, points, far } of cuts) {
      const heights = evenClimb(points, node.height, far);
      if (edge.a === node) site.change(edge, {}, points, heights);
      else site.change(edge, {}, reversed(points), heights.toReversed());
    }
  }
}
