import type { BrowserContext, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { openTab, startBuiltDemo, type Tab } from './browser.js';

export const PATIENCE = { timeout: 110_000 };
/** Without a GPU, every pixel costs time. */
const SMALL = { viewport: { width: 480, height: 360 } };

/** The quickest world to grow, for tests that do not look at the land. */
export const PLAIN = '?preset=metropolis&flat=1&style=superblocks';
/** For tests that do not play: routes take a worker of their own, and traffic never stands still for a picture. */
export const QUIET = '&traffic=0&deliveries=0';

export const settled = (page: Page) => page.waitForSelector('#game[aria-busy=false]', PATIENCE);
export const address = (page: Page) => new URL(page.url()).searchParams;
export const position = (page: Page) => ({ x: Number(address(page).get('x')), y: Number(address(page).get('y')) });
export const until = (page: Page, test: (query: URLSearchParams) => boolean) =>
  page.waitForURL((url) => test(url.searchParams), PATIENCE);
export const notices = (page: Page) => page.locator('#notices > *').allTextContents();

export const drop = (page: Page, name: string, text: string) =>
  page.evaluate(
    ([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, text],
  );

/** Waits until the address has caught up with the game. */
export const addressed = (page: Page) =>
  page.waitForFunction(
    () => {
      const query = new URLSearchParams(location.search);
      const { place } = globalThis.demo;
      const isAt = Math.hypot(Number(query.get('x')) - place.x, Number(query.get('y')) - place.y) < 0.1;
      return query.has('preset') && isAt && query.has('heading') === (place.heading !== undefined);
    },
    null,
    PATIENCE,
  );

/** Builds and serves the demo for a suite. Each test fails on an error in the console, or a request to another host. */
export function useDemo() {
  let built, browser, site: string;
  let tabs: Tab[] = [];
  let requests: string[] = [];
  /** A page that several tests use in turn, since a new one has to grow its world. */
  let shared: Page | undefined;

  beforeAll(async () => {
    built = await startBuiltDemo();
    ({ browser, url: site } = built);
  });
  afterAll(() => built?.close());
  afterEach(async () => {
    const [errors, requested] = [tabs.flatMap((tab) => tab.errors.splice(0)), requests];
    await Promise.all(
      tabs.filter(({ page }) => page.context() !== shared?.context()).map(({ page }) => page.context().close()),
    );
    await Promise.all(tabs.filter(({ page }) => page !== shared).map(({ page }) => page.close()));
    [tabs, requests] = [tabs.filter(({ page }) => page === shared), []];
    expect(errors).toEqual([]);
    expect(requested.filter((url) => new URL(url).origin !== new URL(site).origin)).toEqual([]);
  });

  /** Opens the demo in a fresh profile, and waits until the picture is finished. */
  async function open(query: string, options: BrowserContextOptions = {}) {
    const context = await browser.newContext({ ...SMALL, ...options });
    context.on('request', (request) => requests.push(request.url()));
    return openIn(context, query);
  }

  /** The same as another tab of a profile. */
  async function openIn(context: BrowserContext, query: string) {
    const tab = await openTab(context, site + query);
    tabs.push(tab);
    tab.page.setDefaultTimeout(PATIENCE.timeout);
    await settled(tab.page);
    await addressed(tab.page);
    return tab.page;
  }

  function share(query: string, options?: BrowserContextOptions) {
    beforeAll(async () => void (shared = await open(query, options)));
    afterAll(async () => {
      await shared?.context().close();
      shared = undefined;
    });
  }

  return { open, openIn, share, page: () => shared };
}
