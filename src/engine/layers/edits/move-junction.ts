import { snap } from '../../core/basics/units.js';
import { lengthOf, reversed } from '../../core/geometry/polyline.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import { courseOf } from '../network/course.js';
import { isGentle } from '../streets/graph/footing.js';
import type { Node } from '../streets/graph/graph.js';
import { layInPieces } from '../streets/graph/join.js';
import { Unapplied, type EditSite } from './edit-site.js';

/** Metres from an anchor within which its junction or street is found. */
export const ANCHOR_REACH = 15;
/** Metres: the shortest street that a move may leave, and the least dry ground beside it. */
const SHORTEST_STREET = 6;
export const DRY = 6;

export function moveJunction(site: EditSite, from: Point, to: Point): void {
  const nodes = site.nodesAround([from.x, from.y], ANCHOR_REACH).filter((one) => distance(one, from) <= ANCHOR_REACH);
  const node = nodes.find(({ edges }) => edges.length !== 2) ?? nodes[0];
  if (!node) throw new Unapplied(`there is no junction within ${ANCHOR_REACH} m`);
  const obstacle = moveNode(site, node, to);
  if (obstacle) throw new Unapplied(obstacle);
}

/** Moves a node, and shears its streets to follow. If it cannot, it changes nothing and says why. */
export function moveNode(site: EditSite, node: Node, to: Point): string | undefined {
  const [x, y] = [snap(to.x), snap(to.y)];
  if (x === node.x && y === node.y) return undefined;
  const edges = [...new Set(node.edges)];
  if (!node.isJoinable || !edges.every((edge) => site.mayChange(edge) && edge.a !== edge.b))
    return 'the junction is on a bridge, a highway or a country road';
  const lines = edges.map(({ a, street }) => {
    const outwards = a === node ? street.points : reversed(street.points);
    const length = lengthOf(outwards);
    const line = outwards.map((value, i) => {
      const share = 1 - lengthOf(outwards.slice(0, (i | 1) + 1)) / length;
      return value + snap(share * (i % 2 ? y - node.y : x - node.x));
    });
    return a === node ? line : reversed(line);
  });
  for (const [i, line] of lines.entries()) {
    const [length, far] = [lengthOf(line), edges[i].across(node)];
    if (distance(far, { x, y }) < SHORTEST_STREET) return 'it would stand on the next junction';
    if (!site.reaches(line) || site.isCrossed(line, 0, edges)) return 'its streets would cross others';
    if (isWet(site, line)) return 'its streets would be in water';
    if (!isGentle(length, site.heightAt(x, y), far.height, edges[i].street.kind))
      return 'its streets would be too steep';
  }
  for (const edge of edges) site.remove(edge);
  edges.forEach(({ street }, i) =>
    layInPieces(site, lines[i], { ...street, arm: -1, course: courseOf(street) }, false),
  );
  return undefined;
}

export function isWet({ land }: EditSite, line: readonly number[]): boolean {
  for (let i = 2; i < line.length; i += 2) {
    const steps = Math.ceil(lengthOf(line.slice(i - 2, i + 2)) / DRY);
    for (let k = 0; k <= steps; k++) {
      const [x, y] = [0, 1].map((axis) => line[i - 2 + axis] + ((line[i + axis] - line[i - 2 + axis]) * k) / steps);
      if (land.shoreAt(x, y) < DRY) return true;
    }
  }
  return false;
}
