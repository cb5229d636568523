import type { Site } from '../../tests/browser/browser.js';
import { insist, median, worst } from './figures.js';
import type { Probe } from './page/probe.js';
import { visit } from './visit.js';

declare const probe: Probe;

const PLACES = 20;
/** Places before those, which are not counted: they start the worker, warm its code and open the database. */
const WARM_UP = 3;
/** Metres between two places, so that none rests on the cells of another. */
const APART = 50_000;

/** One chunk with nothing remembered against the same chunk from IndexedDB, each from `setFocus` until `ready`. */
export async function cache(site: Site, preset: string): Promise<void> {
  const places = Array.from({ length: WARM_UP + PLACES }, (_, i) => ({ x: (i + 1) * APART, y: 100 }));
  const [cold, cached] = await visit(site, `preset=${preset}&traffic=0&deliveries=0`, async (page) => {
    const tour = async () => (await page.evaluate((places) => probe.timeChunks(places), places)).slice(WARM_UP);
    return [await tour(), await tour()];
  });
  cold.forEach(({ source, digest }, i) => {
    insist(source === 'worker' && cached[i].source === 'cache', `chunks came from ${source} and ${cached[i].source}`);
    insist(digest === cached[i].digest, 'the cache gave another chunk');
  });
  const [coldMs, cachedMs] = [cold, cached].map((fetches) => fetches.map(({ ms }) => ms));
  const gains = coldMs.map((ms, i) => ms / cachedMs[i]);
  const spread = (ms: number[]) => `${median(ms).toFixed(1)} ms (worst ${worst(ms).toFixed(1)})`;
  console.log(
    `cache, ${preset}: a chunk takes ${spread(coldMs)} cold and ${spread(cachedMs)} from IndexedDB: ` +
      `${median(gains).toFixed(0)} times faster (least of ${PLACES} places: ${Math.min(...gains).toFixed(0)})`,
  );
}
