import { expect, test } from 'vitest';
import { designed, everyMark, hashOf, STYLES } from '../design/support.js';
import { expectDeclaredReach } from './reach.js';

test.each([
  { method: 'growth' },
  { method: 'tiles', tiles: { size: 400 } },
  { method: 'tensor', tensor: { smoothing: 1, edits: [{ kind: 'smooth', at: [4000, 0], radius: 5000 }] } },
  { preset: 'region', method: ['growth', 'tiles', 'tensor'] },
  { flat: true, districtStyles: [0], ...everyMark(0, 0) },
])('no layer reads farther than it declares: case %#', (fields) =>
  expectDeclaredReach({ seed: 'reach', styles: STYLES, ...fields }),
);

const ISLAND = [
  { kind: 'water', points: [[0, 0]], radius: 3000 },
  { kind: 'flat', points: [[0, 0]], radius: 350 },
];

// A layer that takes a fact about a whole list from its marks, such as whether it is empty, fails here.
test.each([{}, { paint: ISLAND }, { method: 'tensor' }, { method: 'tiles' }])(
  'a mark of any kind far off leaves a chunk as it was, or changes its key: case %#',
  async (near) => {
    const plain = await designed(near);
    const [key, hash] = [plain.chunkKey(0, 0), hashOf(plain.chunk(0, 0))];
    const changedKeys = [];
    for (const [field, value] of Object.entries(everyMark(200_000, 0)))
      for (const one of Array.isArray(value) ? value.map((mark) => [...(near[field] ?? []), mark]) : [value]) {
        const world = await designed({ ...near, [field]: one });
        if (world.chunkKey(0, 0) === key) expect(hashOf(world.chunk(0, 0)), JSON.stringify(one)).toBe(hash);
        else changedKeys.push(one.at(-1).kind);
      }
    // Ground can move a highway, and density gives a metropolis an edge.
    expect(changedKeys).toEqual(['water', 'mountain', 'density']);
  },
);
