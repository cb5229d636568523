import { ONE_WAY } from '../core/basics/road.js';
import type { Graph } from './graph.js';
import { metresOf, strokes } from './strokes.js';

/** A real town has almost no junction that traffic can only enter or only leave. More than this share is bad data. */
const MOST_TRAPS = 0.015;

/** Whether one-way streets point the way of their traffic. Maps that went through an undirected graph lose that. */
export function directionsAreSound(graph: Graph): boolean {
  const junctions = graph.vertices.filter(
    ({ edges }) => edges.length > 2 && edges.every((edge) => edge.flags & ONE_WAY),
  );
  const traps = junctions.filter((at) => at.edges.every((edge) => (edge.a === at) === (at.edges[0].a === at)));
  return traps.length <= Math.max(2, MOST_TRAPS * junctions.length);
}

/** Turns each stroke of one-way road the way that most of it points. */
export function mendDirections(graph: Graph): void {
  for (const stroke of strokes(graph)) {
    if (!(stroke[0].edge.flags & ONE_WAY)) continue;
    const [along, against] = [true, false].map((forwards) => stroke.filter((step) => step.forwards === forwards));
    for (const { edge } of metresOf(along) < metresOf(against) ? along : against) {
      graph.remove(edge);
      graph.connect(edge.b, edge.a, edge);
    }
  }
}
