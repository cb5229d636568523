import { createWorld } from 'everstreet';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chunkJobs } from '../../src/engine/io/export/area/jobs.js';
import { inWorkers } from '../../src/world/export/in-workers.js';
import { bytesOf } from './support.js';

/** Workers that answer after a while, or fail at one job, and a record of what they did. */
function crew(failAt = -1) {
  const record = { begun: [], started: 0, stopped: 0 };
  async function start() {
    const worker = record.started++;
    return {
      async work(index) {
        record.begun.push({ index, worker });
        for (let wait = (index * 7) % 5; wait >= 0; wait--) await new Promise(setImmediate);
        if (index === failAt) throw new Error('out of memory');
        return { piece: index };
      },
      stop: () => record.stopped++,
    };
  }
  return { record, start };
}
const jobs = chunkJobs([0, 0, 512 * 12, 512 * 20]);

it('has one job for each chunk of an area, however it is cut into panels', () => {
  const [corner, side] = [fc.integer({ min: -3000, max: 3000 }), fc.integer({ min: 1, max: 9000 })];
  fc.assert(
    fc.property(corner, corner, side, side, fc.integer({ min: 1, max: 9 }), (x, y, width, height, panel) => {
      const { count, at } = chunkJobs([x, y, x + width, y + height], panel);
      const boxes = Array.from({ length: count }, (_, index) => at(index).box);
      expect(new Set(boxes.map(([west, north]) => `${west >> 9},${north >> 9}`)).size).toBe(count);
      expect(boxes.reduce((sum, box) => sum + Math.abs((box[2] - box[0]) * (box[3] - box[1])), 0)).toBe(width * height);
    }),
    { seed: 1 },
  );
});

it('keeps the order of the jobs, keeps each worker mostly to its strip, and waits for a slow reader', async () => {
  const { record, start } = crew();
  let next = 0;
  for await (const { piece } of inWorkers({}, jobs, 3, start)) {
    expect(piece).toBe(next++);
    if (piece > 0) continue;
    await expect.poll(() => record.begun.length).toBe(3 * jobs.columns);
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect(record.begun).toHaveLength(3 * jobs.columns);
  }
  expect([next, record.begun.length, record.stopped]).toEqual([240, 240, 3]);
  expect(record.begun.filter(({ index, worker }) => (index % 12) >> 2 === worker).length).toBeGreaterThan(200);
});

it('stops every worker when one fails, or when the reader leaves', async () => {
  const failing = crew(17);
  const reports = inWorkers({}, jobs, 3, failing.start);
  await expect(async () => {
    while (!(await reports.next()).done);
  }).rejects.toThrow('out of memory');
  const left = crew();
  const abandoned = inWorkers({}, jobs, 3, left.start);
  await abandoned.next();
  await abandoned.return();
  expect([failing.record.stopped, left.record.stopped]).toEqual([3, 3]);
});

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
