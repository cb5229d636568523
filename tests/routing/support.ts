import FlatQueue from 'flatqueue';
import { createGenerator } from '../../src/engine/layers/generator.js';
import { lengthOf } from '../../src/engine/core/geometry/polyline.js';
import { resolveRecipe } from '../../src/engine/core/recipe/recipe.js';
import { findRoute } from '../../src/engine/query/routing/find-route.js';
import { networkOf } from '../../src/engine/query/routing/road-network.js';

export async function open(input) {
  const recipe = await resolveRecipe(input);
  const generator = createGenerator(recipe);
  return { generator, network: networkOf(generator, recipe) };
}

/** Runs a search to its end. */
export function routeOn(network, from, to, limits?) {
  const steps = findRoute(network, { from, to }, limits);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** Every road of the chunks that touch a box, each once. */
export function roadsIn(generator, [west, north, east, south]) {
  const roads = new Map();
  for (let y = Math.floor(north / 512); y * 512 <= south; y++)
    for (let x = Math.floor(west / 512); x * 512 <= east; x++)
      for (const road of generator.roads(x, y)) roads.set(road.id, road);
  return [...roads.values()];
}

/** Plain Dijkstra: the metres from one junction's id to each that can be reached. */
export function dijkstra(roads, start) {
  const exits = new Map();
  const add = (from, to, metres) => exits.set(from, [...(exits.get(from) ?? []), [to, metres]]);
  for (const { from, to, points, oneWay } of roads) {
    add(from, to, lengthOf(points));
    if (!oneWay) add(to, from, lengthOf(points));
  }
  const reached = new Map();
  const queue = new FlatQueue();
  queue.push(start, 0);
  while (queue.length) {
    const [metres, junction] = [queue.peekValue(), queue.pop()];
    if (reached.has(junction)) continue;
    reached.set(junction, metres);
    for (const [next, length] of exits.get(junction) ?? []) queue.push(next, metres + length);
  }
  return reached;
}

/** The junction that a road starts at. */
export const startOf = ({ from, points }) => ({ id: from, x: points[0], y: points[1] });
