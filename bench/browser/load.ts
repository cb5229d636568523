import type { Page } from 'playwright-core';
import type { Site } from '../../tests/browser/browser.js';
import { insist, median, worst } from './figures.js';
import type { Probe } from './page/probe.js';
import type { Start } from './page/start.js';
import { visit } from './visit.js';

declare const probe: Probe;

const ROUNDS = 5;

/** From navigation to the first drivable frame, with nothing in the HTTP cache or in IndexedDB. */
export async function load(site: Site, preset: string): Promise<void> {
  const starts: Start[] = [];
  for (let round = 0; round < ROUNDS; round++) starts.push(await visit(site, `preset=${preset}`, readStart));
  const [drivable, sharp] = [starts.map((start) => start.drivable), starts.map((start) => start.sharp)];
  const seconds = (ms: number) => `${(ms / 1000).toFixed(2)} s`;
  console.log(
    `load, ${preset}: drivable after ${seconds(median(drivable))} (worst of ${ROUNDS}: ${seconds(worst(drivable))}), ` +
      `every tile sharp after ${seconds(median(sharp))}`,
  );
}

async function readStart(page: Page): Promise<Start> {
  const { generated, cacheHits } = await page.evaluate(() => probe.chunkStats());
  insist(generated > 0 && cacheHits === 0, `${generated} chunks were generated and ${cacheHits} came from the cache`);
  return page.evaluate(() => probe.started);
}
