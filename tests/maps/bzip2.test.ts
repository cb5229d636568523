import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { ByteStream } from '../../src/engine/io/maps/data/byte-stream.js';
import { bunzip } from '../../src/engine/io/maps/formats/bzip2.js';

/** runs.bz2 is this, packed by `bzip2 -1` into several blocks: every byte, in runs of every length that matters. */
const RUNS = Buffer.concat(
  Array.from({ length: 100 }, () => Array.from({ length: 600 }, (_, i) => Buffer.alloc(1 + (i % 300), i % 256))).flat(),
);
const packed = readFileSync(new URL('../fixtures/runs.bz2', import.meta.url));
const unpack = (...pieces) => buffer(bunzip(new ByteStream(Readable.from(pieces))));

it('unpacks several blocks', async () => expect((await unpack(packed)).equals(RUNS)).toBe(true));

it('unpacks streams that follow one another', async () => {
  expect((await unpack(packed, packed)).equals(Buffer.concat([RUNS, RUNS]))).toBe(true);
});

it('notices a wrong checksum and a missing end', async () => {
  await expect(unpack(Buffer.from(packed).fill(0, 10, 14))).rejects.toThrow(/damaged/);
  await expect(unpack(packed.subarray(0, -5))).rejects.toThrow(/cut short/);
});
