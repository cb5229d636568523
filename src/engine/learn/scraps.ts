// Removes what mapping and merging leave behind: slivers, tiny links, stubs and islands.
import { DIVIDED, isArterial, ONE_WAY, ROUNDABOUT } from '../core/basics/road.js';
import { Groups } from '../core/geometry/groups.js';
import { cos, DEGREE, mix } from '../core/geometry/math.js';
import { cosineBetween, distance, gapSquared, nearestFraction } from '../core/geometry/segment.js';
import { faces } from './faces.js';
import { across, edgeLength, type Edge, type Graph, type Link, type Vertex } from './graph.js';

/** Metres. A face that is narrower than this, on average, is paved over by the roads round it. */
const THINNEST_FACE = 6.5;
/** Metres. Between arterials, a face up to this wide is a traffic island, and a knot of them an interchange. */
const WIDEST_ISLAND = 17;
/** Metres. Two junctions closer than this are one. */
const SHORTEST_LINK = 7;
/** Metres of main road that may be a jog, between two parts that run straight on from each other. */
const LONGEST_JOG = 32;
const STRAIGHT_ON = cos(24 * DEGREE);
/** Metres. A shorter dead end is a driveway. */
const SHORTEST_DEAD_END = 12;
/** Metres. A one-way or cut road that ends within this of a junction was a ramp. */
const LONGEST_RAMP = 250;
/** Metres. A dead end this close to another road would be drawn as touching it. */
const NEAR_MISS = 9;
/** Metres of road. A smaller island teaches nothing. */
const SMALLEST_ISLAND = 600;
/** Metres from the window's edge within which a road's end is taken to be cut off. */
const RIM = 25;

/** Opens each face that is too thin to hold anything, by removing its least important side. */
export function removeSlivers(graph: Graph): void {
  const linkOf = new Map<Edge, Link>();
  for (const link of graph.links()) for (const edge of link.edges) linkOf.set(edge, link);
  for (const { edges, area } of faces(graph)) {
    const perimeter = edges.reduce((sum, edge) => sum + edgeLength(edge), 0);
    const isIsland = edges.every(
      (edge) => isArterial(edge.kind) && !(edge.flags & ROUNDABOUT) && !(edge.a.circle && edge.b.circle),
    );
    if (
      area <= 0 ||
      (2 * area) / perimeter >= (isIsland ? WIDEST_ISLAND : THINNEST_FACE) ||
      edges.some((edge) => !edge.alive)
    )
      continue;
    // A link that is met twice sticks into the face, and is no side of it.
    const sides = [
      ...new Set(edges.filter((e) => edges.indexOf(e) === edges.lastIndexOf(e)).map((e) => linkOf.get(e)!)),
    ];
    const plain = sides.filter((link) => !(link.edges[0].flags & ROUNDABOUT));
    if (!plain.length) continue;
    const dispensability = ({ edges: [edge], length }: Link) =>
      length * (1 + edge.kind / 4) * (edge.flags & ONE_WAY ? 1.3 : edge.flags & DIVIDED ? 0.7 : 1);
    const removed = plain.reduce((a, b) => (dispensability(b) > dispensability(a) ? b : a));
    const [lost] = removed.edges;
    const sense = (edge: Edge) => (edge.flags & ONE_WAY ? (senseInFace(edges, edge) ? 1 : -1) : 0);
    for (const edge of plain.flatMap((link) => (link === removed ? [] : link.edges))) {
      edge.kind = Math.min(edge.kind, lost.kind);
      // The remaining sides take over the traffic, which ran the other way round the face.
      if (sense(edge) !== 0 && sense(edge) !== -sense(lost))
        Object.assign(edge, { flags: edge.flags & ~ONE_WAY, lanes: Math.max(2, edge.lanes) });
    }
    for (const edge of removed.edges) graph.remove(edge);
  }
}

/** Whether an edge points the way that a face's edges are listed. */
function senseInFace(edges: readonly Edge[], edge: Edge): boolean {
  const next = edges[(edges.indexOf(edge) + 1) % edges.length];
  return next.a === edge.b || next.b === edge.b;
}

