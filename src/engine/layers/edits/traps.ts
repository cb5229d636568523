// Before a step, a car could drive from any junction to any other. Afterwards it still can, if each way that the step
// took out has a way round, and each new junction has a way to an old one and a way from one.

import FlatQueue from 'flatqueue';
import { ONE_WAY, PROCEDURAL, ROAD_KINDS, ROUNDABOUT } from '../../core/basics/road.js';
import { lengthOf } from '../../core/geometry/polyline.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import { LONGEST_PIECE } from '../network/clearances.js';
import { courseOf } from '../network/course.js';
import { isGentle } from '../streets/graph/footing.js';
import type { Edge, Node } from '../streets/graph/graph.js';
import { Unapplied, type EditSite } from './edit-site.js';
import { isWet } from './move-junction.js';

/** Metres from a junction within which a drawn road may be left loose, for a later step to carry on. */
const LONGEST_STUB = 150;
/** With no more junctions than this in sight, streets that have lost a link may have only one other, so all are opened. */
const SMALL_PART = 30;
/** How much less willingly a ring is opened to both directions than a street of the same length. */
const RING_RELUCTANCE = 50;

const isDriven = ({ street }: Edge): boolean => ROAD_KINDS[street.kind] !== 'pedestrian';
const isAgainst = (edge: Edge, from: Node, outwards: boolean): boolean =>
  (edge.street.flags & ONE_WAY) !== 0 && (edge.a === from) !== outwards;

/**
 * Opens as few one-way streets as that takes. `isNew` picks the streets of the road that the edit draws, and `loose`
 * are the ends of it that later steps carry on from. With `mayLink`, a street that it has cut short is led on to it.
 */
export function mendTraps(
  site: EditSite,
  isNew: (edge: Edge) => boolean,
  loose: readonly Point[],
  mayLink: boolean,
): void {
  const removed = site.edges.filter((edge) => !edge.alive && !edge.own && isDriven(edge));
  if (mayLink) for (const [from, to] of waysOver(removed)) relink(site, from, to);
  const endsOf = (test: (edge: Edge) => boolean) =>
    new Set(site.edges.filter((edge) => isDriven(edge) && test(edge)).flatMap(({ a, b }) => [a, b]));
  const nodes = endsOf((edge) => edge.alive && edge.isInReach && (edge.own || isNew(edge)));
  // An island, as an earlier edit may have left, is no old junction to rely on.
  const mainland = new Set(site.nodes.filter((node) => !site.knows(node)));
  for (const node of mainland) for (const edge of node.edges) if (!isNew(edge)) mainland.add(edge.across(node));
  const old = new Set([...endsOf((edge) => !edge.own && !isNew(edge))].filter((node) => mainland.has(node)));
  const stubs = loose.filter((end) =>
    [...nodes].some((node) => mainland.has(node) && distance(node, end) < LONGEST_STUB),
  );
  const isOnStub = (node: Node) => node.edges.every(isNew) && stubs.some((end) => distance(node, end) < LONGEST_STUB);

  const openBothWays = (node: Node, isGoal: (node: Node) => boolean) =>
    [true, false].map((outwards) => openWay(site, node, isGoal, outwards)).every(Boolean);
  for (const [from, to] of waysOver(removed))
    if (!openWay(site, from, (node) => node === to, true))
      // The way round, if any, is out of sight.
      for (const end of [from, to]) {
        const part = partOf(end);
        if (part.size > SMALL_PART) openBothWays(end, (node) => !site.knows(node));
        else
          for (const node of part)
            for (const edge of [...node.edges])
              if (!open(site, edge) && !site.reaches(edge.street.points))
                throw new Unapplied('it could leave a one-way trap');
      }
  for (const node of nodes)
    if (!old.has(node) && !isOnStub(node) && !openBothWays(node, (other) => old.has(other)))
      for (const edge of [...node.edges]) open(site, edge);
}

