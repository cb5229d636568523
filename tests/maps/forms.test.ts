import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { readMap } from '../../src/engine/io/maps/read-map.js';
import { osmBuilder, square, town, townKm } from './town.js';
import { bytes, collection, toFeatures, toGeoJson, toOverpassJson, toPbf, toXml } from './writers.js';

const map = town();
const reference = await readMap(toPbf(map));
const utf16 = (text) => Buffer.from(text, 'utf16le');
const texts = { XML: toXml(map), 'Overpass JSON': toOverpassJson(map), GeoJSON: toGeoJson(map) };
const withProperties = (change) => toFeatures(map).map((it) => ({ ...it, properties: change(it.properties) }));

it('reads the streets, the park and the pond of a town', () => {
  expect(reference.sourceKm).toBeCloseTo(townKm(), 1);
  expect(reference.ways.map((way) => way.kind)).toEqual([
    ...Array(4).fill('secondary'),
    ...Array(10).fill('residential'),
  ]);
  expect([reference.parks.length, reference.water.length, reference.waterways.length]).toEqual([1, 1, 0]);
  expect(reference.bounds).toBeUndefined();
});

describe('gives the very same map from', () => {
  const lines = toFeatures(map).map((feature) => JSON.stringify(feature));
  const turned = ({ geometry, ...rest }) => ({
    ...rest,
    geometry: { ...geometry, coordinates: geometry.coordinates.toReversed() },
  });
  const backAgain = toFeatures(map).filter(({ properties }) => properties.highway && !properties.oneway);
  const hstore = (tags) =>
    Object.entries(tags)
      .map(([key, value]) => `"${key}"=>"${value}"`)
      .join();

  it.each(
    Object.entries({
      'PBF with plain nodes': toPbf(map, { dense: false }),
      'PBF that is not compressed': toPbf(map, { packed: false }),
      'PBF with positions in its ways': toPbf(map, { inPlace: true }),
      'XML with ways before nodes': bytes(toXml(map, { waysFirst: true })),
      'XML with positions in its ways': bytes(toXml(map, { inPlace: true })),
      'XML with upper-case names': bytes(
        texts.XML.replace(/<\/?\w+| (k|v|id|ref|lat|lon)=/g, (name) => name.toUpperCase()),
      ),
      'JSON with positions in its ways': bytes(toOverpassJson(map, { inPlace: true })),
      'GeoJSON in the opposite order': bytes(collection(toFeatures(map).reverse())),
      'GeoJSON with an edge for each direction': bytes(collection([...toFeatures(map), ...backAgain.map(turned)])),
      'GeoJSON with a tags object': bytes(collection(withProperties((tags) => ({ tags })))),
      "GeoJSON with GDAL's other_tags": bytes(collection(withProperties((tags) => ({ other_tags: hstore(tags) })))),
      'GeoJSON that names WGS 84': bytes(
        collection(toFeatures(map), { crs: { properties: { name: 'urn:ogc:def:crs:EPSG::4326' } } }),
      ),
      'a bare list of features': bytes(`[${lines}]`),
      'one feature a line': bytes(lines.join('\n')),
      'a GeoJSON text sequence': bytes(lines.map((line) => `\x1e${line}\n`).join('')),
      'gzip round PBF': gzipSync(toPbf(map)),
      'gzip twice': gzipSync(gzipSync(texts.XML)),
      'gzip in two members': Buffer.concat(
        [texts.XML.slice(0, 999), texts.XML.slice(999)].map((part) => gzipSync(part)),
      ),
      bzip2: readFileSync(new URL('../fixtures/town.osm.bz2', import.meta.url)),
    }),
  )('%s', async (_, data) => expect(await readMap(data)).toEqual(reference));

  describe.each(Object.entries(texts))('%s', (_, text) => {
    it.each(
      Object.entries({
        'as it is': bytes(text),
        'with a byte-order mark': bytes(`\ufeff${text}`),
        'after blank lines': bytes(`\n \n${text}`),
        'as UTF-16': utf16(`\ufeff${text}`),
        'as big-endian UTF-16': utf16(`\ufeff${text}`).swap16(),
        'as UTF-16 with no mark': utf16(text),
        'in Latin-1': Buffer.from(text, 'latin1'),
        'with CRLF': bytes(text.replaceAll('\n', '\r\n')),
        'with CR': bytes(text.replaceAll('\n', '\r')),
        'with upper-case tags': bytes(
          text.replace(/highway|residential|oneway|yes|park/g, (word) => word.toUpperCase()),
        ),
        'in gzip': gzipSync(text),
      }),
    )('%s', async (_, data) => expect(await readMap(data)).toEqual(reference));
  });
});

