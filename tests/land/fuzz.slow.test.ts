import { crc32 } from 'node:zlib';
import { InputError, readHeightMap, readSettlements } from 'everstreet';
import fc from 'fast-check';
import * as v from 'valibot';
import { expect, it } from 'vitest';
import { networkFields } from '../../src/engine/core/recipe/network.js';
import { createLand } from '../../src/engine/layers/land/create-land.js';
import { landFields } from '../../src/engine/core/recipe/land.js';
import { fuzzing } from '../fuzz.js';
import { ascii, bytesOf, CSV, geoJson, png, terrarium } from './terrain-files.js';

const words = fc
  .constantFrom(...'" , ; . - 0 9 \n 1e999 null [] {} 99999999999'.split(' '))
  .map((word) => [...bytesOf(word)]);
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.oneof(words, fc.array(fc.nat(255), { maxLength: 2 }))), {
  minLength: 1,
  maxLength: 3,
});

/** Mends a PNG's checksums, so that the damage reaches the decoder. */
function resealed(bytes) {
  const file = Buffer.from(bytes);
  for (
    let at = 8, end;
    at + 12 <= file.length && (end = at + 8 + file.readUInt32BE(at)) + 4 <= file.length;
    at = end + 4
  )
    file.writeUInt32BE(crc32(file.subarray(at + 4, end)), end);
  return file;
}

function expectSoundLand(heightMap) {
  const land = createLand({ seed: '', preset: 'region', flat: false, heightMap });
  expect(v.is(landFields.heightMap, heightMap) && Number.isFinite(land.heightAt(9, 9) + land.shoreAt(9, 9))).toBe(true);
}
const ground = (options) => async (file) => expectSoundLand(await readHeightMap(file, options));
const towns = async (file) => expect(v.is(networkFields.settlements, await readSettlements(file))).toBe(true);
const heightMap = await readHeightMap(bytesOf(ascii()));

it.each([
  ['an ESRI ASCII grid', bytesOf(ascii()), ground({})],
  ['a terrarium PNG', png(terrarium, 3), (file) => ground({ cellSize: 30 })(resealed(file))],
  ['a grey PNG', png((h) => h, 1, 16), (file) => ground({ cellSize: 30, range: [1, 9] })(resealed(file))],
  ['CSV', bytesOf(CSV), towns],
  ['GeoJSON', bytesOf(geoJson([[{ name: 'A', population: 5 }, [10, 60]]])), towns],
  [
    "a recipe's packed heights",
    Buffer.from(heightMap.data, 'base64'),
    async (data) => expectSoundLand({ ...heightMap, data: Buffer.from(data).toString('base64') }),
  ],
])('answers damage to %s with an InputError or something that a recipe takes', async (_, original, read) => {
  const outcomes = { read: 0, refused: 0 };
  const property = fc.asyncProperty(edits, async (edits) => {
    const bytes = [...original];
    for (const [at, cut, insert] of edits) bytes.splice(at % bytes.length, cut, ...insert);
    try {
      await read(Uint8Array.from(bytes));
      outcomes.read++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcomes.refused++;
    }
  });
  await fc.assert(property, fuzzing(1500));
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(10);
});
