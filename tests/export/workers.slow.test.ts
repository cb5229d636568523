import { createWorld } from 'everstreet';
import { expect, it } from 'vitest';
import { bytesOf } from './support.js';

it('writes the same bytes and summary in two threads as in none', async () => {
  const settlements = [{ name: 'Ham', x: 0, y: 250, population: 500 }];
  const world = await createWorld({ seed: 'threads', preset: 'region', flat: true, method: 'tensor', settlements });
  const summaries = [];
  const options = {
    // 18 chunks, which is enough work for two.
    area: [-1030, -20, 1030, 520],
    format: 'glb',
    layers: ['roads'],
    onSummary: (found) => summaries.push(found),
  };
  const [threaded, alone] = await Promise.all([2, 0].map((workers) => bytesOf(world, { ...options, workers })));
  expect(threaded.equals(alone)).toBe(true);
  expect(summaries[0].roadKm).toBeGreaterThan(0);
  expect(summaries[0]).toEqual({ ...summaries[1], generateMs: expect.toSatisfy((ms) => ms > 0) });
});
