import { ONE_WAY, ROUNDABOUT } from '../core/basics/road.js';
import { atan2, DEGREE, square } from '../core/geometry/math.js';
import { distance, type Point } from '../core/geometry/segment.js';
import { across, edgeLength, type Circle, type Edge, type Graph, type Vertex } from './graph.js';

/** Metres: from a mini-roundabout to the largest plazas. */
const SMALLEST_RADIUS = 5;
const LARGEST_RADIUS = 160;
/** Metres of radius. A road across a smaller roundabout runs over or under it. */
const LARGEST_ISLAND = 90;
/** A sharper bend is a corner, and casts no vote. */
const SHARPEST_BEND = 62 * DEGREE;
/** Radians of arc that must vote for a circle before it is examined. */
const QUORUM = 1.6;
/** The share of its rim that a circle needs to have as road. */
const RIM_NEEDED = 0.7;
const RIM_OF_ROUNDABOUT = 0.88;
/** How far from a circle, as a share of its radius, its road may lie: when first guessed or tagged, and when fitted. */
const LOOSE_FIT = 0.2;
const CLOSE_FIT = 0.08;
/** Each band of radii is this much wider than the one before. */
const BAND_RATIO = 1.4;

/** Finds roundabouts and round plazas from their shape, by Hough voting, and marks their vertices and edges. */
export function findCircles(graph: Graph): Circle[] {
  const circles: Circle[] = [];
  for (const peak of vote(graph)) {
    if (circles.some((circle) => distance(circle, peak) + Math.abs(circle.radius - peak.radius) < circle.radius / 3))
      continue;
    const circle = refit(graph, refit(graph, peak));
    const rim = rimOf(graph, circle, CLOSE_FIT).filter((edge) => !edge.a.circle && !edge.b.circle);
    if (circle.radius > LARGEST_RADIUS || shareOfRim(circle, rim) < RIM_NEEDED) continue;
    circles.push(circle);
    const kind = Math.min(...rim.map((edge) => edge.kind));
    const isClosed = shareOfRim(circle, rim) > RIM_OF_ROUNDABOUT || rim.some((edge) => edge.flags & ROUNDABOUT);
    const oneWay = isClosed && rim.every((edge) => edge.flags & ONE_WAY);
    for (const edge of rim) {
      edge.a.circle = edge.b.circle = circle;
      if (oneWay) Object.assign(edge, { kind, flags: edge.flags | ROUNDABOUT });
    }
    if (oneWay && circle.radius < LARGEST_ISLAND) clearIsland(graph, circle);
  }
  // What is tagged as a roundabout and is no circle is a one-way system like any other.
  for (const edge of graph.edges) if (!edge.a.circle || edge.a.circle !== edge.b.circle) edge.flags &= ~ROUNDABOUT;
  return circles;
}

/** Each bend votes, with its angle, for the circle through its three points. Returns the peaks, highest first. */
function vote(graph: Graph): Circle[] {
  const bins = new Map<number, Circle & { votes: number }>();
  for (const at of graph.vertices)
    for (let i = 0; i < at.edges.length; i++)
      for (let j = 0; j < i; j++) {
        const [a, b] = [across(at.edges[i], at), across(at.edges[j], at)];
        const [ux, uy, vx, vy] = [a.x - at.x, a.y - at.y, b.x - at.x, b.y - at.y];
        const cross = ux * vy - uy * vx;
        const bend = atan2(Math.abs(cross), -(ux * vx + uy * vy));
        if (bend < 2 * DEGREE || bend > SHARPEST_BEND) continue;
        const [uu, vv] = [ux * ux + uy * uy, vx * vx + vy * vy];
        const centre = { x: at.x + (vy * uu - uy * vv) / (2 * cross), y: at.y + (ux * vv - vx * uu) / (2 * cross) };
        const radius = distance(centre, at);
        if (radius < SMALLEST_RADIUS || radius > LARGEST_RADIUS) continue;
        for (const key of binsOf(centre, radius)) {
          const bin = bins.get(key) ?? { x: 0, y: 0, radius: 0, votes: 0 };
          bins.set(key, bin);
          bin.x += centre.x * bend;
          bin.y += centre.y * bend;
          bin.radius += radius * bend;
          bin.votes += bend;
        }
      }
  return [...bins.values()]
    .filter((bin) => bin.votes >= QUORUM)
    .sort((a, b) => b.votes - a.votes)
    .map(({ x, y, radius, votes }) => ({ x: x / votes, y: y / votes, radius: radius / votes }));
}

/** The eight bins round a vote, so that a peak on a bin's edge is not halved. Bins grow with the radius. */
function binsOf({ x, y }: Point, radius: number): number[] {
  const keys: number[] = [];
  for (let band = 0, size = SMALLEST_RADIUS; size < radius * BAND_RATIO; band++, size *= BAND_RATIO) {
    if (size * BAND_RATIO < radius) continue;
    const [i, j] = [Math.floor((3 * x) / size), Math.floor((3 * y) / size)];
    for (const offset of [0, 1, 8192, 8193]) keys.push((j * 8192 + i + offset) * 16 + band);
  }
  return keys;
}

function rimOf(graph: Graph, circle: Circle, slack: number): Edge[] {
  const onRim = (point: Point, { flags }: Edge) =>
    Math.abs(distance(circle, point) - circle.radius) <
    Math.max(1.2, (flags & ROUNDABOUT ? LOOSE_FIT : slack) * circle.radius);
  return graph
    .near(circle, circle, circle.radius * (1 + LOOSE_FIT) + 1.2)
    .filter((edge) => onRim(edge.a, edge) && onRim(edge.b, edge) && edgeLength(edge) < circle.radius * 0.85);
}

/** One step towards the circle that best fits the road near a guess. */
function refit(graph: Graph, guess: Circle): Circle {
  const points = rimOf(graph, guess, LOOSE_FIT).flatMap((edge) => [edge.a, edge.b]);
  if (points.length < 8) return guess;
  const mean = (of: (point: Point) => number) => points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const radius = mean((point) => distance(guess, point));
  const pull = (point: Point) => 2 * (1 - radius / distance(guess, point));
  return {
    x: guess.x + mean((point) => (point.x - guess.x) * pull(point)),
    y: guess.y + mean((point) => (point.y - guess.y) * pull(point)),
    radius,
  };
}

function shareOfRim(circle: Circle, rim: readonly Edge[]): number {
  let angle = 0;
  for (const { a, b } of rim)
    angle +=
      Math.abs((a.x - circle.x) * (b.y - circle.y) - (a.y - circle.y) * (b.x - circle.x)) / square(circle.radius);
  return angle / (2 * Math.PI);
}

function clearIsland(graph: Graph, circle: Circle): void {
  const isInside = (vertex: Vertex) => !vertex.circle && distance(circle, vertex) < circle.radius * 0.92;
  for (const edge of graph.near(circle, circle, circle.radius))
    if (isInside(edge.a) || isInside(edge.b)) graph.remove(edge);
}
