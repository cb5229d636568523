import { readFrozen, sha256 } from '../../scripts/freeze/frozen-files.js';
import { createWorld, encodeChunk } from '../../src/index.js';

export async function hashOfCase(generator, name) {
  const { recipe, chunks } = readFrozen(generator, 'golden.json').cases[name];
  const world = await createWorld({ ...recipe, generator });
  return sha256(Buffer.concat(chunks.map(([x, y]) => encodeChunk(world.chunk(x, y)))));
}
