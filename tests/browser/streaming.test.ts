import { createHash } from 'node:crypto';
import { createWorld, encodeChunk } from 'everstreet';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { ownLand } from '../land/own-land.js';
import { describeInBrowser, startBuiltPage, type Site } from './browser.js';

const PAGE = 'tests/browser/pages/streaming.html';
const RECIPE = { seed: 'harbour', flat: true, styles: ['superblocks'] };
/** Each is at the corner of four chunks. The last is 10,000 km out. */
const FOCI = [
  { x: 0, y: 0, radius: 1 },
  { x: -3 * 512, y: -7 * 512, radius: 1 },
  { x: 19531 * 512, y: -19532 * 512, radius: 1 },
];

/** Runs the page's tour, and checks every chunk that it loaded against Node's. */
async function tour({ page }, { recipe = RECIPE, foci = FOCI, ...rest } = {}) {
  const result = await page.evaluate((plan) => window.tour(plan), { recipe, foci, ...rest });
  const world = await createWorld(recipe, { land: rest.worker === 'ownLand' ? ownLand : undefined });
  const hashInNode = (key) => {
    const chunk = world.chunk(...key.split(',').map(Number));
    return createHash('sha256').update(encodeChunk(chunk)).digest('hex');
  };
  const places = Object.keys(result.hashes);
  expect(places).toHaveLength(4 * foci.length);
  expect(result.hashes).toEqual(Object.fromEntries(places.map((key) => [key, hashInNode(key)])));
  return result;
}

describeInBrowser('streaming in Chromium', () => {
  let site: Site;
  beforeAll(async () => void (site = await startBuiltPage(PAGE)));
  afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
  afterAll(() => site?.close());

  it('gives the hashes of Node from workers, and after a reload from IndexedDB', async () => {
    const tab = await site.open(PAGE);
    expect(await tour(tab)).toMatchObject({ sources: ['worker'], stats: { cacheWrites: 12 } });
    await tab.page.reload();
    expect(await tour(tab)).toMatchObject({ sources: ['cache'], stats: { cacheHits: 12, generated: 0 } });
    expect(tab.errors).toEqual([]);
  });

  it.each(['region', 'metropolis'])('gives the land, overview and spawn point of Node in a %s', async (preset) => {
    const recipe = { seed: 'harbour', preset, styles: ['hillside'] };
    const box = { minX: -9000, minY: -9000, maxX: 9000, maxY: 9000 };
    const tab = await site.open(PAGE);
    expect((await tour(tab, { recipe, foci: FOCI.slice(0, 1) })).sources).toEqual(['worker']);
    const world = await createWorld(recipe);
    const answers = await tab.page.evaluate((plan) => window.survey(plan), { recipe, box });
    expect(answers).toBe(JSON.stringify([world.overview(box, 300), world.spawnPoint(), null]));
  });

  it.each(['tiles', 'tensor'])('gives the chunks of Node by the %s method', async (method) => {
    const tab = await site.open(PAGE);
    expect((await tour(tab, { recipe: { ...RECIPE, method }, foci: FOCI.slice(0, 1) })).sources).toEqual(['worker']);
  });

  it("runs a worker with the game's own land", async () => {
    const tab = await site.open(PAGE);
    const plan = { recipe: { ...RECIPE, flat: false }, foci: FOCI.slice(0, 1), worker: 'ownLand' };
    expect((await tour(tab, plan)).sources).toEqual(['worker']);
  });

  it("runs the game's own worker file", async () => {
    const tab = await site.open(PAGE);
    expect((await tour(tab, { worker: 'ownFile', foci: FOCI.slice(0, 1) })).sources).toEqual(['worker']);
  });

  it("generates on the main thread when the page's policy forbids workers", async () => {
    const tab = await site.open(PAGE);
    await tab.page.evaluate(() => {
      const policy = { httpEquiv: 'Content-Security-Policy', content: "worker-src 'none'" };
      document.head.append(Object.assign(document.createElement('meta'), policy));
    });
    const { sources, stats } = await tour(tab);
    expect(sources).toEqual(['main']);
    expect(stats.workerFault).toMatch(/policy/i);
  });

  it('generates on the main thread when its workers die, with no uncaught error', async () => {
    const tab = await site.open(PAGE);
    const { sources, stats } = await tour(tab, { worker: 'broken', foci: FOCI.slice(0, 1) });
    expect(sources).toEqual(['main']);
    expect(stats.workerFault).toContain('broken script');
    expect(tab.errors).toEqual([]);
  });

  it('shares one cache between two tabs, one of them with two worlds', async () => {
    const first = await site.open(PAGE);
    const second = await site.open(PAGE, first.page.context());
    const plans = [RECIPE, { ...RECIPE, seed: 'another' }].map((recipe) => ({ recipe, foci: FOCI.slice(0, 1) }));
    await Promise.all([tour(first, plans[0]), tour(first, plans[1]), tour(second, plans[0])]);
    for (const plan of plans) expect((await tour(second, plan)).sources).toEqual(['cache']);
    expect([...first.errors, ...second.errors]).toEqual([]);
  });

  it('goes on when the storage quota is full', async () => {
    const tab = await site.open(PAGE);
    const devtools = await tab.page.context().newCDPSession(tab.page);
    await devtools.send('Storage.overrideQuotaForOrigin', { origin: new URL(site.url).origin, quotaSize: 1 });
    const { stats } = await tour(tab);
    expect(stats).toMatchObject({ cacheWrites: 0, cacheFault: expect.stringMatching(/quota/i) });
    expect(tab.errors).toEqual([]);
  });
});
