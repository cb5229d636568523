// Slow, obvious checks of doors, ground, props and addresses. Each returns what it found at fault.
import RBush from 'rbush';
import { cornersOf, depthIn, encloses, gapTo } from '../../scripts/fabric-faults.js';
import { gapToLineSquared, lengthOf, stationAt } from '../../src/engine/core/geometry/polyline.js';
import { chunkBuildings, chunkLots, chunkProps, chunkRoads, junctionsIn } from '../../src/index.js';

const boxOf = (points, pad = 0) => {
  const [xs, ys] = [0, 1].map((axis) => points.filter((_, i) => i % 2 === axis));
  const [minX, minY, maxX, maxY] = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  return { minX: minX - pad, minY: minY - pad, maxX: maxX + pad, maxY: maxY + pad };
};
const indexOf = (things, shapeOf, pad = 0) => {
  const index = new RBush().load(things.map((thing) => ({ ...boxOf(shapeOf(thing), pad), thing })));
  return (points) => index.search(boxOf(points)).map(({ thing }) => thing);
};
const once = (things) => [...new Map(things.map((one) => [one.id, one])).values()];
const before = ({ x, y, heading }, metres) => [x + metres * Math.cos(heading), y + metres * Math.sin(heading)];

/** Interpolated, or as two triangles to a cell. NaN outside the chunk. */
export function groundAt(
  { x: i, y: j, size, land: { columns, spacing, height } },
  [x, y]: number[],
  isFaceted = false,
) {
  const [u, v] = [(x - i * size) / spacing, (y - j * size) / spacing];
  if (Math.min(u, v) < 0 || Math.max(u, v) >= columns - 1) return NaN;
  const [a, b, c, d] = [0, 1, columns, columns + 1].map((k) => height[Math.floor(v) * columns + Math.floor(u) + k]);
  const [s, t] = [u % 1, v % 1];
  return a + (b - a) * s + (c - a) * t + (a - b - c + d) * (isFaceted ? Math.max(0, s + t - 1) : s * t);
}

export const doorsOffTheGround = (chunk) =>
  chunkBuildings(chunk).filter(({ base, entrance }) =>
    [0, 0.5, 1].some((metres) => Math.abs(groundAt(chunk, before(entrance, metres)) - base) > 0.3),
  );

/** Metres between the ground under the middle of each building and its floor. */
export const floorGaps = (chunk) =>
  chunkBuildings(chunk)
    .map(({ base, footprint }) => {
      const corners = cornersOf(footprint);
      const middle = [0, 1].map((axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length);
      return Math.abs(groundAt(chunk, middle) - base);
    })
    .filter((gap) => gap >= 0);

/** Behind a door lies a building of its own lot, and before it none at all. */
export function blockedDoors(chunks) {
  const buildings = once(chunks.flatMap(chunkBuildings));
  const near = indexOf(buildings, ({ footprint }) => footprint);
  const holding = (point) => near(point).filter(({ footprint }) => depthIn(footprint, point) > 0);
  return buildings.filter(
    ({ entrance, lot }) =>
      [0.3, 0.8, 1.2].some((metres) => holding(before(entrance, metres)).length) ||
      !holding(before(entrance, -0.3)).some((building) => building.lot.id === lot.id),
  );
}

/** Places on a carriageway, with the metres of dry ground over them, where that is more than `slack`. */
export function buriedRoads(chunk, slack: number) {
  const found: number[][] = [];
  for (const { points, heights, width, layer } of chunkRoads(chunk))
    for (let p = 2; layer >= 0 && p < points.length; p += 2) {
      const [ax, ay, bx, by] = points.slice(p - 2, p + 2);
      const length = Math.hypot(bx - ax, by - ay);
      for (let t = 0; t <= 1; t += 1.7 / length)
        for (const aside of [-0.5, -0.2, 0, 0.3, 0.5].map((share) => (share * width) / length)) {
          const at = [ax + t * (bx - ax) - aside * (by - ay), ay + t * (by - ay) + aside * (bx - ax)];
          const depth = groundAt(chunk, at) - heights[p / 2 - 1] * (1 - t) - heights[p / 2] * t;
          if (depth > slack) found.push([...at, depth, layer]);
        }
    }
  return found;
}

/** The props and traffic lights that stand on a carriageway, on a junction's asphalt or in a fountain. */
export function misplacedProps(chunks) {
  const roads = once(chunks.flatMap(chunkRoads));
  const junctions = chunks.flatMap((chunk) =>
    junctionsIn(
      chunkRoads(chunk),
      boxOf([512 * chunk.x, 512 * chunk.y, 512 * chunk.x + 512, 512 * chunk.y + 512]),
      'right',
    ),
  );
  const strips = roads
    .filter(({ layer, kind }) => layer === 0 && kind !== 'pedestrian')
    .flatMap(({ points, width }) =>
      cornersOf(points)
        .slice(1)
        .map((b, i) => ({ a: cornersOf(points)[i], b, width })),
    );
  const stripsNear = indexOf(strips, ({ a, b }) => [...a, ...b], 30);
  const asphalt = junctions.flatMap(({ paving }) => paving).filter((one) => one.surface === 'asphalt' && !one.layer);
  const asphaltNear = indexOf(asphalt, ({ outline }) => outline);
  const props = chunks.flatMap(chunkProps);
  const fountains = props.filter(({ kind }) => kind === 'fountain');
  const lights = junctions.flatMap(({ arms }) =>
    arms.flatMap(({ light, road }) => (light && !road.layer ? light : [])),
  );
  const isOnStrip = ({ a, b, width }, p) =>
    gapTo(a, b, p) < width / 2 &&
    (p[0] - a[0]) * (b[0] - a[0]) + (p[1] - a[1]) * (b[1] - a[1]) > 0 &&
    (p[0] - b[0]) * (b[0] - a[0]) + (p[1] - b[1]) * (b[1] - a[1]) < 0;
  return [...props, ...lights].filter((prop) => {
    const p = [prop.x, prop.y];
    return (
      stripsNear(p).some((strip) => isOnStrip(strip, p)) ||
      asphaltNear(p).some(({ outline }) => encloses(outline, p)) ||
      fountains.some((pool) => pool !== prop && Math.hypot(pool.x - p[0], pool.y - p[1]) < pool.radius)
    );
  });
}

/** The pairs of streets on the ground whose carriageways run into each other for more than so many metres. */
export function mergedStreets(chunks, metres: number) {
  const streets = once(chunks.flatMap(chunkRoads)).filter(({ layer, ramp }) => layer === 0 && !ramp);
  const near = indexOf(streets, ({ points }) => points, 30);
  const isMerged = (a, b) =>
    Array.from({ length: Math.floor(lengthOf(a.points)) }, (_, along) => stationAt(a.points, along)).filter(
      ({ x, y }) => Math.sqrt(gapToLineSquared(x, y, b.points)) < (a.width + b.width) / 2,
    ).length > metres;
  return streets.flatMap((a) => near(a.points).flatMap((b) => (a.id < b.id && isMerged(a, b) ? [[a, b]] : [])));
}

/** Lots that have the address of another within so many metres. */
export function sharedAddresses(chunks, metres: number) {
  const lots = once(chunks.flatMap(chunkLots));
  const near = indexOf(lots, ({ outline }) => outline, metres);
  return lots.filter((lot) =>
    near(lot.outline).some(
      (other) =>
        other !== lot && other.address.number === lot.address.number && other.address.street === lot.address.street,
    ),
  );
}
