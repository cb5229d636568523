import { isArterial } from '../core/basics/road.js';
import { clamp } from '../core/geometry/math.js';
import { turning } from '../core/geometry/polyline.js';
import { crossing } from '../core/geometry/segment.js';
import { NARROWEST_GAP, type Statistics } from '../core/style/style.js';
import { edgeLength, pointsOf, type Edge, type Graph, type Link, type Vertex } from './graph.js';

/** Metres that are searched for the next road, and that stand for the gap where a level has too few roads. */
const WIDEST_GAP = { arterial: 1000, local: 300 };
const RAYS = 600;

/** Length, curvature and junction figures for the arterials alone, or for the local streets among all roads. */
export function measure(graph: Graph, level: 'arterial' | 'local'): Statistics {
  const counts = (edge: Edge) => level === 'local' || isArterial(edge.kind);
  const degree = (vertex: Vertex) => vertex.edges.filter(counts).length;
  const links = graph.links().filter((link) => counts(link.edges[0]));
  const metres = links.reduce((sum, link) => sum + link.length, 0);
  const degrees = graph.vertices.filter((vertex) => !vertex.cut).map(degree);
  const share = (part: (n: number) => boolean, whole: (n: number) => boolean) =>
    round(degrees.filter(part).length / (degrees.filter(whole).length || 1));
  const gap = medianGap(graph, graph.edges.filter(counts), counts, level);
  return {
    gap,
    lengths: deciles(level === 'local' ? links.map((link) => link.length) : runs(links, degree), gap),
    curvature: round(Math.min(1, links.reduce((sum, link) => sum + turning(pointsOf(link)), 0) / (metres || 1))),
    crossroads: share(
      (n) => n > 3,
      (n) => n > 2,
    ),
    deadEnds: share(
      (n) => n === 1,
      (n) => n === 1 || n > 2,
    ),
  };
}

const round = (value: number): number => Math.round(value * 1e5) / 1e5;

/** The lengths between arterial junctions, passing over those with local streets. */
function runs(links: readonly Link[], degree: (vertex: Vertex) => number): number[] {
  const runAt = new Map<Vertex, { length: number; ends: Vertex[] }>();
  const all = new Set<{ length: number; ends: Vertex[] }>();
  for (const { vertices, length } of links) {
    const run = { length, ends: [] as Vertex[] };
    for (const end of [vertices[0], vertices[vertices.length - 1]]) {
      if (degree(end) !== 2) continue;
      const other = runAt.get(end);
      if (!other) run.ends.push(end);
      else if (all.delete(other)) {
        run.length += other.length;
        run.ends.push(...other.ends.filter((vertex) => vertex !== end));
      }
    }
    for (const end of run.ends) runAt.set(end, run);
    all.add(run);
  }
  return [...all].map((run) => run.length);
}

function deciles(lengths: number[], fallback: number): number[] {
  lengths.sort((a, b) => a - b);
  return Array.from({ length: 9 }, (_, i) =>
    clamp(Math.round(lengths[Math.floor(((i + 1) / 10) * lengths.length)] ?? fallback), 10, 2000),
  );
}

/** Casts rays sideways from points evenly spread along the roads. */
function medianGap(graph: Graph, edges: Edge[], counts: (edge: Edge) => boolean, level: 'arterial' | 'local'): number {
  const widest = WIDEST_GAP[level];
  const step = edges.reduce((sum, edge) => sum + edgeLength(edge), 0) / RAYS;
  const gaps: number[] = [];
  let ahead = step / 2;
  for (const edge of edges) {
    const { a, b } = edge;
    const length = edgeLength(edge);
    for (; ahead < length; ahead += step) {
      const [dx, dy] = [(b.x - a.x) / length, (b.y - a.y) / length];
      const side = gaps.length % 2 ? widest : -widest;
      const from = { x: a.x + dx * ahead, y: a.y + dy * ahead };
      const to = { x: from.x - dy * side, y: from.y + dx * side };
      let gap = widest;
      for (const other of level === 'local' ? graph.near(from, to, 0) : edges) {
        const hit = crossing(from.x, from.y, to.x, to.y, other.a.x, other.a.y, other.b.x, other.b.y) * widest;
        if (hit > NARROWEST_GAP[level] && counts(other)) gap = Math.min(gap, hit);
      }
      gaps.push(gap);
    }
    ahead -= length;
  }
  return Math.round(gaps.sort((a, b) => a - b)[gaps.length >> 1] ?? widest);
}
