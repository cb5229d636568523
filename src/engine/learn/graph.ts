import { DIVIDED, ONE_WAY, ROUNDABOUT } from '../core/basics/road.js';
import { distance } from '../core/geometry/segment.js';

export interface Circle {
  x: number;
  y: number;
  radius: number;
}

export interface Vertex {
  readonly id: number;
  x: number;
  y: number;
  edges: Edge[];
  /** The road went on from here, over the rim or as something that is not learned. */
  cut: boolean;
  circle: Circle | undefined;
}

export interface Traits {
  kind: number;
  lanes: number;
  flags: number;
}

/** A straight piece of road. One-way traffic runs from `a` to `b`. */
export interface Edge extends Traits {
  readonly a: Vertex;
  readonly b: Vertex;
  alive: boolean;
  seen: number;
}

/** The road between two junctions or ends. */
export interface Link {
  vertices: Vertex[];
  edges: Edge[];
  length: number;
}

export const across = (edge: Edge, vertex: Vertex): Vertex => (edge.a === vertex ? edge.b : edge.a);
export const edgeLength = (edge: Edge): number => distance(edge.a, edge.b);

/** Metres: about the length of an edge, so that a search meets few. */
const BUCKET = 48;

/** The example while it is being cleaned: straight edges, indexed by place. */
export class Graph {
  readonly vertices: Vertex[] = [];
  /** Edges that have not yet been checked for crossings. */
  readonly unchecked: Edge[] = [];
  private all: Edge[] = [];
  private readonly buckets = new Map<number, Edge[]>();
  private searches = 0;

  get edges(): Edge[] {
    this.all = this.all.filter((edge) => edge.alive);
    return this.all.slice();
  }

  addVertex(x: number, y: number): Vertex {
    const vertex = { id: this.vertices.length, x, y, edges: [], cut: false, circle: undefined };
    this.vertices.push(vertex);
    return vertex;
  }

  /** Adds an edge. Where there is one already, the two become one road. */
  connect(a: Vertex, b: Vertex, { kind, lanes, flags }: Traits): void {
    if (a === b) return;
    const twin = a.edges.find((edge) => across(edge, a) === b);
    if (twin) return absorb(twin, { kind, lanes, flags }, twin.a === a);
    const edge = { a, b, kind, lanes, flags, alive: true, seen: 0 };
    a.edges.push(edge);
    b.edges.push(edge);
    this.all.push(edge);
    this.unchecked.push(edge);
    forBuckets(a, b, 0, (key) => this.buckets.get(key)?.push(edge) ?? this.buckets.set(key, [edge]));
  }

  remove(edge: Edge): void {
    edge.alive = false;
    for (const end of [edge.a, edge.b]) end.edges = end.edges.filter((other) => other !== edge);
  }

  /** Leads an edge through a vertex. */
  split(edge: Edge, at: Vertex): void {
    this.remove(edge);
    this.connect(edge.a, at, edge);
    this.connect(at, edge.b, edge);
  }

  /** Puts one new vertex in the place of several. One on a circle stays on it. */
  merge(vertices: readonly Vertex[], x: number, y: number): Vertex {
    const merged = this.addVertex(x, y);
    merged.cut = vertices.some((vertex) => vertex.cut);
    const circle = (merged.circle = vertices.find((vertex) => vertex.circle)?.circle);
    if (circle && distance(circle, merged) > 0) {
      const onRim = vertices.find((vertex) => vertex.circle)!;
      const stretch = distance(circle, onRim) / distance(circle, merged);
      merged.x = circle.x + (x - circle.x) * stretch;
      merged.y = circle.y + (y - circle.y) * stretch;
    }
    const moved = (end: Vertex) => (vertices.includes(end) ? merged : end);
    for (const edge of new Set(vertices.flatMap((vertex) => vertex.edges))) {
      this.remove(edge);
      this.connect(moved(edge.a), moved(edge.b), edge);
    }
    return merged;
  }

  /** The edges that may come within `pad` of the box round a and b. */
  near(a: { x: number; y: number }, b: { x: number; y: number }, pad: number): Edge[] {
    const found: Edge[] = [];
    const search = ++this.searches;
    forBuckets(a, b, pad, (key) => {
      for (const edge of this.buckets.get(key) ?? []) {
        if (!edge.alive || edge.seen === search) continue;
        edge.seen = search;
        found.push(edge);
      }
    });
    return found;
  }

  /** Every edge, in chains that end where `isEnd` says. A ring with no end starts anywhere. */
  links(isEnd = (vertex: Vertex) => vertex.edges.length !== 2): Link[] {
    const links: Link[] = [];
    const search = ++this.searches;
    const follow = (start: Vertex, first: Edge) => {
      const link: Link = { vertices: [start], edges: [], length: 0 };
      for (let [at, edge] = [start, first]; edge.seen !== search; edge = at.edges[at.edges[0] === edge ? 1 : 0]) {
        edge.seen = search;
        at = across(edge, at);
        link.vertices.push(at);
        link.edges.push(edge);
        link.length += edgeLength(edge);
        if (isEnd(at)) break;
      }
      if (link.edges.length) links.push(link);
    };
    for (const vertex of this.vertices) if (isEnd(vertex)) for (const edge of vertex.edges) follow(vertex, edge);
    for (const edge of this.edges) if (edge.seen !== search) follow(edge.a, edge);
    return links;
  }
}

function absorb(edge: Edge, other: Traits, sameWay: boolean): void {
  const bothOneWay = edge.flags & other.flags & ONE_WAY;
  edge.kind = Math.min(edge.kind, other.kind);
  if (bothOneWay && !sameWay) {
    edge.lanes += other.lanes;
    edge.flags = DIVIDED;
    return;
  }
  edge.lanes = Math.max(edge.lanes, other.lanes);
  edge.flags = (edge.flags | other.flags) & (bothOneWay ? ONE_WAY | ROUNDABOUT : DIVIDED);
}

function forBuckets(
  a: { x: number; y: number },
  b: { x: number; y: number },
  pad: number,
  visit: (key: number) => void,
) {
  const west = Math.floor((Math.min(a.x, b.x) - pad) / BUCKET);
  const east = Math.floor((Math.max(a.x, b.x) + pad) / BUCKET);
  const north = Math.floor((Math.min(a.y, b.y) - pad) / BUCKET);
  const south = Math.floor((Math.max(a.y, b.y) + pad) / BUCKET);
  for (let j = north; j <= south; j++) for (let i = west; i <= east; i++) visit(j * 4096 + i);
}

/** Whether two edges that meet at a vertex are the same road in all but direction. */
export function sameRoad(vertex: Vertex): boolean {
  const [s, t] = vertex.edges;
  if (vertex.edges.length !== 2 || s.kind !== t.kind || s.lanes !== t.lanes || s.flags !== t.flags) return false;
  return !(s.flags & ONE_WAY) || (s.a === vertex) !== (t.a === vertex);
}

export const pointsOf = (link: Link): number[] => link.vertices.flatMap((vertex) => [vertex.x, vertex.y]);
