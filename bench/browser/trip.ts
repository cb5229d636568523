import type { Site } from '../../tests/browser/browser.js';
import { insist } from './figures.js';
import { measureHeaps } from './heaps.js';
import type { Probe } from './page/probe.js';
import type { Settings } from './settings.js';
import { visit } from './visit.js';

declare const probe: Probe;

/** Metres. The chunks that one stop loads reach those of the next, so the whole way is generated. */
const HOP = 1000;
/** Kilometres at which memory is measured, as far as the trip goes. */
const STOPS = [20, 50, 100, 200, 400, 600, 800];
/** Most of a hop's time goes into painting its view. */
const WINDOW = { width: 640, height: 360 };

/** Memory along a straight line, with traffic and deliveries on. */
export async function trip(site: Site, preset: string, { km }: Settings): Promise<void> {
  await visit(
    site,
    `preset=${preset}`,
    async (page) => {
      let reached = 0;
      for (const stop of [...STOPS.filter((stop) => stop < km), km]) {
        const hops = Math.ceil(((stop - reached) * 1000) / HOP);
        const leg = await page.evaluate(([metres, hops]) => probe.hop(metres, hops), [HOP, hops]);
        const isDone = Math.abs(leg.metres - hops * HOP) < HOP / 2 && Math.min(leg.chunks, leg.textures) >= hops;
        insist(isDone, `${hops} hops did ${JSON.stringify(leg)}`);
        reached = stop;
        const jobs = await page.evaluate(() => probe.jobs);
        const heaps = (await measureHeaps(page))
          .map(([name, size]) => `${jobs[name] ?? name} ${size.toFixed(1)}`)
          .sort();
        console.log(`trip, ${preset}, ${stop} km: ${leg.held} textures; heap in MB: ${heaps.join(', ')}`);
      }
    },
    WINDOW,
  );
}
