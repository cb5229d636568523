import { ONE_WAY, ROUNDABOUT } from '../core/basics/road.js';
import { atan2, cos, DEGREE, sin } from '../core/geometry/math.js';
import { distance } from '../core/geometry/segment.js';
import type { Circle, Graph, Traits, Vertex } from './graph.js';

/** A ring is drawn in pieces of at most this angle, and of at least so many metres. */
const PIECE_ANGLE = 14 * DEGREE;
const SHORTEST_PIECE = 3.2;
/** Metres. Roads that meet a ring closer together than this share a junction. */
const JUNCTION_SPACING = 7;
const MOST_LANES = 3;

/** Takes the rings of roundabouts out of the graph, so that merging the roads that meet them cannot bend them. */
export function liftRings(graph: Graph): Map<Circle, Traits> {
  const rings = new Map<Circle, Traits>();
  for (const edge of graph.edges) {
    if (!(edge.flags & ROUNDABOUT) || !edge.a.circle) continue;
    const lanes = Math.min(MOST_LANES, Math.max(edge.lanes, rings.get(edge.a.circle)?.lanes ?? 1));
    rings.set(edge.a.circle, { kind: edge.kind, lanes, flags: ONE_WAY | ROUNDABOUT });
    graph.remove(edge);
  }
  return rings;
}

/** Lays each ring again as a true circle through the roads that meet it, turning the way of the map's traffic. */
export function layRings(graph: Graph, rings: Map<Circle, Traits>, drivingSide: 'right' | 'left'): void {
  const sense = drivingSide === 'right' ? -1 : 1;
  const onRings = graph.vertices.filter((vertex) => vertex.circle && vertex.edges.length);
  for (const [circle, traits] of rings) {
    for (const edge of graph.near(circle, circle, circle.radius))
      if (edge.a.circle === circle && edge.b.circle === circle) graph.remove(edge);
    const angleOf = ({ x, y }: Vertex) => sense * atan2(y - circle.y, x - circle.x);
    const pointAt = (angle: number) =>
      [circle.x + circle.radius * cos(angle), circle.y + sense * circle.radius * sin(angle)] as const;

    const groups: Vertex[][] = [];
    for (const arm of onRings
      .filter((v) => v.circle === circle && v.edges.length)
      .sort((a, b) => angleOf(a) - angleOf(b))) {
      const group = groups.find(([first]) => distance(first, arm) < JUNCTION_SPACING);
      if (group) group.push(arm);
      else groups.push([arm]);
    }
    const angles = groups.map(([first]) => angleOf(first));
    const junctions = groups.map((group, i) => {
      for (const vertex of group) vertex.circle = undefined;
      return Object.assign(graph.merge(group, ...pointAt(angles[i])), { circle });
    });

    junctions.forEach((start, i) => {
      const next = (i + 1) % junctions.length;
      const arc = angles[next] - angles[i] + (next === 0 ? 2 * Math.PI : 0);
      const pieces = Math.max(
        1,
        Math.min(Math.ceil(arc / PIECE_ANGLE), Math.floor((arc * circle.radius) / SHORTEST_PIECE)),
      );
      for (let k = 1, from: Vertex = start; k <= pieces; k++) {
        const to =
          k === pieces
            ? junctions[next]
            : Object.assign(graph.addVertex(...pointAt(angles[i] + (arc * k) / pieces)), { circle });
        graph.connect(from, to, traits);
        from = to;
      }
    });
  }
}
