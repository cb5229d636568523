import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { readMap } from '../../src/engine/io/maps/read-map.js';
import { town, townKm } from './town.js';
import { toTiles, vectorTile } from './writers.js';

/** The ends of ways that meet no other way. */
function looseEnds({ ways }) {
  const uses = new Map();
  for (const { points } of ways)
    for (let i = 0; i < points.length; i += 2) {
      const key = `${points[i]},${points[i + 1]}`;
      uses.set(key, (uses.get(key) ?? 0) + (i === 0 || i === points.length - 2 ? 1 : 2));
    }
  return [...uses.values()].filter((count) => count === 1).length;
}

const line = (...points) => ({ tags: { highway: 'residential' }, type: 2, points });
const tile = (name, ...features) => ({ name, data: vectorTile(features) });

it.each([10, 179.997])('reads each road once from tiles with a margin, at longitude %d', async (lon) => {
  const tiles = toTiles(town({ lon }), 16);
  expect(tiles.length).toBeGreaterThanOrEqual(4);
  const map = await readMap(tiles);
  expect(map.sourceKm).toBeCloseTo(townKm(), 1);
  expect(looseEnds(map)).toBe(0);
  expect(map.parks.length).toBeGreaterThan(0);
  expect(
    await readMap(tiles.toReversed().map(({ name, data }) => ({ name: `${name}.gz`, data: gzipSync(data) }))),
  ).toEqual(map);
});

it('joins the halves of a road that two tiles rounded apart, but not two different roads', async () => {
  const west = tile('14-100-5000.mvt', line([3000, 50], [4096, 100]), line([3000, 900], [4096, 900]));
  const east = tile('14-101-5000.mvt', line([0, 102], [1000, 150]), line([0, 930], [1000, 930]));
  expect(looseEnds(await readMap([west, east]))).toBe(6);
});

it('refuses a tile whose name does not place it', async () => {
  for (const name of [undefined, 'town.mvt', '2-9-9.mvt'])
    await expect(readMap(tile(name, line([0, 0], [9, 9])))).rejects.toThrow(/vector tile.*14-8185-5449/);
});

it('refuses tiles of two zooms', async () => {
  const tiles = ['14-1-1.mvt', '15-2-2.mvt'].map((name) => tile(name, line([0, 0], [9, 9])));
  await expect(readMap(tiles)).rejects.toThrow(/15-2-2.mvt: it is of zoom 15, and an earlier tile of zoom 14/);
});

it("says what a tile has in place of OpenStreetMap's tags", async () => {
  const styled = tile('14-1-1.mvt', { ...line([0, 0], [9, 9]), tags: { class: 'minor' } });
  await expect(readMap(styled)).rejects.toThrow('1 × line with no highway tag (it has class)');
});
