import { crc32, deflateSync, gzipSync } from 'node:zlib';
import { createWorld, encodeChunk, InputError, readHeightMap } from 'everstreet';
import { describe, expect, it } from 'vitest';
import { createLand } from '../../src/engine/layers/land/create-land.js';
import { ascii, BOUNDS, bytesOf, ISLAND, png, terrarium } from './terrain-files.js';

const heightMap = await readHeightMap(bytesOf(ascii()), { cellSize: 100 });
const landOf = (heightMap) => createLand({ seed: '', preset: 'region', flat: false, heightMap });
const middles = ISLAND.map((_, i) => [100 * ((i % 5) - 2), 100 * (Math.floor(i / 5) - 1.5)]);
const heightsOf = (map) => middles.map(([x, y]) => landOf(map).heightAt(x, y));

/** A PNG, by default of 8-bit grey, with whatever size and packed rows it is given. */
function rawPng(width, height, rows, { depth = 8, colourType = 0, interlace = 0, chunks = {} } = {}) {
  const number = (value) => Buffer.from(Uint32Array.of(value).buffer).reverse();
  const chunk = (type, ...parts) => {
    const body = Buffer.concat([Buffer.from(type), ...parts]);
    return [number(body.length - 4), body, number(crc32(body))];
  };
  const header = chunk('IHDR', number(width), number(height), Buffer.of(depth, colourType, 0, 0, interlace));
  return Buffer.concat([
    png(terrarium, 3).subarray(0, 8),
    ...header,
    ...Object.entries<number[]>(chunks).flatMap(([type, bytes]) => chunk(type, Buffer.from(bytes))),
    ...chunk('IDAT', deflateSync(rows)),
    ...chunk('IEND'),
  ]);
}

describe('readHeightMap', () => {
  it.each([
    ['an ESRI ASCII grid', bytesOf(ascii())],
    [
      'one in capitals with decimal commas, as UTF-16',
      Buffer.from(`\ufeff${ascii().toUpperCase().replaceAll('.', ',')}`, 'utf16le'),
    ],
    ['one packed with gzip', new Blob([gzipSync(ascii())])],
    ['terrarium', png(terrarium, 3)],
    ['terrarium with a clear sea', png((h) => (h ? [...terrarium(h), 255] : [0, 0, 0, 0]), 4)],
    ['16-bit grey', png((h) => Math.round((h / 400) * 65_535), 1, 16), { range: [0, 400] }],
    [
      'grey saved as colour, above a raised sea',
      png((h) => Array(3).fill(Math.round((h / 400) * 65_535)), 3, 16),
      { range: [50, 450], seaLevel: 50 },
    ],
  ])('reads %s', async (_, file, options = {}) => {
    expect(heightsOf(await readHeightMap(file, { cellSize: 100, ...options }))).toEqual(ISLAND);
  });

  it.each([
    [
      'grey',
      (h) => [h ? (16 * h) >> 8 : 255, h ? (16 * h) & 255 : 255],
      16,
      0,
      [255, 255],
      { range: [0, 65_535 / 16] },
    ],
    ['terrarium', (h) => (h ? terrarium(h) : [0, 0, 0]), 8, 2, [0, 0, 0, 0, 0, 0], {}],
  ])('takes the clear colour of %s for missing data', async (_, pixel, depth, colourType, tRNS, options) => {
    const rows = Buffer.from(ISLAND.flatMap((h, i) => [...(i % 5 ? [] : [0]), ...pixel(h)]));
    const file = rawPng(5, 4, rows, { depth, colourType, chunks: { tRNS } });
    expect(heightsOf(await readHeightMap(file, { cellSize: 100, ...options }))).toEqual(ISLAND);
  });

  it('sizes cells from degrees at their latitude, and from metres', async () => {
    const cell = { cellWidth: expect.closeTo(1112, 0), cellHeight: expect.closeTo(1112, 0) };
    expect(await readHeightMap(bytesOf(ascii()))).toMatchObject(cell);
    expect(await readHeightMap(png(terrarium, 3), { bounds: BOUNDS })).toMatchObject(cell);
    expect(await readHeightMap(bytesOf(ascii('xllcenter 25\nyllcenter 25\ncellsize 50')))).toMatchObject({
      cellWidth: 50,
      source: { units: 'metres', bounds: [0, 0, 250, 200] },
    });
  });

  const grey = { cellSize: 10, range: [1, 9] };
  it.each([
    [/it is empty/, bytesOf('')],
    [/neither a PNG nor an ESRI/, bytesOf('II*\0')],
    [/19 heights.*5 by 4/, bytesOf(ascii(undefined, ISLAND.slice(1)))],
    [/"high" at line 9/, bytesOf(ascii().replace('300', 'high'))],
    [/no cellsize/, bytesOf(ascii('xllcorner 0\nyllcorner 0'))],
    [/height of 32767 m in row 2/, bytesOf(ascii().replace('300', '32767'))],
    [/none of it stands above/, bytesOf(ascii()), { seaLevel: 300 }],
    [/cells are -5.00 by -5.00 m/, bytesOf(ascii('xllcorner 1000\nyllcorner 0\ncellsize -5'))],
    [/bounds in degrees, or its cell size/, png(terrarium, 3)],
    [/is grey.*Give the range/, png((h) => h / 2, 1), { cellSize: 10 }],
    [
      /only 4 bits to a pixel/,
      rawPng(2, 2, Buffer.alloc(6), { depth: 4, colourType: 3, interlace: 1, chunks: { PLTE: [9, 9, 9] } }),
      grey,
    ],
    [/in colour/, png(terrarium, 3), grey],
    [/neither grey nor terrarium/, png((h) => [1, 134, h], 3), { cellSize: 10 }],
    [/cut short/, png(terrarium, 3).subarray(0, 60), { cellSize: 10 }],
    [/cut short/, rawPng(5, 4, Buffer.alloc(12)), grey],
    [/damaged/, rawPng(5, 4, Buffer.alloc(50_000_000)), grey],
    [/60000 by 60000 cells/, rawPng(60_000, 60_000, Buffer.alloc(9)), grey],
  ])('refuses a file by name: %s', async (cause, data, options = {}) => {
    const reading = readHeightMap({ name: 'hill.dat', data }, options);
    await expect(reading).rejects.toThrow(InputError);
    await expect(reading).rejects.toThrow(/^Cannot read the height map hill.dat: /);
    await expect(reading).rejects.toThrow(cause);
  });

  it('refuses bad options', async () => {
    await expect(readHeightMap(bytesOf(ascii()), { bounds: [0, 5, 1, 4] })).rejects.toThrow(/bounds must enclose/);
    await expect(readHeightMap(bytesOf(ascii()), { cellsize: 5 })).rejects.toThrow(/cellsize is not one of/);
  });
});

