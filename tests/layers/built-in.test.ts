// The built-in layers do what they declare.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeLayers, LAYERS_PAGE } from '../../scripts/describe-layers.js';
import { PARTS } from '../../src/engine/core/chunk/parts.js';
import { CHUNK_LAYERS } from '../../src/engine/layers/generator.js';
import { createWorld } from '../../src/index.js';
import { everyMark, hashOf, STYLES } from '../design/support.js';
import { expectDeclaredReach } from './reach.js';

test('each part of a chunk is filled by one layer', () =>
  expect(CHUNK_LAYERS.flatMap((layer) => layer.output).sort()).toEqual(Object.keys(PARTS).sort()));

test('the docs show the layers as they are declared', async () =>
  expect(readFileSync(LAYERS_PAGE, 'utf8'), 'Run "npm run layers"').toBe(await describeLayers()));

test('every field of a recipe is some layer’s, and so in the key', async () => {
  const base = { seed: 1, preset: 'region', styles: STYLES };
  const town = { name: 'A', x: 0, y: 0, population: 900 };
  const plain = await createWorld({ ...base, flat: true });
  const changes = {
    ...everyMark(0, 0),
    ...{ seed: 2, preset: 'metropolis', method: 'tiles', flat: false, fabric: false, styles: ['seaside'] },
    ...{ drivingSide: 'left', novelty: 1, procedural: 1, blendWidth: 1, districtStyles: [1], gamma: 3, tolls: 1 },
    ...{ settlements: [town], moreSettlements: [town], waypoints: [{ x: 0, y: 0 }] },
    controls: [{ shape: 'point', points: [[0, 0]], cost: 9 }],
    roads: [{ from: [0, 0], to: [30_000, 0] }],
  };
  for (const [field, value] of Object.entries(changes)) {
    const world = await createWorld({ ...base, flat: true, [field]: value });
    expect(world.key, field).not.toBe(plain.key);
    expect(world.chunkKey(0, 0), field).not.toBe(plain.chunkKey(0, 0));
  }
  const two = { seed: 1, styles: ['seaside', 'hillside'], procedural: 1 };
  expect((await createWorld({ ...two, interpolation: 0.3 })).key).not.toBe((await createWorld(two)).key);
  const unchecked = Object.keys(plain.recipe).filter((field) => !(field in changes));
  expect(unchecked.sort()).toEqual(['generator', 'heightMap', 'interpolation', 'version']);
});

test('no layer reads the land or the towns farther than it declares', () =>
  expectDeclaredReach({ seed: 'reach', flat: true, styles: ['seaside'] }));

test.each([2, 3])(
  'under generator %d, a stroke of density far off changes the key of a chunk that it changes',
  async (generator) => {
    const paint = [
      { kind: 'water', points: [[0, 0]], radius: 3000 },
      { kind: 'flat', points: [[0, 0]], radius: 350 },
    ];
    const far = { kind: 'density', points: [[200_000, 0]], radius: 100, amount: 0.5 };
    const [before, after] = await Promise.all(
      [paint, [...paint, far]].map((paint) =>
        createWorld({ generator, seed: 'isle', flat: true, styles: ['patchwork'], paint }),
      ),
    );
    expect(hashOf(after.chunk(0, 0))).not.toBe(hashOf(before.chunk(0, 0)));
    expect(after.chunkKey(0, 0)).not.toBe(before.chunkKey(0, 0));
  },
);
