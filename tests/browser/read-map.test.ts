import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { learnStyle } from 'everstreet';
import { town } from '../maps/town.js';
import { bytes, toGeoJson, toPbf, toTiles, toXml } from '../maps/writers.js';
import { describeInBrowser, startBuiltPage } from './browser.js';

describeInBrowser('learning in Chromium', () => {
  let site, page;
  beforeAll(async () => {
    site = await startBuiltPage('tests/browser/pages/learn.html');
    ({ page } = await site.open('tests/browser/pages/learn.html'));
  });
  afterAll(() => site?.close());

  const map = town({ blocks: 12 });
  const one = (data) => [{ name: 'town', data }];
  const learnInPage = (files) =>
    page.evaluate(
      (files) => globalThis.learnStyle(files.map(({ name, data }) => new File([Uint8Array.from(data)], name))),
      files.map(({ name, data }) => ({ name, data: [...data] })),
    );

  it.each(
    Object.entries({
      PBF: one(toPbf(map)),
      'XML in gzip': one(gzipSync(toXml(map))),
      'XML in bzip2': one(readFileSync(new URL('../fixtures/town.osm.bz2', import.meta.url))),
      GeoJSON: one(bytes(toGeoJson(map))),
      'vector tiles': toTiles(map, 15),
    }),
  )('gives the same style as Node from %s', async (_, files) => {
    expect(await learnInPage(files)).toEqual(await learnStyle(files));
  });

  it('refuses gzip that is cut short', async () => {
    await expect(learnInPage(one(gzipSync(toXml(map)).subarray(0, 900)))).rejects.toThrow('gzip data is cut short');
  });
});
