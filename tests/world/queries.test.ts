import { chunkRoads } from 'everstreet';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { inChunk, manage, SIZE, visit } from './support.js';

const SEEDED = { seed: 1, numRuns: 150 };
const EVERYWHERE = { minX: -Infinity, minY: -Infinity, maxX: Infinity, maxY: Infinity };
const offset = fc.integer({ min: -15000, max: 15000 }).map((tenths) => tenths / 10 + 0.013);

const segments = ({ points }) =>
  Array.from({ length: points.length / 2 - 1 }, (_, i) => points.slice(2 * i, 2 * i + 4));

/** Clips the segment to the box, one axis at a time. */
function touches([ax, ay, bx, by], box) {
  const span = (a, b, min, max) => [(min - a) / (b - a), (max - a) / (b - a)];
  const spans = [span(ax, bx, box.minX, box.maxX), span(ay, by, box.minY, box.maxY)];
  return Math.max(0, ...spans.map((t) => Math.min(...t))) <= Math.min(1, ...spans.map((t) => Math.max(...t)));
}

/** To the nearer end, or else the height of the triangle. */
function distanceToSegment([ax, ay, bx, by], x, y) {
  const beside = (x - ax) * (bx - ax) + (y - ay) * (by - ay) > 0 && (x - bx) * (ax - bx) + (y - by) * (ay - by) > 0;
  if (!beside) return Math.min(Math.hypot(x - ax, y - ay), Math.hypot(x - bx, y - by));
  return Math.abs((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / Math.hypot(bx - ax, by - ay);
}

const distanceToRoad = (road, x, y) => Math.min(...segments(road).map((s) => distanceToSegment(s, x, y)));

describe.each([
  [-1, 0],
  [19531, -19532],
])('queries round chunk %i, %i', (column, row) => {
  const centre = inChunk(column, row, SIZE);

  async function load() {
    const { manager } = manage();
    await visit(manager, centre);
    const listed = manager.loaded().flatMap(chunkRoads);
    const roads = [...new Map(listed.map((road) => [road.id, road])).values()].sort((a, b) => a.id - b.id);
    return { manager, listed, roads };
  }

  it('report a road that stands in several chunks once', async () => {
    const { manager, listed, roads } = await load();
    expect(roads.length).toBeLessThan(listed.length);
    expect(manager.roadsIn(EVERYWHERE)).toEqual(roads);
  });

  it('find in a box what a look at every segment finds', async () => {
    const { manager, roads } = await load();
    const property = fc.property(offset, offset, fc.nat(400), fc.nat(400), (dx, dy, width, height) => {
      const [minX, minY] = [centre.x + dx, centre.y + dy];
      const box = { minX, minY, maxX: minX + width, maxY: minY + height };
      expect(manager.roadsIn(box)).toEqual(roads.filter((road) => segments(road).some((s) => touches(s, box))));
    });
    fc.assert(property, SEEDED);
  });

  it('find the nearest road that a look at every segment finds', async () => {
    const { manager, roads } = await load();
    const reach = fc.constantFrom(undefined, 10, 100);
    const filter = fc.constantFrom(undefined, (road) => road.id % 7 === 0);
    const property = fc.property(offset, offset, reach, filter, (dx, dy, maxDistance, filter) => {
      const [x, y] = [centre.x + dx, centre.y + dy];
      const distance = Math.min(...roads.filter(filter ?? Boolean).map((road) => distanceToRoad(road, x, y)));
      const nearest = manager.nearestRoad(x, y, maxDistance, filter);
      if (distance > maxDistance) return void expect(nearest).toBeUndefined();
      expect(nearest.distance).toBeCloseTo(distance, 5);
      expect(Math.hypot(nearest.x - x, nearest.y - y)).toBeCloseTo(distance, 5);
      expect(distanceToRoad(nearest.road, nearest.x, nearest.y)).toBeCloseTo(0, 5);
    });
    fc.assert(property, SEEDED);
  });

  it("give a road's heading towards its end, and at a junction the road of lowest id", async () => {
    const { manager, roads } = await load();
    for (const road of roads.slice(0, 40)) {
      const [ax, ay, bx, by] = road.points;
      const { heading } = manager.nearestRoad((ax + bx) / 2, (ay + by) / 2, 0.01, ({ id }) => id === road.id);
      expect(heading).toBeCloseTo(Math.atan2(by - ay, bx - ax));
      expect(manager.nearestRoad(ax, ay, 0).road).toEqual(roads.find((r) => [r.from, r.to].includes(road.from)));
    }
  });

  it('end when the only roads are far away, or none passes the filter', async () => {
    const { manager, roads } = await load();
    const distance = Math.min(...roads.map((road) => distanceToRoad(road, 5e7, 5e7)));
    expect(manager.nearestRoad(5e7, 5e7).distance).toBeCloseTo(distance, 3);
    expect(manager.nearestRoad(centre.x, centre.y, Infinity, () => false)).toBeUndefined();
  });

  it('forget the roads of an unloaded chunk, but not those that a neighbour also holds', async () => {
    const { manager } = await load();
    await visit(manager, inChunk(column + 2, row));
    const ids = new Set(manager.loaded().flatMap((chunk) => [...chunk.roads.id]));
    expect(manager.get(column, row)).toBeUndefined();
    expect(new Set(manager.roadsIn(EVERYWHERE).map((road) => road.id))).toEqual(ids);
  });
});
