import { text } from 'node:stream/consumers';
import { createWorld, exportArea } from 'everstreet';
import { SaxesParser } from 'saxes';
import { expect, it } from 'vitest';

const NAME = '</text><script>"& é';
/** A lake with an island, which lies across two blocks of tracing. East of it the ground is steep, and so wooded. */
const isWater = (x, y) => Math.abs(Math.hypot(x - 3800, y - 1000) - 500) < 200;
const world = await createWorld(
  {
    seed: 'shapes',
    preset: 'region',
    styles: ['hillside'],
    settlements: [NAME, 'Outside'].map((name, i) => ({ name, x: 1500, y: 1000 + 1100 * i, population: 90_000 })),
  },
  { land: { id: 'ring', heightAt: (x) => 5 + 0.3 * Math.max(0, Math.min(x, 5500) - 4600), isWater } },
);
const area = [0, 0, 5003, 2001];
const write = (options, from = world) => text(exportArea(from, { area, format: 'geojson', metres: true, ...options }));
const featuresOf = async (...request) => JSON.parse(await write(...request)).features;
const forbidding = (...methods) => ({
  ...world,
  ...Object.fromEntries(methods.map((method) => [method, () => expect.fail(`${method} was called`)])),
});
const signedArea = (ring) => ring.slice(1).reduce((sum, [x, y], i) => sum + (ring[i][0] * y - x * ring[i][1]) / 2, 0);

it.each([true, false])(
  'writes water, forest and parks as well-wound polygons, with no chunk (metres: %s)',
  async (metres) => {
    const features = await featuresOf({ layers: ['land'], metres }, forbidding('chunk', 'roads'));
    const tags = features.map(({ properties }) => Object.entries(properties).join());
    expect(new Set(tags)).toEqual(new Set(['natural,water', 'landuse,forest', 'leisure,park']));
    for (const { geometry } of features)
      geometry.coordinates.forEach((ring, i) =>
        expect([ring[0], signedArea(ring) > 0]).toEqual([ring.at(-1), i === 0]),
      );
    const rings = features
      .filter(({ properties }) => properties.natural)
      .flatMap(({ geometry }) => geometry.coordinates);
    const water = rings.reduce((sum, ring) => sum + signedArea(ring), 0) * (metres ? 1 : 111_195 ** 2);
    expect(water / (Math.PI * (700 ** 2 - 300 ** 2))).toBeCloseTo(1, 2);
  },
);

it('has a box of two axes when nothing has a height', async () => {
  expect(JSON.parse(await write({ layers: ['settlements'] })).bbox).toEqual(area);
});

it('cuts land at the edge of the area', async () => {
  const [water] = await featuresOf({ layers: ['land'], area: [3250, 990, 3303, 1011] });
  expect(signedArea(water.geometry.coordinates[0])).toBe(53 * 21);
});

it('writes the settlements whose centre is inside, with their names as text', async () => {
  expect(await featuresOf({ layers: ['settlements'] }, forbidding('chunk', 'roads'))).toMatchObject([
    { properties: { place: 'city', name: NAME }, geometry: { type: 'Point', coordinates: [1500, 1000] } },
  ]);
  const [classes, texts] = [new Set(), []];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', ({ attributes }) => classes.add(attributes.class?.value));
  parser.on('text', (found) => texts.push(found));
  parser.write(await write({ layers: ['land', 'settlements'], format: 'svg' })).close();
  expect(classes).toEqual(new Set([undefined, 'forest', 'park', 'water', 'city']));
  expect(texts).toContain(NAME);
});

it('writes layers, ramps, tolls and heights, and asks for no overview for roads alone', async () => {
  const road = (y, traits) => ({
    id: y,
    points: [-100, y, 100, y, 300, y],
    heights: [10, 20, 24],
    kind: 'motorway',
    lanes: 2,
    width: 8,
    layer: 0,
    origin: 'procedural',
    ...traits,
  });
  const built = {
    ...forbidding('overview'),
    roads: () => [road(10, { layer: 2, toll: true }), road(20, { layer: -1 }), road(30, { ramp: true })],
  };
  const { features, bbox } = JSON.parse(await write({ layers: ['roads'], area: [0, 0, 500, 500] }, built));
  expect(bbox).toEqual([0, 0, 15, 500, 500, 24]);
  expect(
    features.map(({ properties: { highway, layer, bridge, tunnel, toll } }) => ({
      highway,
      layer,
      bridge,
      tunnel,
      toll,
    })),
  ).toEqual([
    { highway: 'motorway', layer: '2', bridge: 'yes', toll: 'yes' },
    { highway: 'motorway', layer: '-1', tunnel: 'yes' },
    { highway: 'motorway_link' },
  ]);
  expect(features[0].properties.oneway).toBe('no');
  expect(features[0].geometry.coordinates).toEqual([
    [0, 10, 15],
    [100, 10, 20],
    [300, 10, 24],
  ]);
});
