// Makes junctions on streets that were laid before anyone knew where their cross streets would come.
import { ONE_WAY } from '../../../core/basics/road.js';
import { hypot, square } from '../../../core/geometry/math.js';
import { lengthOf, reversed } from '../../../core/geometry/polyline.js';
import { distance, gapSquared, type Point } from '../../../core/geometry/segment.js';
import { JUNCTION_SPACING, LONGEST_PIECE } from '../../network/clearances.js';
import { courseOf } from '../../network/course.js';
import { evenClimb } from './footing.js';
import type { Edge, Node } from './graph.js';
import { closestArm, hasRoom, SHARPEST_JUNCTION } from './legality.js';
import type { Site } from './site.js';
import { canSplit, type Spot } from './spot.js';
import { isTrueDeadEnd, layOutwards } from './tip.js';

/** Metres. A point this near the line between its neighbours is no bend, and one this near a node is that node. */
const HAIR = 0.25;
/** The cosine between two arms that run straight on from each other, at most. */
const STRAIGHT = -0.85;
/** Metres by which a loose end may be drawn on, and that it needs on each side for that. */
export const DRAW = 20;
const LEAST_ROOM = 7;

/** A junction at a spot, or at a node close by. A loose end, or a node that only parts two pieces, makes way for it. */
export function junctionAt(site: Site, spot: Spot): Node | undefined {
  const { a, b, street } = spot.edge;
  if (!street.isJoinable) return undefined;
  const [near, far] = distance(spot, a) <= distance(spot, b) ? [a, b] : [b, a];
  const gap = distance(spot, near);
  if (gap < HAIR) return near;
  if (gap < JUNCTION_SPACING && distance(spot, far) >= JUNCTION_SPACING) {
    const other = near.edges.find((edge) => edge !== spot.edge);
    if (other ? isSlack(site, near) && lengthOf(other.street.points) + gap < LONGEST_PIECE : isLoose(site, near)) {
      const node = site.split(spot);
      if (other) mergeAt(site, near);
      else site.remove(near.edges[0]);
      return node;
    }
    // A later cell can have it make way.
    if (near.edges.length === 2 && site.leaves(near) && !near.edges.every((edge) => edge.isInReach)) return undefined;
  }
  return canSplit(spot) ? site.split(spot) : gap < JUNCTION_SPACING * (spot.edge.isInReach ? 1 : 2) ? near : undefined;
}

export const isLoose = (site: Site, node: Node): boolean =>
  node.edges.length === 1 && node.isJoinable && !isTrueDeadEnd(node) && site.mayChange(node.edges[0]);

/** Draws each loose end that points at a place from close by on to it. Returns the node there, if there is one. */
export function drawEndsTo(site: Site, { x, y }: Point): Node | undefined {
  for (const edge of site.around([x, y], DRAW + HAIR))
    for (const end of [edge.a, edge.b]) {
      const gap = hypot(x - end.x, y - end.y);
      if (gap === 0 || gap > DRAW + HAIR || !edge.alive || !isLoose(site, end)) continue;
      const [dx, dy] = edge.heading(end);
      if ((end.x - x) * dx + (end.y - y) * dy > -STRAIGHT * gap) drawOn(site, end, x, y);
    }
  return site.nodeAt(x, y);
}

function drawOn(site: Site, end: Node, x: number, y: number): void {
  const [edge] = end.edges;
  const { street } = edge;
  const [target, root] = [site.nodeAt(x, y), edge.across(end)];
  if (target && closestArm(target, end.x - x, end.y - y) > SHARPEST_JUNCTION) return;
  const outwards = edge.b === end ? street.points : reversed(street.points);
  const [extra, longer] = [[end.x, end.y, x, y], withoutBend([...outwards, x, y], outwards.length - 2)];
  if (!hasRoom(site, extra, street.kind, LEAST_ROOM, undefined, true)) return;
  const changes = { arm: -1, course: courseOf(street) };
  if (lengthOf(longer) > LONGEST_PIECE || !site.bears(longer, street.kind))
    return void layOutwards(site, extra, { ...street, ...changes }, edge.a === end);
  const heights = evenClimb(longer, root.height, site.heightAt(x, y));
  if (edge.b === end) site.change(edge, changes, longer, heights);
  else site.change(edge, changes, reversed(longer), heights.toReversed());
}

/** Joins the pieces that lie end to end on this cell's ground, as far as they stay short enough. */
export function mergePieces(site: Site): void {
  for (const node of site.nodes) {
    if (
      node.edges.length !== 2 ||
      !(node.edges.some((edge) => edge.own) || site.finishes(node)) ||
      !isSlack(site, node)
    )
      continue;
    if (lengthOf(node.edges[0].street.points) + lengthOf(node.edges[1].street.points) < LONGEST_PIECE)
      mergeAt(site, node);
  }
}

/** Whether a node only parts two pieces of one street. */
function isSlack(site: Site, node: Node): boolean {
  if (node.edges.length !== 2) return false;
  const [first, second] = node.edges;
  const [s, t] = [first.street, second.street];
  if (s.copy || t.copy || s.flags & ONE_WAY || s.layer || t.layer) return false;
  if (s.kind !== t.kind || s.lanes !== t.lanes || s.flags !== t.flags) return false;
  const [[ux, uy], [vx, vy]] = [first.heading(node), second.heading(node)];
  return ux * vx + uy * vy < STRAIGHT && site.mayChange(first) && site.mayChange(second);
}

function mergeAt(site: Site, node: Node): void {
  const [first, second] = node.edges;
  const from = ({ a, street: { points, heights } }: Edge, isOutwards: boolean) =>
    (a === node) === isOutwards ? [points, heights] : [reversed(points), heights.toReversed()];
  const [[before, up], [after, down]] = [from(first, false), from(second, true)];
  const whole = [...before, ...after.slice(2)];
  const points = withoutBend(whole, before.length - 2);
  const network = first.street.network || second.street.network;
  site.remove(second);
  site.change(first, {}, points, [...(points === whole ? up : up.slice(0, -1)), ...down.slice(1)]).street.network =
    network;
}

/** Drops the point at an index, if the line runs straight through it. */
function withoutBend(line: number[], i: number): number[] {
  const isStraight =
    gapSquared(line[i], line[i + 1], line[i - 2], line[i - 1], line[i + 2], line[i + 3]) < square(HAIR);
  return isStraight ? line.toSpliced(i, 2) : line;
}