describe('a height map in a recipe', () => {
  it('has water in its sea cells and all round, and land in the others', () => {
    const land = landOf(heightMap);
    expect(middles.map(([x, y]) => land.shoreAt(x, y) > 0)).toEqual(ISLAND.map(Boolean));
    expect([land.shoreAt(-1e8, 7), land.heightAt(-1e8, 7)]).toEqual([-400, 0]);
  });

  it('slopes down to the sea from land at its edge', async () => {
    const land = landOf(await readHeightMap(bytesOf(ascii(undefined, Array(20).fill(90))), { cellSize: 100 }));
    expect([200, 500, 900].map((x) => land.heightAt(x, 0))).toEqual([90, 45, 0]);
  });

  it('survives JSON, and is in the key', async () => {
    const recipe = { seed: 1, styles: ['hillside'], heightMap };
    const [world, saved] = [await createWorld(recipe), await createWorld(JSON.parse(JSON.stringify(recipe)))];
    expect([saved.key, encodeChunk(saved.chunk(0, -1))]).toEqual([world.key, encodeChunk(world.chunk(0, -1))]);
    expect(Math.max(...world.chunk(0, -1).land.height)).toBeGreaterThan(280);
    expect((await createWorld({ ...recipe, heightMap: { ...heightMap, cellWidth: 101 } })).key).not.toBe(world.key);
  });

  it('moves a settlement in the sea to the shore, or names it if that is far', async () => {
    const settle = (x) =>
      createWorld({
        seed: 1,
        styles: ['hillside'],
        heightMap: { ...heightMap, cellWidth: 500, cellHeight: 500 },
        settlements: [{ name: 'Wet', x, y: 0, population: 9 }],
      });
    expect((await settle(1000)).nearestSettlement(0, 0)).toMatchObject({
      name: 'Wet',
      x: expect.toSatisfy((x) => x < 800),
    });
    await expect(settle(50_000)).rejects.toThrow(/"Wet", lies in water/);
  });

  it.each([
    [/heightMap.version must be 1 .*newer/, { heightMap: { ...heightMap, version: 2 } }],
    [/heightMap.data is damaged/, { heightMap: { ...heightMap, data: '!' } }],
    [/does not hold 5 by 5/, { heightMap: { ...heightMap, rows: 5 } }],
    [/heightMap must be what readHeightMap gives/, { heightMap: 'corsica.png' }],
    [/flat and heightMap/, { heightMap, flat: true }],
  ])('is refused: %s', async (cause, fields) => {
    await expect(createWorld({ seed: 1, styles: ['hillside'], ...fields })).rejects.toThrow(cause);
  });
});
