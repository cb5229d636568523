import { createReadStream, existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { NoStreetsError, readMap } from '../../src/engine/io/maps/read-map.js';

// Files as people really save them, where a folder of them stands beside the checkout. Its README lists their lengths.
const MAPS = new URL('../../../shared/maps/', import.meta.url);
const isThere = existsSync(new URL('formats', MAPS));
const listing = isThere ? readFileSync(new URL('README.md', MAPS), 'utf8').split('## formats/')[1] : '';
const files = [...listing.matchAll(/^\| (\S+) \|[^|]+\| (\d+\.\d+) \|/gm)].map(([, name, km]) => [name, Number(km)]);

describe.runIf(isThere)('real files', () => {
  it('are listed', () => expect(files.length).toBeGreaterThan(0));

  it.each(files)('%s has %d km of drivable road', async (name, km) => {
    const reading = readMap(createReadStream(new URL(`formats/${name}`, MAPS)));
    if (km === 0) await expect(reading).rejects.toThrow(NoStreetsError);
    else expect(Math.abs((await reading).sourceKm / km - 1)).toBeLessThan(0.01);
  });
});
