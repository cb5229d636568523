import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chunkJobs } from '../../src/engine/io/export/area/jobs.js';
import { inWorkers } from '../../src/world/export/in-workers.js';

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
    // Long enough for a worker to finish any job, and to take another if it could.
    for (let turn = 0; turn < 100; turn++) await new Promise(setImmediate);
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