/** Of two junctions that are no longer linked in sight, links the one with fewer streets behind it to the other's. */
function relink(site: EditSite, from: Node, to: Node): void {
  const ours = partOf(from, to);
  if (ours.has(to)) return;
  const theirs = partOf(to);
  const [end, rest] = ours.size < theirs.size ? [from, theirs] : [to, ours];
  const { street } = end.edges[0];
  const lineTo = ({ x, y }: Node) => [end.x, end.y, x, y];
  const target = [...rest]
    .filter((node) => node.isJoinable && distance(node, end) < LONGEST_PIECE && site.reaches(lineTo(node)))
    .sort((a, b) => distance(a, end) - distance(b, end))
    .find(
      (node) =>
        isGentle(distance(node, end), end.height, node.height, street.kind) &&
        !site.isCrossed(lineTo(node), 0, []) &&
        !isWet(site, lineTo(node)),
    );
  if (!target || !end.isJoinable) return;
  const traits = { ...street, flags: PROCEDURAL, lanes: 2, arm: -1, course: courseOf(street) };
  site.lay(lineTo(target), traits);
}

/** The junctions that are linked to one; or only some, as soon as those hold `sought`. */
function partOf(root: Node, sought?: Node): Set<Node> {
  const part = new Set([root]);
  for (const node of part) {
    if (node === sought) break;
    for (const edge of node.edges) part.add(edge.across(node));
  }
  return part;
}

/** The pairs of junctions, still standing, that a car could drive between on some streets alone. */
function waysOver(edges: readonly Edge[]): [Node, Node][] {
  const onward = new Map<Node, Node[]>();
  for (const edge of edges)
    for (const node of [edge.a, edge.b])
      if (!isAgainst(edge, node, true)) onward.set(node, [...(onward.get(node) ?? []), edge.across(node)]);
  const stands = (node: Node) => node.edges.some(isDriven);
  return [...onward.keys()].filter(stands).flatMap((from) => {
    const reached = new Set(onward.get(from));
    for (const node of reached) if (!stands(node)) onward.get(node)?.forEach((next) => reached.add(next));
    return [...reached].filter(stands).map((to): [Node, Node] => [from, to]);
  });
}

/** Dijkstra from a node, or to it, where only driving the wrong way costs anything. Returns whether it found a goal. */
function openWay(site: EditSite, start: Node, isGoal: (node: Node) => boolean, outwards: boolean): boolean {
  const best = new Map<Node, { cost: number; hops: number; via?: Edge }>([[start, { cost: 0, hops: 0 }]]);
  const queue = new FlatQueue<Node>();
  for (let node: Node | undefined = start; node; node = queue.pop()) {
    if (isGoal(node)) {
      for (let via; (via = best.get(node)!.via);)
        if (isAgainst(via, (node = via.across(node)), outwards)) open(site, via);
      return true;
    }
    const here = best.get(node)!;
    for (const edge of node.edges) {
      const isWrongWay = isAgainst(edge, node, outwards);
      if (!isDriven(edge) || (isWrongWay && !site.mayChange(edge))) continue;
      const { points, flags } = edge.street;
      const cost = here.cost + (isWrongWay ? lengthOf(points) * (flags & ROUNDABOUT ? RING_RELUCTANCE : 1) : 0);
      const next = edge.across(node);
      if (best.has(next) && best.get(next)!.cost <= cost) continue;
      best.set(next, { cost, hops: here.hops + 1, via: edge });
      // Among ways that cost the same, the nearest junctions come first.
      queue.push(next, cost + here.hops / site.edges.length);
    }
  }
  return false;
}

/** Returns whether it is then open. */
function open(site: EditSite, edge: Edge): boolean {
  const { flags, lanes } = edge.street;
  if (flags & ONE_WAY && site.mayChange(edge))
    site.change(edge, { flags: flags & ~(ONE_WAY | ROUNDABOUT), lanes: Math.max(2, lanes) });
  return !(flags & ONE_WAY) || !edge.alive;
}
