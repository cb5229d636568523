import { isArterial, ONE_WAY, ROUNDABOUT } from '../core/basics/road.js';
import { cos, DEGREE } from '../core/geometry/math.js';
import { cosineBetween } from '../core/geometry/segment.js';
import { across, edgeLength, type Edge, type Graph, type Vertex } from './graph.js';

const STRAIGHT_ON = cos(150 * DEGREE);
/** Metres. A shorter stretch with its own lanes or median is a turning lane or a traffic island. */
const SHORTEST_STRETCH = 160;

/** An edge of a stroke, and whether it points along the stroke. */
export interface Step {
  edge: Edge;
  forwards: boolean;
}

export const metresOf = (steps: readonly Step[]): number => steps.reduce((sum, { edge }) => sum + edgeLength(edge), 0);

/** The runs of road that go straight on through junctions and stay one-way or two-way, main road or side street. */
export function strokes(graph: Graph): Step[][] {
  const seen = new Set<Edge>();
  const follow = (first: Edge, ahead: boolean) => {
    const steps: Step[] = [];
    for (
      let edge: Edge | undefined = first, at = ahead ? first.b : first.a;
      (edge = straightOn(edge, at)) && !seen.has(edge);
    ) {
      seen.add(edge);
      steps.push({ edge, forwards: (edge.a === at) === ahead });
      at = across(edge, at);
    }
    return steps;
  };
  return graph.edges.flatMap((edge) => {
    if (seen.has(edge) || edge.flags & ROUNDABOUT) return [];
    seen.add(edge);
    return [[...follow(edge, false).reverse(), { edge, forwards: true }, ...follow(edge, true)]];
  });
}

function straightOn(edge: Edge, at: Vertex): Edge | undefined {
  const from = across(edge, at);
  return at.edges.find((next) => {
    const to = across(next, at);
    if (
      next === edge ||
      (next.flags ^ edge.flags) & (ONE_WAY | ROUNDABOUT) ||
      isArterial(next.kind) !== isArterial(edge.kind)
    )
      return false;
    return at.edges.length === 2 || cosineBetween(from.x - at.x, from.y - at.y, to.x - at.x, to.y - at.y) < STRAIGHT_ON;
  });
}

/** Gives each short stretch of a stroke the lanes, median and class of the longer one beside it, so kerbs run straight. */
export function evenOutLanes(graph: Graph): void {
  for (const stroke of strokes(graph)) {
    const stretches: Step[][] = [];
    for (const step of stroke) {
      const last = stretches.at(-1)?.[0].edge;
      const { kind, lanes, flags } = step.edge;
      if (last?.kind === kind && last.lanes === lanes && last.flags === flags) stretches.at(-1)!.push(step);
      else stretches.push([step]);
    }
    while (stretches.length > 1) {
      const lengths = stretches.map(metresOf);
      const shortest = lengths.indexOf(Math.min(...lengths));
      if (lengths[shortest] >= SHORTEST_STRETCH) break;
      const into = stretches[shortest + ((lengths[shortest - 1] ?? 0) > (lengths[shortest + 1] ?? 0) ? -1 : 1)];
      const { kind, lanes, flags } = into[0].edge;
      const [absorbed] = stretches.splice(shortest, 1);
      for (const { edge } of absorbed) Object.assign(edge, { kind, lanes, flags });
      into.push(...absorbed);
    }
  }
}
