import { InputError, readHeightMap, readSettlements } from 'everstreet';
import { describe, expect, it } from 'vitest';
import { ascii, bytesOf, CSV, geoJson } from './terrain-files.js';

const heightMap = await readHeightMap(bytesOf(ascii()));
const inMetres = await readHeightMap(bytesOf(ascii('xllcorner 500000\nyllcorner 6000000\ncellsize 1112')));
const TOWNS = [
  { name: 'Sørby', x: 0, y: -556, population: 58_949 },
  { name: 'Œuf, l’Est', x: -1112, y: 556, population: 1200 },
];

async function read(file, options = {}) {
  const notes = [];
  const data = typeof file === 'string' ? bytesOf(file) : file;
  const list = await readSettlements(
    { name: 'towns.txt', data },
    { heightMap, onNote: (n) => notes.push(n), ...options },
  );
  return { list, notes };
}

describe('readSettlements', () => {
  it.each([
    ['plain CSV', CSV],
    [
      'a byte-order mark, CRLF, a title and empty rows',
      `\ufeffTowns of 2020,,,\r\n\r\n${CSV.replaceAll('\n', '\r\n,,,\r\n')}`,
    ],
    [
      'semicolons and decimal commas',
      'sep=;\nNom;Latitude;Longitude;Population 2020\nSørby;60,005;10,05;58.949\nŒuf, l’Est;59,995;10,03;1\u202f200',
    ],
    [
      'tabs in UTF-16',
      Buffer.from(
        '\ufeffLAT\tLNG\tCity\tPop\n60.005° N\t10.05 E\t Sørby \t58,949\n59.995\t10.03\tŒuf, l’Est\t1200.0',
        'utf16le',
      ),
    ],
    ['world metres', 'name;x (m);y (m);population\nSørby;0;\u2212556;58949\nŒuf, l’Est;-1.112,0;556;1200'],
    ['x and y in degrees', CSV.replace('lat,lon', 'y,x'), { units: 'degrees' }],
    [
      "the height map's own metres",
      'name|easting|northing|pop\nSørby|502780|6002780|58949\nŒuf, l’Est|501668|6001668|1200',
      { heightMap: inMetres },
    ],
    [
      'GeoJSON',
      geoJson([
        [{ name: 'Sørby', population: '58 949' }, [10.05, 60.005, 3]],
        [{ NAME: 'Œuf, l’Est', POP_MAX: 1200 }, [10.03, 59.995]],
      ]),
    ],
    ['GeoJSON in metres', geoJson(TOWNS.map((town) => [town, [town.x, town.y]])), { units: 'metres' }],
  ])('reads %s', async (_, file, options = {}) => {
    expect(await read(file, options)).toEqual({ list: TOWNS, notes: [] });
  });

  it('reads a legacy code page, and says so unless it is named', async () => {
    const file = Buffer.from(CSV.replace('Œ', '\x8c').replace('’', '\x92'), 'latin1');
    expect(await read(file)).toEqual({ list: TOWNS, notes: [expect.stringContaining('windows-1252')] });
    expect(await read(file, { encoding: 'windows-1250' })).toMatchObject({ list: [{ name: 'Sřrby' }, {}], notes: [] });
  });

  it('centres a list with no height map, even across the date line', async () => {
    const { list } = await read('name,lon,lat\nWest,179.99,0\nEast,-179.99,0', { heightMap: null });
    expect(list.map(({ x, y }) => [x, y])).toEqual([
      [-1112, 0],
      [1112, 0],
    ]);
  });

  it('keeps the largest, and tells what it assumed and left out', async () => {
    expect((await read(CSV, { largest: 1 })).list).toEqual([TOWNS[0]]);
    const { list, notes } = await read(
      geoJson([
        [{ name: 'A' }, [10, 60]],
        [{}, [], 'Polygon'],
      ]),
    );
    expect(list).toMatchObject([{ name: 'A', population: 1000 }]);
    expect(notes).toEqual([expect.stringMatching(/1 of the 2 features/), expect.stringMatching(/no population/)]);
  });

  it('leaves out what lies off the height map before it keeps the largest', async () => {
    const { list, notes } = await read(`${CSV}${'Far,48.85,2.35,2000000\n'.repeat(6000)}`, { largest: 2 });
    expect(list).toEqual(TOWNS);
    expect(notes).toEqual([expect.stringMatching(/6000 of the settlements lie off the height map.*row 4, "Far"/)]);
  });

  it.each([
    [/row 4, "Far", lies off the height map/, `${CSV}Far,48.85,2.35,1`, { onNote: undefined }],
    [/none of it lies on the height map.*swapped/, CSV.replace('lat,lon', 'lon,lat')],
    [/none of it lies on the height map.*easting/, 'name,x,y\nA,502780,6002780', { heightMap: inMetres }],
    [/"x \(km\)" names other units/, 'name,x (km),y (km)\nA,1,2'],
    [/"population \(thousands\)" names other units/, CSV.replace('population', 'population (thousands)')],
    [/"pop \['000\]" names other units/, geoJson([[{ name: 'A', "pop ['000]": 58.9 }, [10, 60]]])],
    [/not a GeoJSON FeatureCollection/, JSON.stringify(TOWNS)],
    [/not valid JSON/, `// Towns\n${geoJson([])}`],
    [/no header row/, 'Sørby,60.005,10.05'],
    [/no column called "name"/, CSV.replace('name', 'id')],
    [/lists no settlement/, 'name,x,y\n'],
    [/row 3 has "north" under "lat"/, CSV.replace('59.995', 'north')],
    [/row 2 has "" under "lon"/, CSV.replace('10.05', '')],
    [/row 2 has more cells/, CSV.replace('60.005', '60,005')],
    [/row 3 has a quotation mark/, CSV.replace('Est"', 'Est')],
    [/row 2 has no name/, CSV.replace('Sørby', '')],
    [/row 3 has a population of -1200/, CSV.replace('1200', '-1200')],
    [/"1.234", which may be thousands/, 'name;x;y\nA;1.234;500'],
    [/could be degrees or metres/, CSV.replace('lat,lon', 'y,x')],
    [/feature 1 is at longitude 502780.*not on the globe/, geoJson([[{ name: 'A' }, [502_780, 0]]])],
    [/height map is not placed in degrees/, CSV, { heightMap: inMetres }],
    [/not valid JSON/, '{"type":'],
    [/not a GeoJSON FeatureCollection/, '{}'],
    [/row 4 is a total/, `${CSV}Total,1,2,60149`],
    [/not all UTF-8/, Buffer.concat([bytesOf(CSV), Buffer.of(0xe9)])],
    [/not all UTF-8/, Buffer.from(CSV, 'latin1'), { onNote: undefined }],
    [/workbook/, 'PK\x03\x04'],
    [/5001 places, and the limit is 5000/, `name,x,y\n${'A,0,0\n'.repeat(5001)}`],
    [/no encoding "klingon"/, Buffer.from(CSV, 'latin1'), { encoding: 'klingon' }],
  ])('refuses a file by name: %s', async (cause, file, options = {}) => {
    const reading = read(file, options);
    await expect(reading).rejects.toThrow(InputError);
    await expect(reading).rejects.toThrow(/^Cannot read the settlements towns.txt: /);
    await expect(reading).rejects.toThrow(cause);
  });
});
