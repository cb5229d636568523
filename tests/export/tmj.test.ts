import { chunkTiles, SURFACES } from 'everstreet';
import { decode } from 'fast-png';
import { expect, it } from 'vitest';
import { bytesOf, NAME, valley } from './support.js';

const area = [-101, -50, 90, 61];
const write = async (options) => JSON.parse(await bytesOf(valley, { area, format: 'tmj', ...options }));
const valuesOf = ({ properties }) => Object.fromEntries(properties.map(({ name, value }) => [name, value]));
const surfacesOf = ({ layers, tilesets: [{ tiles }] }) =>
  layers[0].data.map((tile) => tile && valuesOf(tiles[tile - 1]).surface);

it("holds the chunks' own tiles, out to whole tiles, with a tileset and names as text", async () => {
  let picture;
  const map = await write({ tileSize: 2, saveTileset: async (png) => ((picture = decode(png)), 'tiles.png') });
  expect([map.width, map.height, valuesOf(map)]).toMatchObject([96, 56, { west: -102, north: -50, tileSize: 2 }]);
  expect(map.tilesets).toMatchObject([{ image: 'tiles.png', imagewidth: picture.width, imageheight: picture.height }]);
  const chunks = [-1, 0].map((y) => [-1, 0].map((x) => chunkTiles(valley.chunk(x, y), 2).surface));
  const expected = Array.from({ length: 96 * 56 }, (_, at) => {
    const [column, row] = [(at % 96) - 51 + 256, Math.floor(at / 96) - 25 + 256];
    return SURFACES[chunks[row >> 8][column >> 8][(row % 256) * 256 + (column % 256)]];
  });
  expect(surfacesOf(map)).toEqual(expected);
  expect(map.layers[1].objects).toMatchObject([{ name: NAME, x: 51 * 16, y: 25 * 16 }]);
});

it('leaves out the layers that are not asked for, and gives each object an id', async () => {
  const map = await write({ layers: ['roads', 'props', 'settlements'] });
  expect(new Set(surfacesOf(map))).toEqual(new Set([0, 'road', 'pavement']));
  const objects = map.layers.flatMap((layer) => layer.objects ?? []);
  expect(objects.map(({ type }) => type)).toContain('lamp');
  expect([...objects.map(({ id }) => id), map.nextobjectid]).toEqual(
    [...objects.keys(), objects.length].map((i) => i + 1),
  );
});

it('holds its tileset as a data URL if it cannot save it, and then says what Tiled needs', async () => {
  let picture;
  const saved = await write({ saveTileset: (png) => ((picture = Buffer.from(png)), 'tiles.png') });
  const alone = await write();
  expect(alone.tilesets[0].image).toBe(`data:image/png;base64,${picture.toString('base64')}`);
  expect(valuesOf(alone)).toEqual({ ...valuesOf(saved), note: expect.stringMatching(/Tiled.*saveTileset/) });
  expect(valuesOf(saved)).not.toHaveProperty('note');
});