it('takes a roundabout from a polygon only when no line gives its true direction', async () => {
  const osm = osmBuilder();
  osm.way({ highway: 'primary', junction: 'roundabout' }, ...square(0, 0, 50));
  const [line] = toFeatures(osm.build());
  const polygon = { ...line, geometry: { type: 'Polygon', coordinates: [line.geometry.coordinates.toReversed()] } };
  const read = (...features) => readMap(bytes(collection(features)));
  expect(await read(polygon, line)).toEqual(await read(line));
  expect((await read(polygon)).sourceKm).toBeCloseTo(0.2, 2);
});

describe('sources', () => {
  const dribble = (data) =>
    Readable.from(Array.from({ length: Math.ceil(data.length / 7) }, (_, i) => data.subarray(7 * i, 7 * i + 7)));

  it('may be a buffer, a blob, a file or a stream', async () => {
    const data = Uint8Array.from(toPbf(map));
    for (const source of [data.buffer, new Blob([data]), new File([data], 'wrong.txt'), new Blob([data]).stream()])
      expect(await readMap(source)).toEqual(reference);
  });

  it('may arrive a few bytes at a time', async () => {
    for (const data of [toPbf(map), utf16(texts.XML), bytes(texts.GeoJSON), gzipSync(texts.XML)])
      expect(await readMap(dribble(data))).toEqual(reference);
  });

  it('may be several files of different forms that overlap', async () => {
    const [first, second] = [map.ways.slice(0, 10), map.ways.slice(5)].map((ways) => ({ ...map, ways }));
    expect(await readMap([toPbf(first), bytes(toGeoJson(second))])).toEqual(reference);
  });

  it('may reuse ids from one file to the next', async () => {
    const files = [10, 10.01].map((lon) => toPbf(town({ lon })));
    expect((await readMap(files)).sourceKm).toBeCloseTo(2 * townKm(), 1);
  });

  it('report progress over all files', async () => {
    const data = bytes(toXml(town({ blocks: 70 })));
    const reports = [];
    await readMap([data, data], { onProgress: (...report) => reports.push(report) });
    expect(reports.length).toBeGreaterThan(3);
    expect(reports).toEqual(reports.toSorted((a, b) => a[0] - b[0]));
    expect(reports.at(-1)).toEqual([2 * data.length, 2 * data.length]);
  });
});

describe('OpenStreetMap elements', () => {
  it('are left out once deleted', async () => {
    const xml = texts.XML.replace('<way id="1"', "$& action='delete'").replace('<way id="2"', '$& visible="false"');
    expect((await readMap(bytes(xml))).ways).toHaveLength(reference.ways.length - 2);
  });

  it('lose only the segments beside a missing node', async () => {
    const centre = map.ways[6].nodes[3];
    const clipped = await readMap(toPbf({ ...map, nodes: map.nodes.filter((node) => node !== centre) }));
    expect(reference.sourceKm - clipped.sourceKm).toBeCloseTo(0.4, 2);
  });

  function lakes() {
    const osm = osmBuilder();
    osm.way({ highway: 'residential' }, [-100, -100], [2000, 1000]);
    const [a, b, c, d] = square(0, 0, 900);
    const pieces = [osm.way({}, a, b), osm.way({}, a, d, c), osm.way({}, ...square(1000, 0, 400)), osm.way({}, b, c)];
    osm.relation({ type: 'multipolygon', natural: 'water' }, [
      { way: osm.way({}, ...square(1100, 100, 50)), role: 'inner' },
      ...pieces.map((way) => ({ way, role: 'outer' })),
    ]);
    return osm.build();
  }

  it('make a multipolygon from pieces in any direction, with each hole in its own outline', async () => {
    const { water } = await readMap(toPbf(lakes()));
    const side = (ring) =>
      Math.round((Math.max(...ring.filter((_, i) => i % 2)) - Math.min(...ring.filter((_, i) => i % 2))) / 10) * 10;
    expect(water.map((polygon) => polygon.map(side))).toEqual([[900], [400, 50]]);
    for (const inPlace of [false, true])
      for (const write of [toXml, toOverpassJson])
        expect((await readMap(bytes(write(lakes(), { inPlace })))).water).toEqual(water);
  });

  it('keep what there is of a clipped lake as a shore', async () => {
    const whole = lakes();
    const { water, waterways } = await readMap(toPbf({ ...whole, ways: whole.ways.toSpliced(1, 1) }));
    expect(water).toHaveLength(1);
    expect(waterways.map((line) => line.length / 2)).toEqual([4]);
  });
});
