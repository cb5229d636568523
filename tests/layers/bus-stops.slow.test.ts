import { ChunkManager, chunkRoads, createWorld, defineLayer } from 'everstreet';
import { checkLayer } from 'everstreet/testing';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { busStops } from '../../examples/layer/bus-stops.js';

const TOWN = { seed: 'harbour', flat: true, styles: ['patchwork'] };
const PLACES = [-2, -1, 0, 1].flatMap((y) => [-2, -1, 0, 1].map((x) => [x, y]));

const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const chunkOf = ({ x, y }) => `${Math.floor(x / 512)},${Math.floor(y / 512)}`;
const rivalsIn = (stops) =>
  stops.flatMap((a, i) => stops.slice(0, i).flatMap((b) => (Math.cos(a.heading - b.heading) > -0.69 ? [[a, b]] : [])));

/** The stops of the example, with some fields of its definition changed. */
async function stopsOf(recipe, changes = {}) {
  const layer = defineLayer({ ...busStops.definition, ...changes });
  const world = await createWorld(recipe, { layers: [layer] });
  return PLACES.flatMap(([x, y]) => layer.rows(world.chunk(x, y))).sort((a, b) => a.x - b.x || a.y - b.y);
}

describe.each([
  ['right', TOWN],
  ['left', { seed: 'harbour', drivingSide: 'left' }],
])('the bus stops of a city that drives on the %s', (side, recipe) => {
  let world, chunks, stops;
  beforeAll(async () => {
    world = await createWorld(recipe, { layers: [busStops] });
    chunks = new ChunkManager(world, { workers: 0 });
    chunks.setFocus('all', { x: 0, y: 0, radius: 1200 });
    await chunks.ready();
    stops = chunks.loaded().flatMap(busStops.rows);
    expect(stops.length).toBeGreaterThan(50);
  });
  afterAll(() => chunks.dispose());

  it('stand at the kerb of a main road on the ground, beside traffic that goes their way', () => {
    const ways = new Set();
    for (const stop of stops) {
      const {
        road,
        x,
        y,
        heading,
        distance: offset,
      } = chunks.nearestRoad(stop.x, stop.y, 30, (r) => r.id === stop.road);
      expect(road).toMatchObject({ layer: 0, ramp: false, roundabout: false, name: stop.street });
      expect(road.kind).toMatch(/trunk|primary|secondary|tertiary/);
      expect(offset - road.width / 2).toSatisfy((metres) => metres > 0 && metres < 1.1);
      expect(chunks.surfaceAt(stop.x, stop.y)).toBe('pavement');
      const toRight = (stop.y - y) * Math.cos(stop.heading) - (stop.x - x) * Math.sin(stop.heading);
      expect(toRight > 0 ? 'right' : 'left').toBe(side);
      const lane = chunks.nearestLane(stop.x, stop.y, { layer: 0 });
      expect(Math.cos(lane.heading - stop.heading)).toBeGreaterThan(0.9);
      ways.add(Math.round(Math.cos(heading - stop.heading)));
    }
    expect(ways).toEqual(new Set([1, -1]));
  });

  it('keep clear of junctions', () => {
    const ends = chunks
      .loaded()
      .flatMap(chunkRoads)
      .flatMap(({ id, points }) => [points.slice(0, 2), points.slice(-2)].map(([x, y]) => ({ id, x, y })));
    for (const stop of stops)
      for (const end of ends.filter(({ id }) => id === stop.road)) expect(distance(stop, end)).toBeGreaterThan(25);
  });

  it('keep their spacing, across the borders of cells too', () => {
    const pairs = rivalsIn(stops).filter(([a, b]) => distance(a, b) < 400);
    expect(pairs.filter(([a, b]) => chunkOf(a) !== chunkOf(b)).length).toBeGreaterThan(10);
    expect(Math.min(...pairs.map(([a, b]) => distance(a, b)))).toBeGreaterThan(199.9);
  });

  it('are pure', () => expect(checkLayer(world, busStops).problems).toEqual([]));
});

describe('the bus stops', () => {
  it.each([100, 300])('are the same in cells of any size, at a spacing of %i', async (spacing) => {
    const recipe = { ...TOWN, layers: { 'bus-stops': { spacing } } };
    const stops = await stopsOf(recipe);
    expect(Math.min(...rivalsIn(stops).map(([a, b]) => distance(a, b)))).toSatisfy(
      (metres) => metres > spacing - 0.1 && metres < 2 * spacing,
    );
    for (const cell of [200, 2048]) expect(await stopsOf(recipe, { cell })).toEqual(stops);
  });

  it('would differ with the size of cell if their padding were too small', async () => {
    const needs = [{ layer: 'roads', padding: 20 }];
    expect(await stopsOf(TOWN, { needs, cell: 200 })).not.toEqual(await stopsOf(TOWN, { needs }));
  });

  it.each([0, 301, '200', null])('refuse a spacing of %j', async (spacing) => {
    await expect(stopsOf({ ...TOWN, layers: { 'bus-stops': { spacing } } })).rejects.toThrow(
      /layers\.bus-stops.*spacing must be a number of metres from 30 to 300/,
    );
  });
});
