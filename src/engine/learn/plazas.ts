import { isArterial, ONE_WAY } from '../core/basics/road.js';
import { square } from '../core/geometry/math.js';
import { faces } from './faces.js';
import { edgeLength, type Circle, type Graph } from './graph.js';

/** Square metres. */
const SMALLEST = 4000;
const LARGEST = 80_000;
/** 1 for a circle, and 0.79 for a square. */
const LEAST_ROUNDNESS = 0.7;
/** More streets than meet a common block. */
const FEWEST_JUNCTIONS = 7;
const LEAST_ONE_WAY_SHARE = 0.7;

/** Finds the gyratories that are not round: compact faces of one-way arterial on which many streets converge. */
export function findPlazas(graph: Graph): Circle[] {
  const plazas: Circle[] = [];
  for (const { edges, area } of faces(graph)) {
    if (area < SMALLEST || area > LARGEST || !edges.every((edge) => isArterial(edge.kind))) continue;
    const metres = (some: typeof edges) => some.reduce((sum, edge) => sum + edgeLength(edge), 0);
    const vertices = [...new Set(edges.flatMap((edge) => [edge.a, edge.b]))];
    const isPlaza =
      (4 * Math.PI * area) / square(metres(edges)) >= LEAST_ROUNDNESS &&
      metres(edges.filter((edge) => edge.flags & ONE_WAY)) >= LEAST_ONE_WAY_SHARE * metres(edges) &&
      vertices.filter((vertex) => vertex.edges.length > 2).length >= FEWEST_JUNCTIONS &&
      !vertices.some((vertex) => vertex.circle);
    if (!isPlaza) continue;
    const mean = (axis: 'x' | 'y') => vertices.reduce((sum, vertex) => sum + vertex[axis], 0) / vertices.length;
    const plaza = { x: mean('x'), y: mean('y'), radius: Math.sqrt(area / Math.PI) };
    for (const vertex of vertices) vertex.circle = plaza;
    plazas.push(plaza);
  }
  return plazas;
}
