import { SaxesParser } from 'saxes';
import { expect, it } from 'vitest';
import { readMap } from '../../src/engine/io/maps/read-map.js';
import { bytesOf, lakeAsOsm, NAME, valley } from './support.js';

const area = [-300, -400, 1900, 400];
const layers = ['roads', 'buildings', 'land', 'settlements', 'props'];
let summary;
const osm = await bytesOf(valley, { area, layers, format: 'osm', onSummary: (found) => (summary = found) });

const lakeOsm = await lakeAsOsm();

function elementsOf(bytes) {
  const elements = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    if (name === 'tag') elements.at(-1).tags[attributes.k] = attributes.v;
    else if (name === 'nd' || name === 'member') elements.at(-1).parts.push(attributes);
    else elements.push({ type: name, ...attributes, tags: {}, parts: [] });
  });
  parser.write(bytes.toString()).close();
  return elements;
}

it('is read back as a map with all its road, joined at shared nodes', async () => {
  expect((await readMap(osm)).sourceKm / summary.roadKm).toBeCloseTo(1, 2);
  const elements = elementsOf(osm);
  const places = new Map(
    elements.filter(({ type }) => type === 'node').map(({ id, lat, lon }) => [id, `${lat} ${lon}`]),
  );
  const ends = elements
    .filter(({ type, tags }) => type === 'way' && tags.highway)
    .flatMap(({ parts }) => [parts[0].ref, parts.at(-1).ref]);
  expect(new Set(ends).size).toBe(new Set(ends.map((id) => places.get(id))).size);
  expect(new Set(ends).size).toBeLessThan(0.7 * ends.length);
  const keys = elements.flatMap(({ tags }) => Object.keys(tags));
  expect([...new Set(keys)]).toEqual(expect.arrayContaining(['bridge', 'tunnel', 'building', 'natural', 'leaf_type']));
  expect(elements.find(({ tags }) => tags.place).tags.name).toBe(NAME);
});

it('writes a lake with an island as a multipolygon of ways that are short enough', () => {
  const elements = elementsOf(lakeOsm);
  expect(elements[0].copyright).toBe(NAME);
  const { parts } = elements.find(({ type, tags }) => type === 'relation' && tags.natural === 'water');
  const waysOf = (wanted) =>
    parts
      .filter(({ role }) => role === wanted)
      .map(({ ref }) => elements.find(({ type, id }) => type === 'way' && id === ref).parts.map((node) => node.ref));
  const [outer, inner] = [waysOf('outer'), waysOf('inner')];
  expect(outer.length).toBeGreaterThan(1);
  expect(inner.length).toBeGreaterThan(0);
  expect(outer.map((way) => way[0])).toEqual(outer.map((_, i) => outer.at(i - 1).at(-1)));
  expect(Math.max(...[...outer, ...inner].map((way) => way.length))).toBe(2000);
});

it('gives every element the same time and user', () => {
  const elements = [osm, lakeOsm].flatMap(elementsOf).filter(({ id }) => id);
  expect(new Set(elements.map(({ timestamp, user }) => `${timestamp} ${user}`))).toEqual(
    new Set(['2000-01-01T00:00:00Z Everstreet']),
  );
});
