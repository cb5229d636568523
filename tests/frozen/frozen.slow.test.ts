import { describe, expect, test } from 'vitest';
import { frozenVersions, readFrozen } from '../../scripts/freeze/frozen-files.js';
import { createWorld, exportArea } from '../../src/index.js';
import { expectTrueChunks, manage, visit } from '../world/support.js';
import { hashOfCase } from './support.js';

describe.each(frozenVersions())('generator %d', (generator) => {
  test.each(Object.entries(readFrozen(generator, 'golden.json').hashes))(
    'makes its golden chunks: %s',
    async (name, hash) => expect(await hashOfCase(generator, name)).toBe(hash),
  );

  const recipe = { seed: 'frozen', preset: 'region', styles: ['seaside'] };

  test('streams, spawns, routes and maps in workers, which can change to it and back', async () => {
    const [newest, old] = await Promise.all([createWorld(recipe), createWorld({ ...recipe, generator })]);
    const { manager } = manage({ workers: 1 }, newest);
    const start = old.spawnPoint();
    for (const world of [old, newest, old]) {
      manager.setWorld(world);
      expect(await visit(manager, { ...start, radius: 0 })).toBe(true);
      expectTrueChunks(manager, 1, world);
      expect(manager.stats().chunks).toMatchObject([{ source: 'worker' }]);
    }
    expect(await manager.spawnPoint()).toEqual(start);
    const box = { minX: -15_000, minY: -15_000, maxX: 15_000, maxY: 15_000 };
    const map = await manager.overview(box, 1000);
    expect(map).toEqual(old.overview(box, 1000));
    const far = map.settlements.find(({ x, y }) => Math.hypot(x - start.x, y - start.y) > 8000);
    expect((await manager.route(start, far)).length).toBeGreaterThan(8000);
    expect(manager.stats().workerFault).toBeUndefined();
  });

  test('exports the same bytes with workers and without, and says which generator made them', async () => {
    const world = await createWorld({ ...recipe, generator });
    const [alone, helped] = await Promise.all(
      [0, 1].map(async (workers) => {
        const parts = [];
        for await (const part of exportArea(world, { format: 'geojson', area: [0, 0, 600, 600], workers }))
          parts.push(part);
        return String(Buffer.concat(parts));
      }),
    );
    expect(helped).toBe(alone);
    expect(alone).toContain(`"generator":${generator}`);
  });
});