export function contractTinyLinks(graph: Graph): void {
  for (const { vertices, edges, length } of graph.links()) {
    const [a, b] = [vertices[0], vertices[vertices.length - 1]];
    if (length >= SHORTEST_LINK || a.edges.length < 3 || b.edges.length < 3) continue;
    if (edges.every((edge) => edge.alive && !(edge.flags & ROUNDABOUT)))
      graph.merge(vertices, (a.x + b.x) / 2, (a.y + b.y) / 2);
  }
}

/** Where two carriageways were merged across a slanting street, the main road steps aside. This takes the step out. */
export function straightenJogs(graph: Graph): void {
  for (const { vertices, edges, length } of graph.links()) {
    if (
      length > LONGEST_JOG ||
      !edges.every((edge) => edge.alive && isArterial(edge.kind) && !(edge.flags & ROUNDABOUT))
    )
      continue;
    const [a, b] = [vertices[0], vertices[vertices.length - 1]];
    const [before, after] = [a, b].map((end) =>
      end.edges.filter((edge) => isArterial(edge.kind) && !edges.includes(edge)).map((edge) => across(edge, end)),
    );
    const isJog = (from: Vertex, to: Vertex) =>
      cosineBetween(a.x - from.x, a.y - from.y, to.x - b.x, to.y - b.y) > STRAIGHT_ON &&
      cosineBetween(a.x - from.x + to.x - b.x, a.y - from.y + to.y - b.y, b.x - a.x, b.y - a.y) < STRAIGHT_ON;
    if (!a.circle && !b.circle && before.some((from) => after.some((to) => isJog(from, to))))
      graph.merge(vertices, (a.x + b.x) / 2, (a.y + b.y) / 2);
  }
}

/** Leaves only true dead ends, and roads that run over the rim. */
export function removeStubs(graph: Graph, width: number, height: number): void {
  const atRim = ({ x, y }: Vertex) => Math.min(x, y, width - x, height - y) < RIM;
  for (const { vertices, edges, length } of graph.links()) {
    const end = [vertices[0], vertices[vertices.length - 1]].find((vertex) => vertex.edges.length === 1);
    if (!end) continue;
    if (atRim(end)) end.cut = true;
    const [last] = end.edges;
    const isRamp = !atRim(end) && (end.cut || (last.flags & ONE_WAY && isArterial(last.kind)));
    if (length < (isRamp ? LONGEST_RAMP : SHORTEST_DEAD_END)) for (const edge of edges) graph.remove(edge);
    else if (isRamp) end.cut = true;
  }
}

/** Draws back each dead end that all but touches another road. */
export function openNearMisses(graph: Graph): void {
  for (const start of graph.vertices.slice())
    for (let end = start; end.edges.length === 1;) {
      const [own] = end.edges;
      const base = across(own, end);
      const { x, y } = end;
      const isClose = ({ a, b }: Edge) =>
        a !== base &&
        b !== base &&
        gapSquared(x, y, a.x, a.y, b.x, b.y) < NEAR_MISS * NEAR_MISS &&
        isAhead(base, x, y, a, b);
      if (!graph.near(end, end, NEAR_MISS).some(isClose)) break;
      const t = NEAR_MISS / distance(end, base);
      if (t < 0.6) end = graph.merge([end], mix(x, base.x, t), mix(y, base.y, t));
      else {
        graph.remove(own);
        base.cut ||= end.cut;
        end = base;
      }
    }
}

function isAhead(base: Vertex, x: number, y: number, a: Vertex, b: Vertex): boolean {
  const beyond = (p: Vertex) => nearestFraction(p.x, p.y, base.x, base.y, x, y) === 1;
  return beyond(a) || beyond(b);
}

export function removeIslands(graph: Graph): void {
  const groups = new Groups(graph.vertices.length);
  const { edges } = graph;
  for (const { a, b } of edges) groups.join(a.id, b.id);
  const metres = new Float64Array(graph.vertices.length);
  for (const edge of edges) metres[groups.find(edge.a.id)] += edgeLength(edge);
  for (const edge of edges) if (metres[groups.find(edge.a.id)] < SMALLEST_ISLAND) graph.remove(edge);
}
