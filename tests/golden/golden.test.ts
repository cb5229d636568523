import { chunkRoads, decodeChunk } from 'everstreet';
import { beforeAll, describe, expect, it } from 'vitest';
import { CASES } from './cases.js';
import { inNode, PATIENCE, type Made } from './engines.js';
import { goldenOf, objectionTo, readGolden } from './record.js';

const countRoads = (kind) => (chunk) => chunkRoads(chunk).filter((road) => road.kind === kind).length;
const HOLDS = {
  streets: (chunk) => countRoads('residential')(chunk) >= 10,
  buildings: (chunk) => chunk.buildings.id.length >= 10,
  highways: (chunk) => countRoads('motorway')(chunk) > 0,
  water: (chunk) => chunk.land.shore.some((metres) => metres < 0),
};

let made: Made;
beforeAll(async () => void (made = await inNode()), PATIENCE);

it('generates what this version has always generated', () => {
  const [now, stored] = [goldenOf(made), readGolden()];
  expect(objectionTo(now, stored)).toBeUndefined();
  expect(now, 'Run "npm run golden"').toEqual(stored);
});

it.each(Object.keys(CASES))('pins chunks with something in them: %s', (name) => {
  const chunks = made[name].map((bytes) => decodeChunk(bytes));
  expect(CASES[name].holds.filter((thing) => !chunks.some(HOLDS[thing]))).toEqual([]);
});

describe('the stored hashes', () => {
  const stored = { version: 3, hashes: { a: '1', b: '2' } };

  it('change only with a higher version', () => {
    expect(objectionTo({ version: 3, hashes: { a: '1', b: '9' } }, stored)).toMatch(/for: b\. .*raise/);
    expect(objectionTo({ ...stored, version: 2 }, stored)).toMatch(/went down/);
    expect(objectionTo({ version: 4, hashes: { a: '1', b: '9' } }, stored)).toBeUndefined();
  });

  it('change when a layer says that it has', () => {
    const [before, after] = [1, 2].map((lots) => ({ ...stored, layers: { lots } }));
    expect(objectionTo({ ...before, hashes: { a: '9' } }, before)).toMatch(/for: a\./);
    expect(objectionTo({ ...after, hashes: { a: '9' } }, before)).toBeUndefined();
  });

  it('take a new case under the same version', () =>
    expect(objectionTo({ version: 3, hashes: { ...stored.hashes, c: '3' } }, stored)).toBeUndefined());
});
