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

it('refuses in one line', async () => void (await refuses('learn absent.osm', /there is no such file/)));

it('stops at once when it is interrupted in the middle of a long computation', async () => {
  // To check these edits, it must grow the streets round each.
  const edits = Array.from({ length: 500 }, (_, i) => ({ kind: 'delete', at: [20_000 * i, 0] }));
  put('far.json', JSON.stringify({ edits }));
  put('towns.csv', 'name,x,y\nHam,0,0\n');
  put('a.svg', 'precious');
  const line = 'generate --recipe far.json --preset region --settlements towns.csv --area 0,0,9,9 -o a.svg';
  const { child, result } = start(line);
  child.stderr.once('data', () => child.kill('SIGINT'));
  expect(await result).toEqual({ status: 'SIGINT', out: '', err: expect.not.stringContaining('edits[') });
  expect([list(), get('a.svg')]).toEqual([['a.svg', 'far.json', 'towns.csv'], 'precious']);
});
