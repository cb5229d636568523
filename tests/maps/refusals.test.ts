import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { GIB } from '../../src/engine/io/maps/data/limits.js';
import { readMap } from '../../src/engine/io/maps/read-map.js';
import { town } from './town.js';
import { bytes, collection, message, pbfBlob, toGeoJson, toPbf, toXml } from './writers.js';
import { endless, refusal } from './refusal.js';

const map = town();
const half = (data) => data.slice(0, data.length / 2);
const road = (...coordinates) => ({
  type: 'Feature',
  properties: { highway: 'primary' },
  geometry: { type: 'LineString', coordinates },
});
const only = (test) => toXml({ ...map, ways: map.ways.filter(({ tags }) => test(tags)) });

it.each([
  ['an empty file', '', /it is empty/],
  ['a blank file', ' \n', /it is blank/],
  ['a zip archive', 'PK\x03\x04....', /zip archive. Unpack it/],
  ['plain text', 'You requested too many nodes', /text that starts "You requested too many nodes"/],
  ['noise', Uint8Array.of(7, 200, 3, 1, 250), /unknown binary form/],
  ['a web page', '<!DOCTYPE html><p>429<br>', /web page/],
  ['a change file', '<osmChange/>', /list of changes/],
  ['other XML', '<rss/>', /root is "rss"/],
  ['other JSON', '{"name":"x"}', /neither GeoJSON.*"name"/],
  ['TopoJSON', '{"type":"Topology","arcs":[]}', /TopoJSON/],
  ['cut XML', half(toXml(map)), /XML is cut short at line \d+/],
  ['cut JSON', half(toGeoJson(map)), /JSON is cut short after byte \d+/],
  ['cut PBF', half(toPbf(map)), /cut short at byte \d+/],
  ['cut gzip', half(gzipSync(toXml(map))), /gzip data is cut short/],
  ['cut bzip2', 'BZh91AY&SY', /bzip2 data is cut short/],
  ['broken XML', '<osm>\n<node id="1"></way></osm>', /XML is damaged at line 2/],
  ['broken JSON', '{"features": [,]}', /JSON is damaged after byte 14/],
  ['PBF with a changed byte', toPbf(map).map((byte, i) => (i === 300 ? ~byte : byte)), /damaged/],
  ['a history file', pbfBlob('OSMHeader', message([4, 'String', 'HistoricalInformation'])), /history file/],
  ['a decimal comma', '<osm><node id="7" lat="45,1" lon="3"/></osm>', /lat of node 7 is "45,1", not a number/],
  ['a node off the globe', '<osm><node id="7" lat="95" lon="3"/></osm>', /latitude 95, which is not on the globe/],
  [
    'a failed query in XML',
    toXml(map).replace('</osm>', '<remark> runtime error: timed out </remark>$&'),
    /Overpass gave up/,
  ],
  ['a failed query in JSON', '{"elements":[],"remark":"runtime error: timed out"}', /Overpass gave up/],
  [
    'a named projection',
    collection([], { crs: { properties: { name: 'EPSG:3857' } } }),
    /projected system "EPSG:3857"/,
  ],
  ['metres with no name', collection([road([448000, 5411000], [448100, 5411000])]), /projected metres.*EPSG:4326/],
  ['latitude first', collection([road([35.6, 139.7], [35.7, 139.7])]), /longitude first/],
  ['a position that is no position', collection([road([1, 2], [null, 2])]), /\[null,2\]/],
  ['deep XML', `<osm>${'<a>'.repeat(99)}`, /nested more than 64 deep/],
  ['deep JSON', '['.repeat(99), /nested more than 64 deep/],
  ['gzip within gzip within gzip', gzipSync(gzipSync(gzipSync('<osm/>'))), /packed more than 2 times/],
])('refuses %s, naming the file and the cause', async (_, data, cause) => {
  const text = await refusal({ name: 'home.map', data: typeof data === 'string' ? bytes(data) : data });
  expect(text).toMatch(/^Cannot read home.map: /);
  expect(text).toMatch(cause);
});

describe('a map with no streets', () => {
  it('says what it holds instead', async () => {
    const text = await refusal(bytes(only((tags) => !tags.highway || tags.highway === 'footway')));
    expect(text).toMatch(/no streets. It holds \d+ × node, 1 × way tagged highway=footway, .* 1 × building/);
  });

  it('says so when only the nodes are missing', async () => {
    expect(await refusal(toPbf({ ...map, nodes: [] }))).toMatch(/streets \(14\) but not the positions of their nodes/);
  });

  it('says where its streets are when the box misses them', async () => {
    expect(await refusal(toPbf(map), { bbox: [45, 10, 45.1, 10.1] })).toMatch(/streets lie in 10.0000,45.0000,10.0076/);
  });

  it('points to the pedestrian option when that would help', async () => {
    const data = bytes(only((tags) => tags.highway === 'footway').replace('footway', 'pedestrian'));
    expect(await refusal(data)).toMatch(/only pedestrian streets/);
    expect((await readMap(data, { pedestrian: true })).ways).toHaveLength(1);
  });
});

it.each([
  [[10, 46, 11, 45]],
  [[11, 45, 10, 46]],
  [[10, 45, 11]],
  [[10, 45, 11, NaN]],
  [[0, 0, 500, 500]],
  ['10,45,11,46'],
])('refuses the bounding box %j', async (bbox) =>
  expect(await refusal(toPbf(map), { bbox })).toMatch(/is not west,south,east,north/),
);

it('refuses what is not the content of a file', async () => {
  expect(await refusal('paris.osm.pbf')).toMatch(/content of its file.*This is a string/);
  expect(await refusal([])).toMatch(/No map was given/);
  expect(await refusal(Readable.from(['<osm/>']))).toMatch(/strings, not bytes/);
});

it('names the file at fault among several', async () => {
  expect(await refusal([toPbf(map), bytes('')])).toMatch(/^Cannot read map 2/);
});

it('passes on the failure of a stream, even through gzip', async () => {
  async function* failing() {
    yield half(gzipSync(toXml(town({ blocks: 40 }))));
    throw new Error('connection lost');
  }
  await expect(readMap(failing())).rejects.toThrow('connection lost');
});

describe('limits', () => {
  it('refuse a file that is too large without reading it', async () => {
    const source = endless(bytes('<osm>'), bytes(' '));
    expect(await refusal({ data: source.data, size: 17 * GIB })).toMatch(/limit of 16 GiB/);
    expect(source.bytesRead).toBe(0);
  });

  it('refuse a PBF block that claims to be huge', async () => {
    const header = message([1, 'String', 'OSMHeader'], [3, 'Varint', 2 ** 40]);
    expect(await refusal(Uint8Array.of(0, 0, 0, header.length, ...header))).toMatch(/larger than the limit/);
  });

  it('refuse streets that span a continent, unless a box picks one town', async () => {
    const files = [toPbf(map), toPbf(town({ lon: 40 }))];
    expect(await refusal(files)).toMatch(/span more than the limit of 1000 km/);
    expect((await readMap(files, { bbox: [9, 44, 11, 46] })).ways).toHaveLength(14);
  });
});
