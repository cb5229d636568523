// What a user does in the designer.
import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';

export const PATIENCE = { timeout: 90_000 };
export const VIEWPORT = { width: 800, height: 700 };
/** The map's middle, which shows the world's 0, 0 at a pixel to a metre. */
const MIDDLE = [400, 350];
export const LINK = '?style=superblocks&renderer=canvas&traffic=0&deliveries=0&zoom=1&design=edit';

/** A frame must pass before the page can know that it is busy. */
export async function settled(page: Page) {
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  await page.waitForSelector('#game[aria-busy=false]', PATIENCE);
}

/** The same, but for the picture, which takes most of the time. */
export async function applied(page: Page) {
  await page.waitForFunction(
    () => {
      const { bench } = globalThis.demo?.designer ?? {};
      return bench && !bench.isBusy && !bench.isSaving && demo.scene.city?.chunks.world === bench.draft.world;
    },
    null,
    PATIENCE,
  );
}

export async function pick(page: Page, family: string, tool: string, options = {}) {
  await page.click(`#designer .families >> text="${family}"`);
  await page.click(`#designer .tools >> text="${tool}"`);
  for (const [name, value] of Object.entries(options)) {
    const control = page.locator(`#designer [name="${name}"]`);
    if (await control.evaluate((element) => element.tagName === 'SELECT')) await control.selectOption({ label: value });
    else await control.fill(value).then(() => control.blur());
    await page.waitForFunction(() => !demo.designer.bench.isBusy);
  }
}

export const pixelOf = ([x, y]) => [MIDDLE[0] + x, MIDDLE[1] + y] as const;

/** Through places in world metres. */
export async function drag(page: Page, first, ...rest) {
  await page.mouse.move(...pixelOf(first));
  await page.mouse.down();
  for (const place of rest) await page.mouse.move(...pixelOf(place), { steps: 3 });
  await page.mouse.up();
}

export async function saved(page: Page, button = 'Save') {
  const [download] = await Promise.all([
    page.waitForEvent('download', PATIENCE),
    page.click(`#designer >> text="${button}"`),
  ]);
  return readFileSync(await download.path());
}

export const openFile = (page: Page, name: string, text: string) =>
  page.setInputFiles('#design-file', { name, mimeType: 'application/json', buffer: Buffer.from(text) });
