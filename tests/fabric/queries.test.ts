import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { cornersOf, depthIn, fabricOf, gapTo } from '../../scripts/fabric-faults.js';
import { ChunkManager, chunkTiles, createWorld, junctionsIn, SURFACES } from '../../src/index.js';

const SEEDED = { seed: 1, numRuns: 150 };
const land = { id: 'river', heightAt: () => 5, isWater: (x) => Math.abs(x - 200) < 35, waterStep: 10 };
const world = await createWorld({ seed: 'queries', styles: ['patchwork'], drivingSide: 'left' }, { land });
const chunks = new ChunkManager(world, { workers: 0 });
afterAll(() => chunks.dispose());
chunks.setFocus('here', { x: 256, y: 256, radius: 400 });
await chunks.ready();
const { roads, lots, buildings, props } = fabricOf(
  { chunk: (x, y) => chunks.get(x, y), chunkSize: 512 },
  [-512, -512, 1024, 1024],
);
const metres = fc.integer({ min: -300, max: 800 }).map((whole) => whole + 0.01);

test('buildingsIn and obstaclesIn find what a search of everything finds', () => {
  let found = 0;
  fc.assert(
    fc.property(metres, metres, fc.integer({ min: 1, max: 60 }), (x, y, side) => {
      const box = { minX: x, minY: y, maxX: x + side, maxY: y + side };
      const square = [x, y, x + side, y, x + side, y + side, x, y + side];
      const shutsOut = (a, b) =>
        cornersOf(a).some((p, i, all) => {
          const q = all[(i + 1) % all.length];
          return cornersOf(b).every((r) => (q[0] - p[0]) * (r[1] - p[1]) < (q[1] - p[1]) * (r[0] - p[0]));
        });
      const near = buildings.filter(({ footprint: f }) => Math.abs(f[0] - x) < 150 && Math.abs(f[1] - y) < 150);
      const expected = near
        .filter(({ footprint }) => !shutsOut(square, footprint) && !shutsOut(footprint, square))
        .sort((a, b) => a.id - b.id);
      expect(chunks.buildingsIn(box)).toEqual(expected);

      const obstacles = chunks.obstaclesIn(box);
      const inBox = (p) => p.x >= x && p.x <= x + side && p.y >= y && p.y <= y + side;
      expect(obstacles.flatMap(({ outline }) => (outline ? [outline] : []))).toEqual(
        expected.map(({ footprint }) => footprint),
      );
      expect(obstacles.filter(inBox)).toHaveLength(props.filter(inBox).length);
      found += expected.length;
    }),
    SEEDED,
  );
  expect(found).toBeGreaterThan(100);
});

test('surfaceAt agrees with the tiles, and knows a deck from what is under it', () => {
  const { surface, columns } = chunkTiles(chunks.get(0, 0), 2);
  const [seen, differing] = [new Set(), []];
  for (let at = columns; at < surface.length - columns; at += 23) {
    const [x, y, tile] = [2 * (at % columns) + 1, 2 * Math.floor(at / columns) + 1, SURFACES[surface[at]]];
    const answers = [0, 1, 2].map((layer) => chunks.surfaceAt(x, y, layer));
    // Only the query rounds the corners of junctions, and the outermost tiles read the land on the border.
    const isRounded =
      ['road', 'pavement'].includes(answers[0]) &&
      roads.some(
        ({ points: p }) => Math.min(Math.hypot(p[0] - x, p[1] - y), Math.hypot(p.at(-2) - x, p.at(-1) - y)) < 30,
      );
    if (!answers.includes(tile) && !isRounded && x > 2 && x < 510) differing.push([x, y, tile, answers]);
    seen.add(answers[0]);
  }
  expect(differing).toEqual([]);
  expect([...seen]).toEqual(expect.arrayContaining(['water', 'road', 'pavement', 'building']));

  const { points: p, layer } = roads.find(({ layer, points }) => layer > 0 && points[0] < 200 !== points.at(-2) < 200);
  const y = p[1] + ((p.at(-1) - p[1]) * (200 - p[0])) / (p.at(-2) - p[0]);
  expect([chunks.surfaceAt(200, y, layer), chunks.surfaceAt(200, y)]).toEqual(['bridge', 'water']);
  expect(chunks.surfaceAt(9000, 0)).toBeUndefined();
});

test('surfaceAt finds asphalt along every turn through a junction', () => {
  const junctions = junctionsIn(roads, { minX: 0, minY: 0, maxX: 512, maxY: 512 }, 'left').filter(({ arms }) =>
    arms.every(({ road }) => road.layer === 0),
  );
  const places = junctions.flatMap(({ paths }) => paths.flatMap(({ points }) => cornersOf(points)));
  expect(places.length).toBeGreaterThan(200);
  expect(places.filter(([x, y]) => chunks.surfaceAt(x, y) !== 'road')).toEqual([]);
});

test('addressAt gives the lot at a point, and a lot beside a street', () => {
  for (const { entrance, lot } of buildings.filter(
    ({ entrance: { x, y } }, i) => i % 40 === 0 && chunks.surfaceAt(x, y),
  ))
    expect(chunks.addressAt(entrance.x, entrance.y)).toEqual(lot.address);
  const { outline: o, address } = lots.find(({ outline }) => depthIn([0, 0, 512, 0, 512, 512, 0, 512], outline) > 30);
  const length = Math.hypot(o[2] - o[0], o[3] - o[1]);
  expect(
    chunks.addressAt((o[0] + o[2]) / 2 + (o[3] - o[1]) / length, (o[1] + o[3]) / 2 - (o[2] - o[0]) / length),
  ).toEqual(address);
  expect(chunks.addressAt(200, 9000)).toBeUndefined();
});

test('nearestLane keeps to the driving side and to one-way streets', () => {
  fc.assert(
    fc.property(metres, metres, fc.integer({ min: -3, max: 3 }), (x, y, wanted) => {
      const [any, going] = [chunks.nearestLane(x, y), chunks.nearestLane(x, y, { heading: wanted })];
      const centre = chunks.nearestRoad(x, y, Infinity, ({ kind }) => kind !== 'pedestrian');
      expect(any.distance).toBeLessThanOrEqual(Math.min(going.distance, centre.distance + centre.road.width / 2));
      expect(Math.cos(going.heading - wanted)).toBeGreaterThan(0);
      expect(chunks.nearestLane(x, y, { maxDistance: 0.99 * any.distance })).toBeUndefined();

      const { road, lane, heading } = any;
      expect(Math.sign(lane.offset) * lane.direction).toBe(road.oneWay ? Math.sign(lane.offset) : -1);
      const onLine = [
        any.x + Math.sin(heading) * lane.offset * lane.direction,
        any.y - Math.cos(heading) * lane.offset * lane.direction,
      ];
      expect(
        Math.min(
          ...cornersOf(road.points)
            .slice(1)
            .map((b, i) => gapTo(road.points.slice(2 * i), b, onLine)),
        ),
      ).toBeLessThan(1e-6);
    }),
    SEEDED,
  );
});

test.each([
  [() => chunks.surfaceAt(NaN, 0), /x must be a number/],
  [() => chunks.surfaceAt(0, 0, 0.5), /layer must be a whole number/],
  [() => chunks.addressAt(0, Infinity), /y must be a number/],
  [() => chunks.buildingsIn({ minX: 0 }), /box.minY/],
  [() => chunks.obstaclesIn(null), /box must be an object/],
  [() => chunks.nearestLane(0, 0, { radius: 4 }), /radius is not one of the options/],
])('a bad argument is refused by name: %#', (ask, cause) => expect(ask).toThrow(cause));
