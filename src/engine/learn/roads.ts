import { cutEvenly, reversed } from '../core/geometry/polyline.js';
import type { Point } from '../core/geometry/segment.js';
import { pointsOf, sameRoad, type Circle, type Graph, type Traits, type Vertex } from './graph.js';

/** Metres. A longer link is cut into continuation patches, so that no patch reaches far out of its cell. */
export const LONGEST_ROAD = 145;

export interface LearnedVertex extends Point {
  deadEnd: boolean;
  circle: Circle | undefined;
}

export interface LearnedRoad extends Traits {
  from: number;
  to: number;
  points: number[];
}

export interface Network {
  vertices: LearnedVertex[];
  roads: LearnedRoad[];
}

/** Turns the cleaned graph into short roads between numbered vertices. */
export function toNetwork(graph: Graph): Network {
  const network: Network = { vertices: [], roads: [] };
  const numbers = new Map<Vertex, number>();
  const add = (x: number, y: number, deadEnd: boolean, circle?: Circle) =>
    network.vertices.push({ x, y, deadEnd, circle }) - 1;
  const numberOf = (vertex: Vertex) => {
    if (!numbers.has(vertex))
      numbers.set(vertex, add(vertex.x, vertex.y, vertex.edges.length === 1 && !vertex.cut, vertex.circle));
    return numbers.get(vertex)!;
  };

  for (const link of graph.links((vertex) => !sameRoad(vertex))) {
    const [{ a, kind, lanes, flags }] = link.edges;
    const forwards = a === link.vertices[0];
    const ends = [link.vertices[0], link.vertices[link.vertices.length - 1]];
    const [start, end] = forwards ? ends : ends.reverse();
    const count = Math.max(start === end ? 2 : 1, Math.ceil(link.length / LONGEST_ROAD));
    const circle = link.vertices.every((vertex) => vertex.circle) ? start.circle : undefined;
    const pieces = cutEvenly(forwards ? pointsOf(link) : reversed(pointsOf(link)), count, 3);
    let from = numberOf(start);
    pieces.forEach((points, i) => {
      const [x, y] = points.slice(-2);
      const to = i === pieces.length - 1 ? numberOf(end) : add(x, y, false, circle);
      if (from !== to) network.roads.push({ from, to, kind, lanes, flags, points });
      from = to;
    });
  }
  return network;
}
