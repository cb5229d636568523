import { expect, it } from 'vitest';
import { town } from '../maps/town.js';
import { toPbf } from '../maps/writers.js';
import { FLAT_AREA, useCommand } from './support.js';

const { put, get, list, start, succeeds, refuses } = useCommand();

it('learns a style, names it after its map, and grows a world from it', async () => {
  put('St. Gallen.osm.pbf', toPbf(town({ blocks: 9 })));
  expect(await succeeds(['learn', 'St. Gallen.osm.pbf'])).toMatch(/^Wrote St\. Gallen\.style\.json: /);
  await succeeds([...`generate ${FLAT_AREA} --workers 0 -o a.geojson --style`.split(' '), 'St. Gallen.style.json']);
  expect(JSON.parse(get('a.geojson')).features[0].properties.style).toBe('St. Gallen');
});

it('makes a world with the generator that the flag or the recipe names', async () => {
  put('old.json', JSON.stringify({ version: 1, seed: 1 }));
  for (const flags of ['--generator 2', '--recipe old.json']) {
    await succeeds(`generate --area 0,0,9,9 --layers settlements --workers 0 -o a.geojson ${flags}`);
    expect(JSON.parse(get('a.geojson')).everstreet).toEqual({ generator: 2 });
  }
  await refuses('generate --area 0,0,9,9 -o a.svg --generator 99', /names generator 99/);
});

it('refuses in one line', async () => void (await refuses('learn absent.osm', /there is no such file/)));

it('stops at once when it is interrupted in the middle of a long computation', async () => {
  // To check these edits, it must grow the streets round each.
  const cities = Array.from({ length: 200 }, (_, i) => ({
    name: `City ${i}`,
    x: 20_000 * i,
    y: 0,
    population: 90_000,
  }));
  const edits = cities.map(({ x, y }) => ({ kind: 'delete', at: [x, y] }));
  // The note that this town was moved comes just before that check.
  const town = { name: 'Wet', x: 0, y: 9000, population: 500 };
  const pond = { kind: 'water', points: [[town.x, town.y]], radius: 100 };
  put(
    'far.json',
    JSON.stringify({ flat: true, styles: ['seaside'], paint: [pond], settlements: [town, ...cities], edits }),
  );
  put('a.svg', 'precious');
  const { child, result } = start('generate --recipe far.json --area 0,0,9,9 -o a.svg');
  child.stderr.once('data', () => child.kill('SIGINT'));
  expect(await result).toEqual({ status: 'SIGINT', out: '', err: expect.stringMatching(/^Note: .*"Wet".\n$/) });
  expect([list(), get('a.svg')]).toEqual([['a.svg', 'far.json'], 'precious']);
});
