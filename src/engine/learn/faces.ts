import { atan2 } from '../core/geometry/math.js';
import { across, type Edge, type Graph, type Vertex } from './graph.js';

/** The faces of a planar graph. Outer ones have a negative area. */
export function faces(graph: Graph): { edges: Edge[]; area: number }[] {
  const heading = (edge: Edge, from: Vertex) => atan2(across(edge, from).y - from.y, across(edge, from).x - from.x);
  for (const vertex of graph.vertices)
    if (vertex.edges.length > 2) vertex.edges.sort((s, t) => heading(s, vertex) - heading(t, vertex));
  const walked = graph.vertices.map(() => 0);
  const found = [];
  for (const start of graph.vertices)
    for (let first = 0; first < start.edges.length; first++) {
      const face = { edges: [] as Edge[], area: 0 };
      for (let [at, arm] = [start, first]; !(walked[at.id] & (1 << arm));) {
        walked[at.id] |= 1 << arm;
        const edge = at.edges[arm];
        const next = across(edge, at);
        face.edges.push(edge);
        face.area += (at.x * next.y - next.x * at.y) / 2;
        [at, arm] = [next, (next.edges.indexOf(edge) || next.edges.length) - 1];
      }
      if (face.edges.length) found.push(face);
    }
  return found;
}
