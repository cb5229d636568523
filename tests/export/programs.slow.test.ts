// Opens the exports in the programs that their users have.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { decode } from 'fast-png';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeWith, findProgram } from '../programs.js';
import { bytesOf, lakeAsOsm, NAME, valley } from './support.js';

const OSMIUM = findProgram('Osmium', 'OSMIUM', ['osmium']);
const OSMOSIS = findProgram('Osmosis', 'OSMOSIS', ['osmosis']);
const OGRINFO = findProgram("GDAL's ogrinfo", 'OGRINFO', ['ogrinfo']);
const TILED = findProgram("Tiled's tmxrasterizer", 'TMXRASTERIZER', ['tmxrasterizer']);

const area = [-300, -400, 1900, 400];
const layers = ['roads', 'buildings', 'land', 'settlements', 'props'];
const folder = mkdtempSync(join(tmpdir(), 'everstreet-programs-'));
const put = (name, bytes) => (writeFileSync(join(folder, name), bytes), name);
const get = (name) => readFileSync(join(folder, name));
const env = { ...process.env, QT_QPA_PLATFORM: 'offscreen', XDG_RUNTIME_DIR: folder, LC_ALL: 'C.UTF-8' };
const run = ({ path }, ...words) => promisify(execFile)(path, words, { cwd: folder, env, maxBuffer: 1e9 });

beforeAll(async () => {
  for (const format of ['osm', 'geojson']) put(`valley.${format}`, await bytesOf(valley, { area, layers, format }));
  put('lake.osm', await lakeAsOsm());
});
afterAll(() => rmSync(folder, { recursive: true }));

describeWith(OSMIUM, 'Osmium', () => {
  it.each(['valley.osm', 'lake.osm'])('finds all that %s refers to', async (file) => {
    const { stderr } = await run(OSMIUM, 'check-refs', '--check-relations', file);
    expect(stderr).toMatch(/Nodes +in ways +missing: 0/);
  });
});

describeWith(OSMOSIS, 'Osmosis', () => {
  it.each(['valley.osm', 'lake.osm'])('carries every element of %s through PBF, with no warning', async (file) => {
    expect((await run(OSMOSIS, '-q', '--read-xml', file, '--write-pbf', 'a.pbf')).stderr).not.toContain('WARNING');
    await run(OSMOSIS, '-q', '--read-pbf', 'a.pbf', '--write-xml', 'back.osm');
    const elementsOf = (name) => `${get(name)}`.match(/<(node|way|relation) id="\d+"|<tag k="[^"]+"/g).sort();
    expect(elementsOf('back.osm')).toEqual(elementsOf(file));
  });
});

describeWith(OGRINFO, 'GDAL', () => {
  it('reads every feature of the GeoJSON, and finds the heights that its box gives', async () => {
    const { features, bbox } = JSON.parse(get('valley.geojson'));
    const heights = 'min(ST_MinZ(geometry)), max(ST_MaxZ(geometry))';
    const query = ['-q', '-dialect', 'sqlite', '-sql', `select count(*), ${heights} from valley`];
    const { stdout, stderr } = await run(OGRINFO, 'valley.geojson', ...query);
    expect([stderr, bbox.length]).toEqual(['', 6]);
    expect(stdout.match(/(?<= = ).+/g).map(Number)).toEqual([features.length, bbox[2], bbox[5]]);
  });

  it('reads the roads and the names of the OSM file', async () => {
    const { stdout, stderr } = await run(OGRINFO, '-q', 'valley.osm', 'points', 'lines');
    expect(stderr).toBe('');
    expect(stdout).toContain(`name (String) = ${NAME}`);
    expect(stdout).toContain('highway (String) = residential');
  });
});

describeWith(TILED, 'Tiled', () => {
  it('draws each tile of a map with its picture from the saved tileset', async () => {
    const saveTileset = (png) => put('tiles é.png', png);
    put('a.tmj', await bytesOf(valley, { area: [-100, -60, 100, 60], format: 'tmj', saveTileset }));
    await run(TILED, '--no-smoothing', '--hide-layer', 'settlements', 'a.tmj', 'drawn.png');
    const [drawn, tileset] = ['drawn.png', 'tiles é.png'].map((name) => decode(get(name)));
    function middleOf({ width, channels, data }, tile) {
      const [column, row] = [tile % (width / 16), Math.floor(tile / (width / 16))];
      const at = channels * ((16 * row + 8) * width + 16 * column + 8);
      return data.subarray(at, at + 3).join();
    }
    const tiles = JSON.parse(get('a.tmj')).layers[0].data;
    const colours = tiles.map((_, i) => middleOf(drawn, i));
    expect(colours).toEqual(tiles.map((tile) => middleOf(tileset, tile - 1)));
    expect(new Set(colours).size).toBeGreaterThan(3);
  });
});
