import { boxOf, type Box } from '../../core/geometry/box.js';
import { hausdorff, type Polyline } from '../../core/geometry/polyline.js';
import { crossing, distance, type Point } from '../../core/geometry/segment.js';
import { Duty, type Reach } from '../avenues/territory.js';
import type { Land } from '../land/land.js';
import { HIGHWAYS, type Street } from '../network/street.js';
import { Works } from '../network/works.js';
import type { Edge, Node } from '../streets/graph/graph.js';
import { Site } from '../streets/graph/site.js';
import { nearestSpot, type Spot } from '../streets/graph/spot.js';
import type { Step } from './steps.js';

/** Metres. Two streets that never lie farther apart are one. */
const TWINS = 3;

/** Says why an edit does not apply. */
export class Unapplied extends Error {}

const holds = ({ minX, minY, maxX, maxY }: Box, x: number, y: number) =>
  x >= minX && x <= maxX && y >= minY && y <= maxY;

const reachOf = (box: Box): Reach => ({
  box,
  splitsAvenues: true,
  reaches: (x, y) => holds(box, x, y),
  dutyAt: () => Duty.Own,
});

/** The finished streets round one step of an edit. */
export class EditSite extends Site {
  constructor(
    private readonly step: Step,
    land: Land,
    label: number,
    streets: readonly Street[],
  ) {
    super(reachOf(step.bounds), land, label, [new Works(streets)]);
  }

  override mayChange(edge: Edge): boolean {
    return edge.isInReach && edge.street.network !== HIGHWAYS;
  }

  /** Whether every street of a node is here. */
  knows({ x, y }: Point): boolean {
    return holds(this.step.sight, x, y);
  }

  /** The nearest place on a street that passes a test. */
  spotNear(point: Point, metres: number, passes: (edge: Edge) => boolean = () => true): Spot | undefined {
    const spots = this.around([point.x, point.y], metres)
      .filter(passes)
      .map((edge) => nearestSpot(edge, point));
    return spots.filter((spot) => spot.metres <= metres).sort((a, b) => a.metres - b.metres)[0];
  }

  /** The nodes of the streets that may come within so many metres of a line, the nearest to its start first. */
  nodesAround(line: Polyline, metres: number): Node[] {
    const start = { x: line[0], y: line[1] };
    const nodes = new Set(this.around(line, metres).flatMap(({ a, b }) => [a, b]));
    return [...nodes].sort((a, b) => distance(a, start) - distance(b, start));
  }

  /** Whether a line crosses a street on its own layer. */
  isCrossed(line: Polyline, layer: number, spared: readonly Edge[]): boolean {
    const { minX, minY, maxX, maxY } = boxOf(line);
    return this.near(minX, minY, maxX, maxY).some(
      (edge) => edge.street.layer === layer && !spared.includes(edge) && cross(line, edge.street.points),
    );
  }

  /** Takes out each new street that lies on another between the same junctions, as where a drawn road doubles back. */
  removeTwins(): void {
    const isTwin = (edge: Edge, other: Edge) =>
      other !== edge && other.across(edge.a) === edge.b && hausdorff(edge.street.points, other.street.points) < TWINS;
    for (const edge of this.edges.toReversed())
      if (edge.own && edge.alive && this.mayChange(edge) && edge.a.edges.some((other) => isTwin(edge, other)))
        this.remove(edge);
  }

  /** Takes out the streets that the step has cut off from the rest. */
  removeStranded(): void {
    const seen = new Set<Node>();
    const parts: Node[][] = [];
    for (const root of this.edges.flatMap((edge) => (edge.alive ? [] : [edge.a, edge.b]))) {
      if (seen.has(root) || !root.edges.length) continue;
      const part = [root];
      seen.add(root);
      for (const node of part)
        for (const next of node.edges.map((edge) => edge.across(node)))
          if (!seen.has(next)) part.push((seen.add(next), next));
      parts.push(part);
    }
    // In a hamlet that lies wholly in sight, the largest part is the rest.
    const closed = parts.filter((part) => part.every((node) => this.knows(node))).sort((a, b) => a.length - b.length);
    for (const part of closed.length === parts.length ? closed.slice(0, -1) : closed) {
      const edges = [...new Set(part.flatMap((node) => node.edges))];
      if (edges.every((edge) => !edge.own && this.mayChange(edge))) for (const edge of edges) this.remove(edge);
    }
  }
}

function cross(a: Polyline, b: Polyline): boolean {
  for (let i = 2; i < a.length; i += 2)
    for (let j = 2; j < b.length; j += 2)
      if (crossing(a[i - 2], a[i - 1], a[i], a[i + 1], b[j - 2], b[j - 1], b[j], b[j + 1]) >= 0) return true;
  return false;
}
