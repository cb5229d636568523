import { describeStyle, learnStyle } from 'everstreet';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fuzzing, unlessRefused } from '../fuzz.js';
import { town } from './town.js';
import { bytes, toXml } from './writers.js';

/** Of processor time, for a map that takes a tenth of one unharmed. */
const MOST_SECONDS = 20;

const map = town({ blocks: 9 });
const degrees = fc
  .tuple(fc.constantFrom(0, 1e-7, 1e-4, 1e-3, 0.01, 0.1, 1, 8, 44), fc.constantFrom(-1, 1))
  .map(([size, sign]) => size * sign);
const index = (list) => fc.noBias(fc.nat(list.length - 1));
const TAGS = [
  { junction: 'roundabout' },
  { oneway: '-1' },
  { lanes: '99' },
  { bridge: 'yes' },
  { highway: 'motorway' },
];

/** A run of nodes is shifted or heaped on its first, or a way is tagged anew. */
const harm = fc.oneof(
  fc.record({
    first: index(map.nodes),
    count: fc.constantFrom(1, 2, 10, 50),
    east: degrees,
    north: degrees,
    heaps: fc.boolean(),
  }),
  fc.record({ way: index(map.ways), tags: fc.constantFrom(...TAGS) }),
);

function harmed(harms) {
  const copy = structuredClone({ nodes: map.nodes, ways: map.ways, relations: [] });
  for (const { way, tags, first, count, east, north, heaps } of harms) {
    if (tags) Object.assign(copy.ways[way].tags, tags);
    const moved = tags ? [] : copy.nodes.slice(first, first + count);
    const places = moved
      .map((node) => (heaps ? moved[0] : node))
      .map(({ lon, lat }) => ({ lon: lon + east, lat: lat + north }));
    moved.forEach((node, i) => Object.assign(node, places[i]));
  }
  return bytes(toXml(copy));
}

it('learns a sound style from a map that is well formed but senseless, or refuses it', async () => {
  let learned = 0;
  const property = fc.asyncProperty(fc.array(harm, { minLength: 1, maxLength: 4 }), async (harms) => {
    const start = process.cpuUsage();
    const style = await unlessRefused(() => learnStyle(harmed(harms)));
    expect(process.cpuUsage(start).user / 1e6).toBeLessThan(MOST_SECONDS);
    if (style) expect(describeStyle(style).km).toBeGreaterThan(0);
    if (style) learned++;
  });
  await fc.assert(property, { ...fuzzing(20), endOnFailure: true });
  expect(learned).toBeGreaterThan(5);
});
