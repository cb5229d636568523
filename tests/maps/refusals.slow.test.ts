import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { MIB } from '../../src/engine/io/maps/data/limits.js';
import { bytes } from './writers.js';
import { endless, refusal } from './refusal.js';

describe('limits', () => {
  it.each([
    ['XML', '<osm><node id="'],
    ['JSON', '{"features":[{"name":"'],
    ['a vector tile', '\x1a'],
  ])('stop %s that never ends its first item', async (_, start) => {
    const source = endless(bytes(start), bytes('x'.repeat(MIB)));
    expect(await refusal(source)).toMatch(/larger than the limit of 64 MiB/);
    expect(source.bytesRead).toBeLessThan(66 * MIB);
    await expect.poll(() => source.isClosed).toBe(true);
  });

  it('stop a gzip bomb early', async () => {
    const source = endless(gzipSync('<osm>'), gzipSync(`${' '.repeat(MIB)}<a/>`));
    expect(await refusal(source)).toMatch(/more than 200 times its size/);
    expect(source.bytesRead).toBeLessThan(MIB);
    await expect.poll(() => source.isClosed).toBe(true);
  });
});
