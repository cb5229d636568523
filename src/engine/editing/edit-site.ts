import { Territory } from '../cells/territory.js';
import { boundsOf, type Bounds } from '../geometry/box-grid.js';
import type { Polyline } from '../geometry/polyline.js';
import { crossing, distance, type Point } from '../geometry/segment.js';
import type { Land } from '../land/land.js';
import type { Edge, Node } from '../streets/graph.js';
import { Site } from '../streets/site.js';
import { nearestSpot, type Spot } from '../streets/spot.js';
import type { Street } from '../streets/street.js';
import { Works } from '../streets/works.js';
import type { Step } from './steps.js';

/** Says why an edit does not apply. */
export class Unapplied extends Error {}

const holds = ({ west, north, east, south }: Bounds, x: number, y: number) =>
  x >= west && x <= east && y >= north && y <= south;

class StepTerritory extends Territory {
  constructor(private readonly bounds: Bounds) {
    const [x, y] = [bounds.west + bounds.east, bounds.north + bounds.south].map((sum) => Math.round(sum / 2));
    super({ i: 0, j: 0, x, y, phase: 0 }, 0);
  }

  override reaches(x: number, y: number): boolean {
    return holds(this.bounds, x, y);
  }
}

/** The finished streets round one step of an edit. */
export class EditSite extends Site {
  constructor(
    private readonly step: Step,
    land: Land,
    label: number,
    streets: readonly Street[],
  ) {
    super(new StepTerritory(step.bounds), land, label, [new Works(streets)]);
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
    const { west, north, east, south } = boundsOf(line);
    return this.near(west, north, east, south).some(
      (edge) => edge.street.layer === layer && !spared.includes(edge) && cross(line, edge.street.points),
    );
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
