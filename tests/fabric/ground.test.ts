import { expect, test } from 'vitest';
import { encloses } from '../../scripts/fabric-faults.js';
import {
  chunkBlocks,
  chunkBuildings,
  chunkLots,
  chunkTiles,
  createWorld,
  decodeChunk,
  encodeChunk,
  SURFACES,
} from '../../src/index.js';
import { blockedDoors, buriedRoads, doorsOffTheGround, sharedAddresses } from './faults.js';
import { expectSoundGround, hills, townOf } from './ground.js';

const RECIPE = { seed: 'ground', styles: ['old-town'] };

test('a hill town has its doors on free ground, its roads and props clear, and its addresses apart', async () =>
  expectSoundGround(await townOf(RECIPE, hills(0.3), 2)));

test('the checks find those faults in generator 2, whose doors have headings too', async () => {
  const chunk = (await createWorld({ ...RECIPE, generator: 2 }, { land: hills(0.3) })).chunk(0, 0);
  const sameNumbers = { ...chunk, lots: { ...chunk.lots, number: chunk.lots.number.map(() => 1) } };
  for (const faults of [
    doorsOffTheGround(chunk),
    blockedDoors([chunk]),
    buriedRoads(chunk, 0.1),
    sharedAddresses([sameNumbers], 1),
  ])
    expect(faults.length).toBeGreaterThan(0);
  expect(chunkBuildings(chunk).every(({ entrance }) => Math.abs(entrance.heading) <= Math.PI)).toBe(true);
});

test('the blocks of a centre are paved behind their buildings, and those of a suburb are not', async () => {
  const chunks = await townOf({ ...RECIPE, flat: true }, undefined, 2);
  for (const chunk of chunks) {
    const blocks = chunkBlocks(decodeChunk(encodeChunk(chunk)));
    const { surface } = chunkTiles(chunk, 8);
    const isInBlock = (at) =>
      blocks.some(({ outline }) =>
        encloses(outline, [512 * chunk.x + 8 * (at % 64) + 4, 512 * chunk.y + 8 * (at >> 6) + 4]),
      );
    expect([...surface.keys()].filter((at) => SURFACES[surface[at]] === 'grass' && isInBlock(at))).toEqual([]);
    expect(blocks.filter(({ kind, paved }) => kind === 'built' && paved).length).toBeGreaterThan(0);
  }
  const suburb = (await createWorld({ seed: 'ground', flat: true, styles: ['garden-suburb'] })).chunk(7, 7);
  expect(chunkLots(suburb).length).toBeGreaterThan(50);
  expect(chunkBlocks(suburb).filter(({ paved }) => paved)).toEqual([]);
});
