import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeWith } from '../programs.js';
import { serveBuiltPages } from './browser.js';
import { BROWSERS, PATIENCE, runScenario } from './visitors.js';

const PAGE = 'tests/browser/pages/faults.html';
const QUOTA_BYTES = 1024 * 1024;

let site;
beforeAll(async () => void (site = await serveBuiltPages(PAGE)));
afterAll(() => site?.close());

for (const [name, program, visitor] of BROWSERS)
  describeWith(program, `streaming in ${name}`, () => {
    // WebKitGTK has no setting for its quota.
    if (name !== 'WebKit')
      it('goes on writing under a full quota, and after a reload', { timeout: PATIENCE }, async () => {
        const [first, second, newest, oldest] = await runScenario(visitor, site.url + PAGE, 'fullQuota', QUOTA_BYTES);
        for (const visit of [first, second]) expect(visit).toMatchObject({ generated: 64, cacheWrites: 64 });
        expect(first.cacheFault).toMatch(/quota/i);
        expect([newest.cacheHits, oldest.cacheHits]).toEqual([4, 0]);
      });

    it("spares a game's database, waits for a slow worker and replaces a dead one", { timeout: PATIENCE }, async () => {
      expect(await runScenario(visitor, site.url + PAGE, 'others')).toEqual({
        database: {
          saved: [['0,0', 'a house']],
          version: 1,
          cacheHits: 1,
          cacheFault: expect.stringContaining('did not make the database "my-game"'),
        },
        slow: { workers: 1, source: 'worker' },
        killed: { workers: 2, source: 'worker', workerFault: expect.stringContaining('did not answer') },
      });
    });
  });
