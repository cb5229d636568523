// Plays scripts/consumer's game in Chromium, under Vite's dev server and built under a sub-path.
import assert from 'node:assert/strict';
import type { Browser } from 'playwright-core';
import { build, createServer, preview, type PreviewServer, type ViteDevServer } from 'vite';
import { launchChromium, openTab } from '../../tests/browser/browser.js';

export const SUB_PATH = '/games/city/';
export const LOCAL = { host: '127.0.0.1', port: 0 };
/** Milliseconds. */
const PATIENCE = 120_000;

/** Opens a page in a fresh profile, and waits for the JSON that it writes in its `output`. */
export async function reportOf(browser: Browser, url: string) {
  const context = await browser.newContext();
  try {
    const requests: string[] = [];
    context.on('request', (request) => requests.push(request.url()));
    const { page, errors } = await openTab(context, url);
    const report = await page.textContent('output:not(:empty)', { timeout: PATIENCE }).catch((cause: unknown) => {
      throw new Error(`The game at ${url} did not report. ${errors.join('\n')}`, { cause });
    });
    return { report: JSON.parse(report!), requests, errors };
  } finally {
    await context.close();
  }
}

async function play(browser: Browser, server: ViteDevServer | PreviewServer, styleNames: readonly string[]) {
  try {
    const { report, requests, errors } = await reportOf(browser, server.resolvedUrls!.local[0]);
    const styles = styleNames.filter((name) => requests.some((url) => url.includes(`/${name}`)));
    assert.deepEqual(
      { ...report, styles, errors },
      {
        builtIn: { sources: ['worker'], isTrue: true },
        ownWorker: { sources: ['worker'], isTrue: true },
        bakesInWorker: true,
        exportsInWorker: true,
        styles: ['seaside'],
        errors: [],
      },
    );
  } finally {
    await server.close();
  }
}

export async function checkInBrowser(app: string, styleNames: readonly string[]): Promise<void> {
  const config = { root: app, configFile: false, logLevel: 'error' } as const;
  const browser = await launchChromium();
  try {
    // Vite does not look into a game's own worker beforehand, and would reload the page on finding its import.
    const optimizeDeps = { entries: ['index.html', 'own-worker.ts'] };
    await play(browser, await (await createServer({ ...config, optimizeDeps, server: LOCAL })).listen(), styleNames);
    await build({ ...config, base: SUB_PATH, build: { reportCompressedSize: false } });
    await play(browser, await preview({ ...config, base: SUB_PATH, preview: LOCAL }), styleNames);
  } finally {
    await browser.close();
  }
}
