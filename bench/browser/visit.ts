import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import type { Page, ViewportSize } from 'playwright-core';
import type { Site } from '../../tests/browser/browser.js';
import { insist } from './figures.js';

const PROBE = buildSync({
  entryPoints: [fileURLToPath(new URL('page/probe.ts', import.meta.url))],
  bundle: true,
  write: false,
}).outputFiles[0].text;

/** A new profile is a new window, and Chromium is busy with that for about half this many milliseconds. */
const OPENING_MS = 2000;
const WINDOW = { width: 1280, height: 720 };

/** Opens the demo in a fresh profile, and once its picture is final hands the page, with `probe` in it, to `use`. */
export async function visit<T>(
  site: Site,
  query: string,
  use: (page: Page) => Promise<T>,
  viewport: ViewportSize = WINDOW,
): Promise<T> {
  const context = await site.browser.newContext({ viewport });
  try {
    await (await context.newPage()).waitForTimeout(OPENING_MS);
    await context.addInitScript(PROBE);
    const { page, errors } = await site.open(`?${query}`, context);
    await page.evaluate('probe.started');
    const result = await use(page);
    const faults = [...errors, ...(await page.locator('#notices > *').allTextContents())];
    insist(faults.length === 0, `the demo reported "${faults.join('; ')}"`);
    return result;
  } finally {
    await context.close();
  }
}
