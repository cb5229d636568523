import { expect, it, vi } from 'vitest';
import { createWorld, InputError, learnStyle } from 'everstreet';
import { town, townKm } from './town.js';
import { bytes, toGeoJson, toPbf, toXml } from './writers.js';

const map = town({ blocks: 20 });

it('learns a style, named after its file, that a world can grow from', async () => {
  const [onProgress, onSummary] = [vi.fn(), vi.fn()];
  const style = await learnStyle(new File([toPbf(map)], 'home.osm.pbf'), { onProgress, onSummary });
  expect(style.name).toBe('home');
  expect(onProgress).toHaveBeenLastCalledWith(1);
  expect(onSummary).toHaveBeenCalledExactlyOnceWith({
    sourceKm: expect.closeTo(townKm(20), 0),
    patches: expect.any(Number),
  });
  const world = await createWorld({ seed: 1, styles: [JSON.parse(JSON.stringify(style))] });
  expect(world.chunk(0, 0).roads.id.length).toBeGreaterThan(0);
});

it('learns the same style from every form', async () => {
  const options = { name: 'Home', credit: 'Surveyed by us' };
  const style = await learnStyle(toPbf(map), options);
  expect(style).toMatchObject(options);
  for (const text of [toXml(map, { waysFirst: true }), toGeoJson(map)])
    expect(await learnStyle(bytes(text), options)).toEqual(style);
});

it.each([
  ['too small', town({ blocks: 1 }), townKm(1)],
  ['without streets', { ...map, ways: [] }, 0],
])('gives the summary of a map that is %s, and then refuses it', async (_, small, km) => {
  const onSummary = vi.fn();
  await expect(learnStyle(toPbf(small), { onSummary })).rejects.toThrow(InputError);
  expect(onSummary.mock.calls[0][0].sourceKm).toBeCloseTo(km, 1);
});

it.each([{ name: '' }, { credit: 1 }, { pedestrian: 'yes' }, { drivingSide: 'middle' }])(
  'refuses the option %j',
  (options) => expect(learnStyle(toPbf(map), options)).rejects.toThrow(`The option ${Object.keys(options)} must be`),
);

it.each([
  ['St. Gallen.osm.pbf', 'St. Gallen'],
  ['maps.d/Washington, D.C..OSM.bz2', 'Washington, D.C.'],
  ['town-2.5km.geojson', 'town-2.5km'],
  ['St.Gallen', 'St.Gallen'],
  ['home.dat', 'home'],
  ['.osm', 'custom'],
])('names the style of %s "%s"', async (name, expected) => {
  expect((await learnStyle({ name, data: toPbf(map) })).name).toBe(expected);
});
