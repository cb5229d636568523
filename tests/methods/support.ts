import { roadsOf } from '../../scripts/network.js';
import { createWorld } from '../../src/index.js';

export const square = (half, x = 0, y = 0) => [x - half, y - half, x + half, y + half] as const;

export const flatRoads = async (fields, area) =>
  roadsOf(await createWorld({ seed: 'methods', flat: true, ...fields }), area);

/** Every straight piece of some roads. */
export const segmentsOf = (roads) =>
  roads.flatMap((road) =>
    Array.from({ length: road.points.length / 2 - 1 }, (_, k) => {
      const [ax, ay, bx, by] = road.points.slice(2 * k, 2 * k + 4);
      const [x, y] = [(ax + bx) / 2, (ay + by) / 2];
      return { road, x, y, metres: Math.hypot(bx - ax, by - ay), heading: Math.atan2(by - ay, bx - ax) };
    }),
  );

/** The share by length of the pieces that pass a test. */
export const lengthShare = (segments, test) =>
  segments.filter(test).reduce((sum, { metres }) => sum + metres, 0) /
  segments.reduce((sum, { metres }) => sum + metres, 0);

/** Degrees between two headings, up to quarter turns. */
export const askew = (a, b) => (Math.acos(Math.cos(4 * (a - b))) * 45) / Math.PI;

/** The places where roads end, each with its roads. */
export function nodesOf(roads) {
  const nodes = new Map();
  for (const road of roads)
    for (const [id, [x, y]] of [
      [road.from, road.points.slice(0, 2)],
      [road.to, road.points.slice(-2)],
    ]) {
      if (!nodes.has(id)) nodes.set(id, { x, y, roads: [] });
      nodes.get(id).roads.push(road);
    }
  return [...nodes.values()];
}

export const inside =
  ([west, north, east, south]) =>
  ({ x, y }) =>
    x > west && x < east && y > north && y < south;
