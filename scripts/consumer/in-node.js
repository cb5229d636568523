// Uses the installed package from Node: its bundled styles, its worker and its map readers.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { ChunkManager, createWorld, decodeChunk, encodeChunk, learnStyle } from 'everstreet';

const world = await createWorld({ seed: 'harbour' });
const chunk = world.chunk(3, -7);
assert.ok(chunk.roads.id.length > 0, 'the chunk has no roads');
assert.deepEqual(decodeChunk(encodeChunk(chunk)), chunk);

const chunks = new ChunkManager(world, { workers: 1 });
chunks.setFocus('player', { x: 3.5 * world.chunkSize, y: -6.5 * world.chunkSize, radius: 10 });
assert.ok(await chunks.ready());
assert.deepEqual(chunks.get(3, -7), chunk);
const { chunks: statuses, workerFault } = chunks.stats();
assert.equal(statuses.find(({ x, y }) => x === 3 && y === -7).source, 'worker', workerFault);
chunks.dispose();

const style = await learnStyle(readFileSync('town.geojson'), { name: 'town' });
assert.deepEqual(JSON.parse(JSON.stringify(style)), JSON.parse(readFileSync('town.style.json', 'utf8')));
