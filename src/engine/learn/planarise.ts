import { DIVIDED, ROUNDABOUT } from '../core/basics/road.js';
import { mix } from '../core/geometry/math.js';
import { essentialPoints } from '../core/geometry/polyline.js';
import { crossing, distance, gapSquared } from '../core/geometry/segment.js';
import { pointsOf, sameRoad, type Edge, type Graph, type Vertex } from './graph.js';

/** Metres. Roads that come closer than this meet, so that no rounding can later make them cross. */
const TOUCHING = 1.5;
/** Metres that a simplified road may stray. The middle of two carriageways wobbles, and may stray further. */
const STRAY = 0.35;
const STRAY_DIVIDED = 2;

/** Gives every crossing and every touch a junction. */
export function planarise(graph: Graph): void {
  // Each mend makes new edges to check. A knot that never settles is cut instead, so the work is bounded.
  let mendsLeft = 1000 + 4 * graph.unchecked.length;
  for (let edge; (edge = graph.unchecked.pop());) {
    if (!edge.alive) continue;
    const mend = findFault(graph, edge);
    if (!mend) continue;
    if (mendsLeft-- > 0) mend();
    else graph.remove(edge);
    graph.unchecked.push(edge);
  }
}

function findFault(graph: Graph, edge: Edge): (() => void) | undefined {
  const { a, b } = edge;
  if (distance(a, b) < TOUCHING) return () => fuse(graph, a, b);
  for (const other of graph.near(a, b, TOUCHING)) {
    if (other === edge) continue;
    if (touches(a, other)) return () => attach(graph, a, other);
    if (touches(b, other)) return () => attach(graph, b, other);
    if (touches(other.a, edge)) return () => attach(graph, other.a, edge);
    if (touches(other.b, edge)) return () => attach(graph, other.b, edge);
    const t = crossing(a.x, a.y, b.x, b.y, other.a.x, other.a.y, other.b.x, other.b.y);
    if (t < 0) continue;
    return () => {
      const junction = graph.addVertex(mix(a.x, b.x, t), mix(a.y, b.y, t));
      graph.split(edge, junction);
      graph.split(other, junction);
    };
  }
  return undefined;
}

const touches = (vertex: Vertex, { a, b }: Edge): boolean =>
  vertex !== a && vertex !== b && gapSquared(vertex.x, vertex.y, a.x, a.y, b.x, b.y) < TOUCHING * TOUCHING;

function attach(graph: Graph, vertex: Vertex, edge: Edge): void {
  const end = [edge.a, edge.b].find((end) => distance(end, vertex) < 2 * TOUCHING);
  if (end) fuse(graph, vertex, end);
  else graph.split(edge, vertex);
}

function fuse(graph: Graph, a: Vertex, b: Vertex): void {
  const kept = a.edges.length >= b.edges.length ? a : b;
  graph.merge([a, b], kept.x, kept.y);
}

/** Drops the points that a road's shape does not need. */
export function simplify(graph: Graph): void {
  for (const link of graph.links((vertex) => !sameRoad(vertex))) {
    const [first] = link.edges;
    if (first.flags & ROUNDABOUT) continue;
    const kept = essentialPoints(pointsOf(link), first.flags & DIVIDED ? STRAY_DIVIDED : STRAY);
    for (let k = 1; k < kept.length; k++) {
      if (kept[k] - kept[k - 1] === 1) continue;
      const [from, to] = [link.vertices[kept[k - 1]], link.vertices[kept[k]]];
      for (const edge of link.edges.slice(kept[k - 1], kept[k])) graph.remove(edge);
      if (first.a === link.vertices[0]) graph.connect(from, to, first);
      else graph.connect(to, from, first);
    }
  }
}
