import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import { CSV, png, terrarium } from '../land/terrain-files.js';
import { town, townKm } from '../maps/town.js';
import { toPbf } from '../maps/writers.js';
import { AREA, FLAT_AREA, useCommand } from './support.js';

const { at, put, get, list, start, succeeds, refuses } = useCommand();

it('prints its version and its help', async () => {
  expect(await succeeds('--version')).toBe(`${manifest.version}\n`);
  expect(await succeeds('--help')).toMatch(/everstreet learn MAP[^]*--bbox[^]*everstreet generate[^]*--metres/);
});

describe('learn', () => {
  it('writes a style that grows the same world as its map', async () => {
    put('home.osm.pbf', toPbf(town({ blocks: 20 })));
    const summary = JSON.parse(await succeeds('learn home.osm.pbf --json'));
    expect(summary).toEqual({
      sourceKm: expect.closeTo(townKm(20), 0),
      patches: expect.toSatisfy((count) => count > 0),
    });
    await succeeds(`generate --style home.style.json ${FLAT_AREA} -o a.geojson`);
    await succeeds(`generate --style home.osm.pbf ${FLAT_AREA} -o b.geojson`);
    expect(JSON.parse(get('a.geojson')).features[0].properties.style).toBe('home');
    expect(get('a.geojson')).toBe(get('b.geojson'));
  });

  it('prints the summary of a box that is too small, then refuses and keeps the old file', async () => {
    const map = town({ lon: -56, lat: -35 });
    put('home.pbf', toPbf(map));
    put('old.json', 'precious');
    const out = await refuses(`learn home.pbf --bbox ${map.box(50, 50, 150, 150)} -o old.json --json`, /km/);
    expect(JSON.parse(out).sourceKm).toBeCloseTo(0.2, 2);
  });

  it('does not write over its map', async () => {
    put('map.json', '{}');
    await refuses('learn map.json -o ./map.json', /both read and written/);
  });
});

describe('generate', () => {
  it('writes the area as typed, and one summary', async () => {
    const summary = JSON.parse(await succeeds(`generate --seed -5 ${FLAT_AREA} --metres --json -o a.geojson`));
    const isPositive = expect.toSatisfy((value) => value > 0);
    expect(summary).toEqual({ chunkSize: 512, roadKm: isPositive, exampleShare: isPositive, generateMs: isPositive });
    expect(JSON.parse(get('a.geojson')).bbox).toEqual([-300, -300, 300, 300]);
    expect(list()).toEqual(['a.geojson']);
  });

  it('reads a recipe saved as UTF-16, whose fields the flags replace', async () => {
    put('recipe.json', Buffer.from(`\ufeff${JSON.stringify({ seed: 'é', styles: ['hillside'] })}`, 'utf16le'));
    await succeeds(`generate --recipe recipe.json --style downtown ${FLAT_AREA} -o a.svg`);
    await succeeds(`generate --seed é --style downtown ${FLAT_AREA} -o b.SVG`);
    expect(get('a.svg')).toMatch(/^<svg [^]*<path/);
    expect(get('a.svg')).toBe(get('b.SVG'));
  });

  it('puts settlements on a height map, and names one that it moved out of the sea', async () => {
    put('isle.png', png(terrarium, 3));
    put('towns.csv', `${CSV}Wet,59.995,10.07,800\nTiny,60,10.05,1\n`);
    const ground = '--height-map isle.png --height-bounds 10,59.98,10.1,60.02';
    const rest = '--preset region --layers land,settlements --area -3000,-3000,3000,3000 --metres -o a.geojson';
    const { status, err } = await start(`generate ${ground} --settlements towns.csv --largest 3 ${rest}`).result;
    expect({ status, err }).toEqual({ status: 0, err: expect.stringMatching(/^Note: .*moved to dry land: "Wet".\n$/) });
    const tags = JSON.parse(get('a.geojson')).features.map(({ properties }) => properties);
    expect(tags.flatMap(({ name }) => name ?? [])).toEqual(['Sørby', 'Œuf, l’Est', 'Wet']);
    expect(tags).toContainEqual({ natural: 'water' });
  });

  it('writes a tilemap with its tileset beside it, and a model whose start it fills in last', async () => {
    expect(await succeeds(`generate ${FLAT_AREA} --tile-size 8 --workers 0 -o é.tmj`)).toMatch(
      /é.tmj and é.tileset.png/,
    );
    expect(JSON.parse(get('é.tmj'))).toMatchObject({ width: 76, tilesets: [{ image: 'é.tileset.png' }] });
    expect(get('é.tileset.png')).toMatch(/^.PNG/);
    await succeeds(`generate ${FLAT_AREA} --workers 0 -o a.glb`);
    const model = readFileSync(at('a.glb'));
    expect([model.toString('latin1', 0, 4), model.readUInt32LE(8)]).toEqual(['glTF', model.length]);
  });

  it('says that --metres means nothing to a picture', async () => {
    const { status, err } = await start(`generate --flat --layers land ${AREA} --metres -o a.svg`).result;
    expect({ status, err }).toEqual({
      status: 0,
      err: expect.stringMatching(/^Note: --metres is only for GeoJSON.*\n$/),
    });
  });
});

it.each([
  ['grow', /no command "grow"/],
  ['learn absent.osm', /Cannot read absent.osm: there is no such file/],
  ['learn cut.json -o town.osm', /named like a map/],
  [`generate ${AREA} -o a.obj`, /names no format/],
  ['generate --area 0,0,9000,9000 -o a.tmj', /tmj holds 2048 by 2048/],
  [`generate ${AREA} -o absent/a.svg`, /its folder does not exist/],
  [`generate ${AREA} -o a.svg --style atlantis`, /neither a file nor a bundled style.*downtown/],
  [`generate ${AREA} -o a.svg --style cut.json`, /style cut.json is not valid JSON/],
  [`generate ${AREA} -o a.svg --recipe cut.json`, /recipe cut.json is not valid JSON/],
  [`generate ${AREA} -o a.svg --preset moon`, /preset/],
  [`generate ${AREA} -o a.svg --height-map cut.json`, /height map cut.json: it is neither a PNG/],
  [`generate ${AREA} -o a.svg --largest 5`, /--largest needs --settlements/],
  ['generate --area 5,5,0,0 -o a.svg', /is empty/],
])('refuses %s', async (line, cause) => {
  put('cut.json', '{"format":"everstreet-style","ver');
  expect(await refuses(line, cause)).toBe('');
});
