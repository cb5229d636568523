import { text } from 'node:stream/consumers';
import { SaxesParser } from 'saxes';
import { fabricOf } from '../../scripts/fabric-faults.js';
import { describe, expect, it } from 'vitest';
import { chunkRoads, createWorld, exportArea, InputError } from 'everstreet';
import { lengthOf } from '../../src/engine/core/geometry/polyline.js';
import { clipLine } from '../../src/engine/core/geometry/clip.js';
import { readMap } from '../../src/engine/io/maps/read-map.js';

const world = await createWorld({ seed: 'export', flat: true, styles: ['downtown'] });
const area = [-700, -300, 1024, 650];
const write = (options, from = world) =>
  text(exportArea(from, { area, format: 'geojson', layers: ['roads'], ...options }));
const geoJson = async (options = {}, from = world) => JSON.parse(await write(options, from));
const linesOf = ({ geometry }) => (geometry.type === 'LineString' ? [geometry.coordinates] : geometry.coordinates);
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The slow way: every road of every chunk round about, by id. */
const roads = new Map();
for (let y = -2; y <= 2; y++)
  for (let x = -3; x <= 3; x++)
    for (const road of chunkRoads(world.chunk(x, y))) {
      const metres = sum(clipLine(road.points, area).map(lengthOf));
      if (metres > 0) roads.set(road.id, { ...road, metres });
    }
const roadKm = sum([...roads.values()].map((road) => road.metres)) / 1000;

it.each([
  ['geojson', '"everstreet":{"generator":N}'],
  ['osm', 'everstreet-generator="N"'],
  ['svg', '<metadata>Everstreet generator N<'],
  ['png', 'Everstreet generator N'],
  ['tmj', '"name":"generator","type":"float","value":N'],
  ['glb', '"extras":{"generator":N}'],
])('a .%s states its generator', async (format, statement) => {
  const options = { format, area: [0, 0, 32, 32], ...(format === 'png' && { pixels: 64 }) };
  expect(await write(options)).toContain(statement.replace('N', world.recipe.generator));
});

describe('GeoJSON', () => {
  it('holds each road of the area once, with its tags', async () => {
    const { features, bbox } = await geoJson({ metres: true });
    expect(bbox).toEqual(area);
    expect(features.length).toBeGreaterThan(50);
    expect(features.map(({ id }) => id).sort()).toEqual([...roads.keys()].sort());
    for (const { id, properties } of features) {
      const { kind, lanes, origin, oneWay, roundabout } = roads.get(id);
      expect(properties).toMatchObject({ id, highway: kind, lanes: `${lanes}`, origin, style: 'downtown' });
      expect([properties.oneway === 'yes', properties.junction === 'roundabout']).toEqual([oneWay, roundabout]);
    }
  });

  it('keeps the points and direction of a road inside, and cuts the others at the edge', async () => {
    for (const feature of (await geoJson({ metres: true })).features) {
      const { points, metres } = roads.get(feature.id);
      if (metres === lengthOf(points)) expect(linesOf(feature).flat(2)).toEqual(points.map((value) => value + 0));
      for (const [x, y] of linesOf(feature).flat())
        expect(x >= area[0] && y >= area[1] && x <= area[2] && y <= area[3]).toBe(true);
    }
  });

  it('puts north up in degrees, with the same junctions', async () => {
    const [metres, degrees] = [await geoJson({ metres: true }), await geoJson()];
    const [inMetres, inDegrees] = [metres, degrees].map(({ features }) => features.flatMap(linesOf).flat());
    expect(new Set(inDegrees.map(String)).size).toBe(new Set(inMetres.map(String)).size);
    inMetres.forEach(([x, y], i) =>
      expect(Math.hypot(inDegrees[i][0] * 111_195 - x, inDegrees[i][1] * 111_195 + y)).toBeLessThan(0.01),
    );
    expect(degrees.bbox.map((side) => Math.round(side * 111_195))).toEqual([-700, -650, 1024, 300]);
  });

  it('can be read back as a map, even from 10,000 km out', async () => {
    let summary;
    const far = { area: area.map((side) => side + 1e7), format: 'geojson', onSummary: (found) => (summary = found) };
    const { sourceKm } = await readMap(exportArea(world, far));
    expect(Math.abs(sourceKm / summary.roadKm - 1)).toBeLessThan(0.01);
  });

  it('is valid when the area has no road', async () => {
    const bare = { ...world, roads: () => [] };
    let summary;
    expect((await geoJson({ onSummary: (found) => (summary = found) }, bare)).features).toEqual([]);
    expect(summary).toEqual({ roadKm: 0, exampleShare: 0, generateMs: expect.any(Number) });
  });
});

