import { DIVIDED, isArterial, ONE_WAY, ROUNDABOUT } from '../core/basics/road.js';
import { Groups } from '../core/geometry/groups.js';
import { cos, DEGREE, mix } from '../core/geometry/math.js';
import { cosineBetween, distance, nearestFraction, type Point } from '../core/geometry/segment.js';
import { across, edgeLength, type Edge, type Graph, type Vertex } from './graph.js';

/** Metres between the middles of two carriageways. Further apart, they are two streets with a block between. */
const WIDEST_ARTERIAL = 34;
const WIDEST_LOCAL = 16;
/** Carriageways flare at roundabouts. Roads that run the same way and part as fast are a fork. */
const OPPOSED = cos(148 * DEGREE);
const PARALLEL = cos(14 * DEGREE);
/** Metres. Points this close along the road are taken to face each other. */
const ABREAST = 7;
/** Metres. No junction gathers points from further apart than this. */
const WIDEST_JUNCTION = 64;
/** Metres. A larger bend in a merged road is real. */
const LARGEST_WOBBLE = 12;
const SMOOTHING_ROUNDS = 3;

interface Facing extends Point {
  edge: Edge;
}

const isCarriageway = (edge: Edge): boolean =>
  !(edge.flags & ROUNDABOUT) && (isArterial(edge.kind) || (edge.flags & ONE_WAY) !== 0);

/**
 * Zips roads that run side by side into one divided road: each point of a carriageway is merged with the point that
 * faces it on the next, after which their edges coincide.
 */
export function mergeCarriageways(graph: Graph, directionsAreSound: boolean): void {
  const pairs: [Vertex, Vertex][] = [];
  for (const vertex of graph.vertices.slice())
    for (const own of vertex.edges.filter(isCarriageway))
      for (const side of [1, -1]) {
        const facing = own.alive && findFacing(graph, vertex, own, side);
        if (!facing) continue;
        const { a, b } = facing.edge;
        let partner = distance(a, facing) < distance(b, facing) ? a : b;
        if (distance(partner, facing) > ABREAST)
          graph.split(facing.edge, (partner = graph.addVertex(facing.x, facing.y)));
        pairs.push([vertex, partner]);
      }

  const groups = gather(graph, pairs);
  if (!directionsAreSound) {
    const paired = new Set(groups.flat());
    for (const edge of graph.edges)
      if (isCarriageway(edge) && paired.has(edge.a) && paired.has(edge.b) && isArterial(edge.kind))
        Object.assign(edge, { flags: DIVIDED, lanes: Math.max(4, edge.lanes) });
  }
  const middle = (values: number[]) => (Math.min(...values) + Math.max(...values)) / 2;
  let merged = groups.map((group) =>
    graph.merge(group, middle(group.map(({ x }) => x)), middle(group.map(({ y }) => y))),
  );
  for (let round = 0; round < SMOOTHING_ROUNDS; round++) merged = merged.map((vertex) => smooth(graph, vertex));
}

/** The two sides of a roundabout's arm are one junction, but its opposite arms are not. */
const widestBetween = (u: Vertex, v: Vertex): number =>
  u.circle && u.circle === v.circle ? Math.min(WIDEST_JUNCTION, 1.25 * u.circle.radius) : WIDEST_JUNCTION;

/** Unites pairs into groups, the closest first. */
function gather(graph: Graph, pairs: [Vertex, Vertex][]): Vertex[][] {
  const groups = new Groups(graph.vertices.length);
  const members = graph.vertices.map((vertex) => [vertex]);
  for (const [a, b] of pairs.sort((p, q) => distance(...p) - distance(...q))) {
    const [s, t] = [groups.find(a.id), groups.find(b.id)];
    if (s === t || members[s].some((u) => members[t].some((v) => distance(u, v) > widestBetween(u, v)))) continue;
    const joined = [...members[s], ...members[t]];
    members[s] = members[t] = [];
    members[groups.join(s, t)] = joined;
  }
  return members.filter((group) => group.length > 1);
}

/** Moves a merged vertex half way to the line between its neighbours along the road. */
function smooth(graph: Graph, vertex: Vertex): Vertex {
  const ends = vertex.edges.filter((edge) => edge.flags & DIVIDED).map((edge) => across(edge, vertex));
  if (ends.length !== 2 || vertex.circle) return vertex;
  const [a, b] = ends;
  const t = nearestFraction(vertex.x, vertex.y, a.x, a.y, b.x, b.y);
  const onLine = { x: mix(a.x, b.x, t), y: mix(a.y, b.y, t) };
  if (t === 0 || t === 1 || distance(vertex, onLine) > LARGEST_WOBBLE) return vertex;
  return graph.merge([vertex], mix(vertex.x, onLine.x, 0.5), mix(vertex.y, onLine.y, 0.5));
}

/** The nearest point abreast of a vertex on another carriageway, to the right (1) or left (-1) of its own. */
function findFacing(graph: Graph, vertex: Vertex, own: Edge, side: number): Facing | undefined {
  const length = edgeLength(own);
  const [dx, dy] = [(own.b.x - own.a.x) / length, (own.b.y - own.a.y) / length];
  let widest = isArterial(own.kind) ? WIDEST_ARTERIAL : WIDEST_LOCAL;
  let best: Facing | undefined;
  for (const edge of graph.near(vertex, vertex, widest)) {
    const { a, b } = edge;
    if (!isCarriageway(edge) || a === vertex || b === vertex || isArterial(edge.kind) !== isArterial(own.kind))
      continue;
    const cosine = cosineBetween(dx, dy, b.x - a.x, b.y - a.y);
    const oneWays = (own.flags & ONE_WAY) + (edge.flags & ONE_WAY);
    if (!(oneWays === 2 && cosine < OPPOSED) && !(oneWays > 0 && Math.abs(cosine) > PARALLEL)) continue;
    const t = nearestFraction(vertex.x, vertex.y, a.x, a.y, b.x, b.y);
    const point = { x: mix(a.x, b.x, t), y: mix(a.y, b.y, t), edge };
    const gap = distance(vertex, point);
    const sideways = side * (dx * (point.y - vertex.y) - dy * (point.x - vertex.x));
    if (gap < widest && sideways > 0.8 * gap) [best, widest] = [point, gap];
  }
  return best;
}

/** The side of the road that the map's traffic keeps to, read from its carriageways and roundabouts. */
export function findDrivingSide(graph: Graph): 'right' | 'left' {
  let metresOnRight = 0;
  for (const edge of graph.edges) {
    const { a, b } = edge;
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    // Oncoming traffic, and the middle of a roundabout, are on the left of a driver who keeps right.
    if (edge.flags & ROUNDABOUT && a.circle)
      metresOnRight -= Math.sign(dx * (a.circle.y - a.y) - dy * (a.circle.x - a.x)) * edgeLength(edge);
    else if (edge.flags === ONE_WAY && isArterial(edge.kind))
      for (const side of [1, -1]) {
        const other = findFacing(graph, a, edge, side)?.edge;
        const oncoming = other?.flags === ONE_WAY && dx * (other.b.x - other.a.x) + dy * (other.b.y - other.a.y) < 0;
        if (oncoming) metresOnRight -= side * edgeLength(edge);
      }
  }
  return metresOnRight < 0 ? 'left' : 'right';
}
