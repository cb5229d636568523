import { isArterial } from '../core/basics/road.js';
import { Groups } from '../core/geometry/groups.js';
import { lengthOf } from '../core/geometry/polyline.js';
import { distance } from '../core/geometry/segment.js';
import type { Circle } from './graph.js';
import type { LearnedRoad, Network } from './roads.js';

/** Metres within which a patch absorbs the next junction: the paper's values. */
const ARTERIAL_CLUSTER = 80;
const LOCAL_CLUSTER = 20;
/** Metres. A patch also takes the dead ends that hang from it, up to this length. */
const LONGEST_STUB = 50;
/** Metres across. Without a cap, a grid of short blocks would be one patch. Only a circle may be larger. */
const WIDEST_PATCH = 120;

/**
 * Divides one level of the example into patches: circles, tight clusters of junctions with their dead ends, and
 * lone vertices. Returns the lowest vertex of each vertex's patch. A road between two patches is a connector.
 */
export function findPatches({ vertices, roads: all }: Network, level: 'arterial' | 'local'): number[] {
  const roads = level === 'arterial' ? all.filter((road) => isArterial(road.kind)) : all;
  const degree = vertices.map(() => 0);
  for (const { from, to } of roads) for (const end of [from, to]) degree[end]++;

  const groups = new Groups(vertices.length);
  const members = vertices.map((_, vertex) => [vertex]);
  const join = (a: number, b: number, widest: number) => {
    const [s, t] = [groups.find(a), groups.find(b)];
    if (s === t || members[s].some((u) => members[t].some((v) => distance(vertices[u], vertices[v]) > widest))) return;
    members[groups.join(s, t)] = [...members[s], ...members[t]];
  };

  const firstOn = new Map<Circle, number>();
  vertices.forEach(({ circle }, vertex) => {
    if (!circle || !degree[vertex]) return;
    if (firstOn.has(circle)) join(firstOn.get(circle)!, vertex, Infinity);
    else firstOn.set(circle, vertex);
  });

  const reach = ({ from, to }: LearnedRoad) => {
    if (vertices[from].deadEnd || vertices[to].deadEnd) return LONGEST_STUB;
    return level === 'arterial' && degree[from] > 2 && degree[to] > 2 ? ARTERIAL_CLUSTER : LOCAL_CLUSTER;
  };
  const tight = roads
    .map((road) => ({ road, length: lengthOf(road.points) }))
    .filter(({ road, length }) => length < reach(road))
    .sort((a, b) => a.length - b.length);
  for (const { road } of tight) join(road.from, road.to, WIDEST_PATCH);
  return vertices.map((_, vertex) => groups.find(vertex));
}
