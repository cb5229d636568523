import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../src/engine/core/basics/errors.js';
import { readMap } from '../../src/engine/io/maps/read-map.js';
import { fuzzing } from '../fuzz.js';
import { town } from './town.js';
import { bytes, toGeoJson, toOverpassJson, toPbf, toTiles, toXml } from './writers.js';

const settings = fuzzing(300, 20);

const small = town({ blocks: 2 });
const lake = {
  id: 1,
  tags: { type: 'multipolygon', natural: 'water' },
  members: [{ way: small.ways.at(-2), role: 'outer' }],
};
const map = { ...small, relations: [lake], bounds: small.box(0, 0, 150, 150) };
const [tile] = toTiles(map, 12);

/** The outcome must be a map of finite numbers, or a refusal on one line. */
async function expectMapOrRefusal(data) {
  const result = await readMap({ name: tile.name, data }).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/^\P{Cc}{20,1200}$/u);
  });
  if (!result) return;
  const { ways, water, waterways, parks, bounds = [], sourceKm } = result;
  expect(
    [ways.map((way) => way.points), water, waterways, parks, bounds, sourceKm].flat(4).every(Number.isFinite),
  ).toBe(true);
  expect(ways.length).toBeGreaterThan(0);
}

const edit = fc.record({
  at: fc.noBias(fc.nat()),
  removed: fc.oneof(fc.nat(3), fc.nat(3), fc.nat(5000)),
  added: fc.oneof(fc.uint8Array({ maxLength: 4 }), fc.constantFrom(new Uint8Array(40), new Uint8Array(9).fill(255))),
  keepsLength: fc.boolean(),
});

function edited(data, { at, removed, added, keepsLength }) {
  const start = at % (data.length + 1);
  return Buffer.concat([data.subarray(0, start), added, data.subarray(start + (keepsLength ? added.length : removed))]);
}

it.each(
  Object.entries({
    PBF: toPbf(map),
    'uncompressed PBF': toPbf(map, { packed: false }),
    'uncompressed PBF with plain nodes': toPbf(map, { packed: false, dense: false }),
    XML: bytes(toXml(map)),
    'Overpass JSON': bytes(toOverpassJson(map)),
    GeoJSON: bytes(toGeoJson(map)),
    'a vector tile': tile.data,
    gzip: gzipSync(toXml(map)),
    bzip2: readFileSync(new URL('../fixtures/town.osm.bz2', import.meta.url)),
  }),
)('survives damage to %s', (_, data) =>
  fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) =>
      expectMapOrRefusal(edits.reduce(edited, data)),
    ),
    settings,
  ),
);

it.each(Object.entries({ GeoJSON: toGeoJson(map), 'Overpass JSON': toOverpassJson(map, { inPlace: true }) }))(
  'survives any value in any place of %s',
  (_, text) => {
    const count = text.split('\n').length;
    const values = fc.oneof(
      fc.jsonValue({ maxDepth: 3 }),
      fc.constantFrom(null, [], [[]], { toString: 1 }, [{ toString: 1 }], 1e308),
    );
    const property = fc.asyncProperty(fc.noBias(fc.nat(count)), values, (place, value) => {
      let seen = 0;
      return expectMapOrRefusal(bytes(JSON.stringify(JSON.parse(text, (_, old) => (seen++ === place ? value : old)))));
    });
    return fc.assert(property, settings);
  },
);