it('counts each road once in the summary, and reports progress for each chunk', async () => {
  const [progress, summaries] = [[], []];
  await write({ onProgress: (fraction) => progress.push(fraction), onSummary: (summary) => summaries.push(summary) });
  const patchKm = sum([...roads.values()].map((road) => (road.origin === 'patch' ? road.metres : 0))) / 1000;
  expect(summaries).toMatchObject([
    { roadKm: expect.closeTo(roadKm, 6), exampleShare: expect.closeTo(patchKm / roadKm, 6) },
  ]);
  expect(progress).toEqual(Array.from({ length: 12 }, (_, i) => (i + 1) / 12));
});

it('makes the roads of a chunk only when their bytes are asked for, and no buildings with them', async () => {
  let made = 0;
  const counting = {
    ...world,
    chunk: () => expect.fail('buildings were made'),
    roads: (x, y) => (made++, world.roads(x, y)),
  };
  const pieces = exportArea(counting, { area, format: 'svg', layers: ['roads'] });
  for (let i = 0; i < 3; i++) await pieces.next();
  expect(made).toBe(2);
});

it("keeps a user's text as text in both formats, and draws each road in the SVG", async () => {
  const words = '</desc><script>"&\\\u0001 é';
  const named = {
    ...world,
    recipe: { ...world.recipe, styles: [{ ...world.recipe.styles[0], name: words, credit: words }] },
  };
  const { copyright, features } = await geoJson({}, named);
  expect([copyright, features[0].properties.style]).toEqual([words, words]);

  const [tags, texts] = [[], []];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', (tag) => tags.push(tag.name));
  parser.on('text', (found) => texts.push(found));
  parser.write(await write({ format: 'svg' }, named)).close();
  expect(tags).not.toContain('script');
  expect(texts.join('')).toContain('</desc><script>"&\\  é');
  expect(tags.filter((tag) => tag === 'path')).toHaveLength(roads.size);
});

it.each([
  [{ area: [0, 0, 10] }, /not four numbers/],
  [{ area: [0, 0, NaN, 10] }, /not four numbers/],
  [{ area: [10, 0, 0, 10] }, /x0 must be less than x1/],
  [{ area: [0, 0, 1e9, 10] }, /over 1000 km/],
  [{ area: [2e9, 0, 2e9 + 10, 10] }, /km from the origin/],
  [{ format: 'toString' }, /no format "toString"/],
  [{ workers: 1.5 }, /workers is 1.5/],
  [{ pixels: 500 }, /only for png/],
  [{ tileSize: 2 }, /only for tmj/],
  [{ format: 'png', pixels: 9000 }, /from 64 to 6896/],
  [{ format: 'osm', metres: true }, /always in degrees/],
  [{ format: 'osm', area: [0, 0, 60_000, 60_000] }, /too large for osm.*50 by 50 km/],
  [{ format: 'glb', area: [0, 0, 20_000, 20_000] }, /too large for glb.*16 by 16 km/],
  [{ format: 'tmj', area: [0, 0, 9000, 100] }, /2250 by 25 tiles.*raise the tile size/],
  [{ format: 'tmj', tileSize: 3 }, /tile size is 3/],
  [{ format: 'tmj', tileSize: 8, layers: ['props'], area: [0, 0, 12_000, 12_000] }, /tmj with props/],
  [{ layers: ['roads', 'rivers'] }, /no layer "rivers"/],
])('refuses %j', async (options, cause) => {
  await expect(write(options)).rejects.toThrow(InputError);
  await expect(write(options)).rejects.toThrow(cause);
});

it('writes each building, lot, block and prop once, with its tags, and draws them', async () => {
  const layers = ['buildings', 'lots', 'blocks', 'props'];
  const square = [300, 300, 800, 800];
  const { features } = await geoJson({ layers, area: square, metres: true });
  const isIn = ([x, y]) => Math.min(x, y) >= 300 && Math.max(x, y) < 800;
  const { buildings, lots, blocks, props } = fabricOf(world, square);
  const inside = buildings.filter(({ footprint }) => isIn(footprint));
  const outlined = [...lots, ...blocks].filter(({ outline }) => isIn(outline));
  const count = inside.length + outlined.length + props.filter(({ x, y }) => isIn([x, y])).length;
  expect(features).toHaveLength(count);

  const [{ id, use, lot, footprint }] = inside;
  const { properties, geometry } = features.find((feature) => feature.id === id);
  expect(properties).toMatchObject({ building: use, 'addr:street': lot.address.street, lot: lot.id });
  expect(geometry.coordinates[0].flat()).toEqual([...footprint, ...footprint.slice(0, 2)]);
  expect((await write({ layers, area: square, format: 'svg' })).match(/ class="/g)).toHaveLength(count);
});
