// Where no straight link is gentle enough, a road winds along the slope.

import FlatQueue from 'flatqueue';
import { hypot, square } from '../../../core/geometry/math.js';
import { lengthOf, lineOf } from '../../../core/geometry/polyline.js';
import { cosineBetween, segmentGapSquared, type Point } from '../../../core/geometry/segment.js';
import { LEAST_CLEARANCE, LONGEST_PIECE } from '../../network/clearances.js';
import type { Traits } from '../../network/street.js';
import { isGentle } from '../graph/footing.js';
import type { Edge, Node } from '../graph/graph.js';
import { closestArm, hasRoom, SHARPEST_JUNCTION } from '../graph/legality.js';
import type { Site } from '../graph/site.js';

/** Metres between the points that a road may pass, and how many of them one search may settle. */
const STEP = 28;
const MOST_SETTLED = 1400;
/** Sixteen directions, in turn round the compass. */
const MOVES = [
  1, 0, 2, 1, 1, 1, 1, 2, 0, 1, -1, 2, -1, 1, -2, 1, -1, 0, -2, -1, -1, -1, -1, -2, 0, -1, 1, -2, 1, -1, 2, -1,
];
/** Directions by which a road may turn at one point, and the metres that the square of a turn counts for. */
const SHARPEST_TURN = 3;
const TURN_METRES = 5;
/** Metres from a point within which the road may end at a node. */
const LAST_STEP = 60;

interface Step extends Point {
  readonly height: number;
  readonly cost: number;
  /** The index of the direction that it came in. */
  readonly move: number;
  readonly before: Step | undefined;
}

/** Links some nodes to the nearest street outside them, by Dijkstra's search over the ground. Returns that street. */
export function windTo(
  site: Site,
  nodes: readonly Node[],
  isOutside: (edge: Edge) => boolean,
  traits: Traits,
): Edge | undefined {
  const queue = new FlatQueue<Step>();
  const heights = new Map<number, number>();
  const settled = new Set<number>();
  const keyOf = (x: number, y: number) => ((x - site.middle.x) | 0) * 0x4000 + ((y - site.middle.y) | 0);
  function offer(before: Step, x: number, y: number, move: number, extra: number): void {
    const key = keyOf(x, y);
    if (settled.has(key)) return;
    const height = heights.get(key) ?? heights.set(key, site.heightAt(x, y)).get(key)!;
    const metres = hypot(x - before.x, y - before.y);
    const cost = before.cost + metres + extra;
    if (isGentle(metres, before.height, height, traits.kind)) queue.push({ x, y, height, cost, move, before }, cost);
  }

  for (const node of nodes) {
    if (node.edges.length > 3 || !node.isJoinable || !site.territory.reaches(node.x, node.y)) continue;
    const start = { x: node.x, y: node.y, height: node.height, cost: 0, move: -1, before: undefined };
    for (let move = 0; move < MOVES.length; move += 4) {
      const [x, y] = [node.x, node.y].map((metres, axis) => (Math.round(metres / STEP) + MOVES[move + axis]) * STEP);
      if (closestArm(node, x - node.x, y - node.y) < SHARPEST_JUNCTION) offer(start, x, y, move / 2, 0);
    }
  }
  for (let step; settled.size < MOST_SETTLED && (step = queue.pop());) {
    const { x, y, before, move } = step;
    if (
      settled.has(keyOf(x, y)) ||
      !hasRoom(site, [before!.x, before!.y, x, y], traits.kind, LEAST_CLEARANCE, 'open', true)
    )
      continue;
    settled.add(keyOf(x, y));
    for (const edge of site.around([x, y], LAST_STEP))
      for (const end of isOutside(edge) ? [edge.a, edge.b] : [])
        if (mayEndAt(site, step, end, traits.kind) && layHillRoad(site, [...pathTo(step), end], traits)) return edge;
    for (let turn = -SHARPEST_TURN; turn <= SHARPEST_TURN; turn++) {
      const next = (move + turn + 16) % 16;
      offer(step, x + STEP * MOVES[2 * next], y + STEP * MOVES[2 * next + 1], next, TURN_METRES * turn * turn);
    }
  }
  return undefined;
}

const pathTo = (step: Step | undefined): Step[] => (step ? [...pathTo(step.before), step] : []);

function mayEndAt(site: Site, { x, y, before }: Step, end: Node, kind: number): boolean {
  const [dx, dy] = [end.x - x, end.y - y];
  if (hypot(dx, dy) > LAST_STEP || !end.isJoinable || cosineBetween(dx, dy, x - before!.x, y - before!.y) < 0.3)
    return false;
  return (
    closestArm(end, -dx, -dy) < SHARPEST_JUNCTION &&
    hasRoom(site, [x, y, end.x, end.y], kind, LEAST_CLEARANCE, undefined, true)
  );
}

/** A road that would run into itself is not laid. */
function layHillRoad(site: Site, path: readonly (Point & { height: number })[], traits: Traits): boolean {
  const line = lineOf(path);
  const isNear = (i: number, j: number) =>
    segmentGapSquared(line[i], line[i + 1], line[i + 2], line[i + 3], line[j], line[j + 1], line[j + 2], line[j + 3]) <
    square(LEAST_CLEARANCE);
  for (let i = 0; i < line.length - 2; i += 2) for (let j = 0; j < i - 2; j += 2) if (isNear(i, j)) return false;
  for (let first = 0, last = 1; first < path.length - 1; first = last++) {
    while (last < path.length - 1 && lengthOf(line.slice(2 * first, 2 * last + 4)) < LONGEST_PIECE) last++;
    site.lay(
      line.slice(2 * first, 2 * last + 2),
      traits,
      path.slice(first, last + 1).map(({ height }) => height),
    );
  }
  return true;
}
