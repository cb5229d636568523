import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium, type Browser, type BrowserContext, type Page } from 'playwright-core';
import {
  build,
  createServer,
  mergeConfig,
  preview,
  type BuildEnvironmentOptions,
  type InlineConfig,
  type PreviewServer,
  type ViteDevServer,
} from 'vite';
import { describeWith, findProgram } from '../programs.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const BROWSERS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const SHELL = 'chromium-headless-shell';
/** The shell has no window to draw, and opens a profile in a tenth of the time. Benchmarks prefer the real thing. */
const COMMANDS = process.env.VITEST || process.env.CI ? [SHELL, ...BROWSERS] : [...BROWSERS, SHELL];
/** No GPU, and none of the browser's own traffic. */
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export const CHROMIUM = findProgram('Chromium', 'CHROMIUM', COMMANDS);

export const describeInBrowser = (title: string, body: () => void) => describeWith(CHROMIUM, title, body);

export interface Tab {
  page: Page;
  /** Console errors and uncaught exceptions, as they come. */
  errors: string[];
}

type Served = Pick<Site, 'url' | 'close'>;

export interface Site {
  /** Ends in a slash. */
  url: string;
  browser: Browser;
  /** Opens a path in a fresh profile, or as another tab of `context`, which shares its IndexedDB. */
  open(path?: string, context?: BrowserContext): Promise<Tab>;
  close(): Promise<void>;
}

/** Without a GPU, sixty frames a second of an unchanged picture take a core from the workers that a test waits for. */
const SLOW_FRAMES = `{
  const [request, waiting] = [requestAnimationFrame, new Map()];
  let [serial, isDue] = [0, false];
  const run = (time) => {
    const callbacks = [...waiting.values()];
    waiting.clear();
    isDue = false;
    for (const callback of callbacks) try { callback(time); } catch (error) { reportError(error); }
  };
  requestAnimationFrame = (callback) => {
    if (!isDue) setTimeout(() => request(run), 50);
    isDue = true;
    waiting.set(++serial, callback);
    return serial;
  };
  cancelAnimationFrame = (id) => void waiting.delete(id);
}`;

/** A test's pages and workers live too briefly to repay the optimising compiler. The golden hashes keep it. */
const SITE_FLAGS = process.env.VITEST ? ['--js-flags=--no-turbofan'] : [];

export const launchChromium = (flags: string[] = []) =>
  chromium.launch({ executablePath: CHROMIUM.path, args: [...FLAGS, ...flags] });

export async function openTab(context: BrowserContext, url: string): Promise<Tab> {
  const page = await context.newPage();
  if (process.env.VITEST) await page.addInitScript(SLOW_FRAMES);
  const errors: string[] = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(String(error)));
  await page.goto(url);
  return { page, errors };
}

/** Serves the repository with Vite on a free port of 127.0.0.1, and starts Chromium. */
export async function startSite(config: InlineConfig = {}): Promise<Site> {
  // Test files run side by side, so each server bundles its dependencies in a folder of its own.
  const cacheDir = mkdtempSync(join(tmpdir(), 'everstreet-vite-'));
  const defaults: InlineConfig = {
    root: ROOT,
    cacheDir,
    logLevel: 'warn',
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null },
  };
  const server = await (await createServer(mergeConfig(defaults, config))).listen();
  return withChromium(served(server, cacheDir));
}

/** Builds the demo, serves it under a sub-path on a free port of 127.0.0.1, and starts Chromium. */
export const startBuiltDemo = async (): Promise<Site> => withChromium(await serveBuilt({}));

/** The same for one page of the repository. Unbuilt, each tab and worker spends seconds fetching hundreds of modules. */
export const startBuiltPage = async (path: string): Promise<Site> => withChromium(await serveBuiltPages(path));

/** Builds and serves pages, with no browser. */
export const serveBuiltPages = (...paths: string[]): Promise<Served> =>
  serveBuilt({ minify: false, rolldownOptions: { input: paths.map((path) => join(ROOT, path)) } });

async function serveBuilt(options: BuildEnvironmentOptions): Promise<Served> {
  const outDir = mkdtempSync(join(tmpdir(), 'everstreet-site-'));
  await build({
    root: ROOT,
    logLevel: 'error',
    build: { outDir, emptyOutDir: true, reportCompressedSize: false, ...options },
  });
  const server = await preview({
    root: ROOT,
    base: '/city/',
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0, open: false },
  });
  return served(server, outDir);
}

/** `scratch` is a folder that goes when the site closes. */
const served = (server: ViteDevServer | PreviewServer, scratch: string): Served => ({
  url: server.resolvedUrls!.local[0],
  close: () => server.close().finally(() => rmSync(scratch, { recursive: true, force: true })),
});

async function withChromium({ url, close: stopServer }: Served): Promise<Site> {
  const browser = await launchChromium(SITE_FLAGS).catch(async (error) => {
    await stopServer();
    throw error;
  });
  return {
    url,
    browser,
    open: async (path = '', context) => openTab(context ?? (await browser.newContext()), url + path),
    close: () => browser.close().finally(stopServer),
  };
}
