import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FROZEN } from '../../frozen/index.js';
import { checksumsOf, FROZEN_FOLDER, frozenVersions, readFrozen } from '../../scripts/freeze/frozen-files.js';
import { NEWEST_GENERATOR } from '../../src/engine/core/recipe/newest-generator.js';
import { chunkBuildings, chunkRoads, createWorld, decodeChunk, encodeChunk, InputError } from '../../src/index.js';
import { hashOfCase } from './support.js';

test('every generator from 2 up to the newest is frozen, and has not been edited', () => {
  const versions = Array.from({ length: NEWEST_GENERATOR - 2 }, (_, i) => i + 2);
  expect([frozenVersions(), [...FROZEN.keys()]]).toEqual([versions, versions]);
  for (const version of versions)
    expect(checksumsOf(join(FROZEN_FOLDER, String(version)))).toEqual(readFrozen(version, 'checksums.json'));
});

test.each([
  [{}, NEWEST_GENERATOR],
  [{ version: 1 }, 2],
  [{ generator: 2 }, 2],
  [{ version: 1, generator: NEWEST_GENERATOR }, NEWEST_GENERATOR],
])('a recipe with %j takes generator %d, and says so when it is stored', async (fields, generator) => {
  const world = await createWorld({ seed: 1, styles: ['seaside'], ...fields });
  expect(world.recipe).toMatchObject({ version: 1, generator });
  expect([world.key, world.chunkKey(0, 0)].map((key) => key.split('-')[0])).toEqual([`${generator}`, `${generator}`]);
  expect((await createWorld(JSON.parse(JSON.stringify(world.recipe)))).key).toBe(world.key);
});

test.each([
  [{ generator: 99 }, /names generator 99, and this Everstreet has 2 and \d+. Update Everstreet/],
  [{ generator: 1 }, /names generator 1, and this Everstreet has 2/],
  [{ generator: '2' }, /generator must be a whole number/],
  [{ generator: 2, novelty: 7 }, /novelty must be a number from 0 to 1/],
  [{ generator: 2, gamma: 3 }, /cannot honour gamma/],
  [{ generator: 2, styles: ['moon'] }, /no bundled style "moon"/],
])('%j is refused by name', async (fields, message) => {
  const refusal = await createWorld({ seed: 1, ...fields }).catch((error) => error);
  expect([refusal instanceof InputError, refusal.message]).toEqual([true, expect.stringMatching(message)]);
});

test('generator 2 makes its golden chunks', async () =>
  expect(await hashOfCase(2, 'a learned style')).toBe(readFrozen(2, 'golden.json').hashes['a learned style']));

test('a chunk that the first release encoded decodes whole, and is what its recipe still gives', async () => {
  const bytes = new Uint8Array(readFileSync(new URL('../fixtures/saved/1/golden.chunk', import.meta.url)));
  const chunk = decodeChunk(bytes);
  expect(Math.min(chunkRoads(chunk).length, chunkBuildings(chunk).length)).toBeGreaterThan(20);
  expect(encodeChunk(chunk)).toEqual(bytes);
  const { recipe } = readFrozen(2, 'golden.json').cases['every mark of a region'];
  expect((await createWorld({ ...recipe, version: 1 })).chunk(0, 0)).toEqual(chunk);
});
