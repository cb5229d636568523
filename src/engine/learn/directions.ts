import { cos, DEGREE } from '../geometry/math.js';
import { cosineBetween } from '../geometry/segment.js';
import { ONE_WAY, ROUNDABOUT } from '../road.js';
import { across, edgeLength, type Edge, type Graph, type Vertex } from './graph.js';

/** A real town has almost no junction that traffic can only enter or only leave. More than this share is bad data. */
const MOST_TRAPS = 0.015;
const STRAIGHT_ON = cos(150 * DEGREE);

/** Whether one-way streets point the way of their traffic. Maps that went through an undirected graph lose that. */
export function directionsAreSound(graph: Graph): boolean {
  const junctions = graph.vertices.filter(
    ({ edges }) => edges.length > 2 && edges.every((edge) => edge.flags & ONE_WAY),
  );
  const traps = junctions.filter((at) => at.edges.every((edge) => (edge.a === at) === (at.edges[0].a === at)));
  return traps.length <= Math.max(2, MOST_TRAPS * junctions.length);
}

/** Turns each straight run of one-way road the way that most of it points, and each roundabout the legal way. */
export function mendDirections(graph: Graph, drivingSide: 'right' | 'left'): void {
  const reverse = (edge: Edge) => {
    graph.remove(edge);
    graph.connect(edge.b, edge.a, edge);
  };
  const seen = new Set<Edge>();
  for (const first of graph.edges) {
    if (seen.has(first) || !(first.flags & ONE_WAY)) continue;
    const { a, b } = first;
    if (first.flags & ROUNDABOUT) {
      const middleOnLeft = a.circle && (b.x - a.x) * (a.circle.y - a.y) - (b.y - a.y) * (a.circle.x - a.x) < 0;
      if (a.circle && middleOnLeft !== (drivingSide === 'right')) reverse(first);
      continue;
    }
    const [along, against] = [[first], [] as Edge[]];
    seen.add(first);
    for (const ahead of [true, false])
      for (let edge: Edge | undefined = first, at = ahead ? b : a; (edge = straightOn(edge, at)) && !seen.has(edge);) {
        seen.add(edge);
        ((edge.a === at) === ahead ? along : against).push(edge);
        at = across(edge, at);
      }
    const metres = (edges: Edge[]) => edges.reduce((sum, edge) => sum + edgeLength(edge), 0);
    (metres(along) < metres(against) ? along : against).forEach(reverse);
  }
}

function straightOn(edge: Edge, at: Vertex): Edge | undefined {
  const from = across(edge, at);
  return at.edges.find((next) => {
    const to = across(next, at);
    if (next === edge || (next.flags & (ONE_WAY | ROUNDABOUT)) !== ONE_WAY) return false;
    return at.edges.length === 2 || cosineBetween(from.x - at.x, from.y - at.y, to.x - at.x, to.y - at.y) < STRAIGHT_ON;
  });
}
