import { readFileSync } from 'node:fs';
import { NEWEST_GENERATOR } from 'everstreet';
import type { BrowserContext, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect, it } from 'vitest';
import { describeInBrowser, startBuiltDemo, type Site, type Tab } from './browser.js';
import { applied, drag, LINK, openFile, PATIENCE, pick, pixelOf, saved, settled, VIEWPORT } from './designer-hands.js';

const WORLD = `${LINK}&x=0&y=0&flat=1&preset=metropolis`;
/** As Everstreet 0.1.0 stored it, after a park and a Radial had been placed. */
const RELEASED = readFileSync(new URL('fixtures/released-design.txt', import.meta.url), 'utf8');

const designIn = (page: Page) => applied(page).then(() => page.evaluate(() => demo.designer.bench.draft.design));
const radiiIn = async (page: Page) => (await designIn(page)).paint.map(({ radius }) => radius);
const field = (page: Page, name: string) => page.locator(`#designer [name="${name}"]`);
const status = (page: Page, text: string) => page.waitForSelector(`#designer .status >> text=${text}`, PATIENCE);
const names = (page: Page) => page.locator('#designs .name').evaluateAll((all) => all.map(({ value }) => value));

async function type(page: Page, name: string, text: string) {
  await field(page, name).click({ clickCount: 3 });
  await page.keyboard.type(text);
}

async function park(page: Page, radius: number, place: number[]) {
  await pick(page, 'Land', 'Park', { radius: String(radius) });
  await drag(page, place);
  await page.waitForFunction(() => !demo.designer.bench.isBusy);
}

/** Keeps every other transaction waiting, until the function that it resolves to is called. */
async function holdStorage(page: Page) {
  await page.evaluate(async () => {
    const opening = indexedDB.open('everstreet-designs');
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const store = opening.result.transaction('designs', 'readwrite').objectStore('designs');
    globalThis.isHeld = true;
    const spin = () => isHeld && (store.count().onsuccess = spin);
    await new Promise((resolve) => (store.count().onsuccess = () => resolve(spin() && undefined)));
  });
  return () => page.evaluate(() => (isHeld = false));
}

describeInBrowser('the designer, in hasty hands', () => {
  let site: Site, context: BrowserContext, tabs: Tab[];
  beforeAll(async () => void (site = await startBuiltDemo()));
  afterAll(() => site.close());
  beforeEach(async () => void ([context, tabs] = [await site.browser.newContext({ viewport: VIEWPORT }), []]));
  afterEach(async () => {
    await context.close();
    expect(tabs.flatMap(({ errors }) => errors)).toEqual([]);
  });

  async function open(query: string) {
    const tab = await site.open(query, context);
    tabs.push(tab);
    tab.page.setDefaultTimeout(PATIENCE.timeout);
    tab.page.on('dialog', (dialog) => dialog.accept());
    if (query.includes('design=')) await applied(tab.page);
    return tab.page;
  }

  it('gives what is typed to the mark that it was typed for, and takes a double click as one', async () => {
    const page = await open(WORLD);
    await park(page, 50, [0, 0]);
    await park(page, 60, [200, 0]);
    await park(page, 70, [200, 200]);
    await page.click('#designer .tools >> text="Select"');
    await drag(page, [0, 0]);
    await type(page, 'radius', '333');
    await drag(page, [200, 0]);
    await type(page, 'radius', '44');
    await drag(page, [100, -200]);
    expect(await radiiIn(page)).toEqual([333, 44, 70]);

    await drag(page, [0, 0]);
    await type(page, 'radius', '3');
    await drag(page, [200, 0]);
    await page.waitForSelector('#notices >> text=/"Radius" must be a number from 10 to 20000, so it stays 333/');
    await type(page, 'radius', '55');
    const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Control+s')]);
    expect(JSON.parse(readFileSync(await download.path(), 'utf8')).paint[1].radius).toBe(55);
    await page.keyboard.type('9');
    await page.keyboard.press('Control+z');
    expect(await field(page, 'radius').inputValue()).toBe('55');
    await page.keyboard.press('Control+z');
    expect([await radiiIn(page), await field(page, 'radius').inputValue()]).toEqual([[333, 44, 70], '44']);

    await page.dblclick('#designer >> text="Remove"', { delay: 60 });
    expect(await designIn(page)).toMatchObject({ flat: true, paint: [{ radius: 333 }, { radius: 70 }] });
    await pick(page, 'Land', 'Park');
    await page.mouse.dblclick(...pixelOf([300, -100]));
    await pick(page, 'Highways', 'Settlement');
    await page.mouse.dblclick(...pixelOf([300, 100]));
    expect(await designIn(page)).toMatchObject({ paint: { length: 3 }, moreSettlements: { length: 1 } });

    await page.click('#designer summary');
    await page.click('#designer .marks >> text=Settlement');
    await type(page, 'name', 'Ørsted');
    await page.keyboard.press('Tab');
    await applied(page);
    await page.keyboard.type('500');
    await page.keyboard.press('Tab');
    expect((await designIn(page)).moreSettlements).toEqual([{ name: 'Ørsted', x: 300, y: 100, population: 500 }]);
  });

  it('loses nothing to slow storage, to a reload during it, or to another tab', async () => {
    const page = await open(WORLD);
    await park(page, 50, [0, 0]);
    await status(page, '"Autosaved"');
    const letGo = await holdStorage(page);
    await park(page, 60, [100, 0]);
    await status(page, 'Not autosaved');
    // Past the five seconds after which a write could be taken for lost.
    await page.waitForTimeout(3000);
    await letGo();
    await applied(page);
    await park(page, 70, [200, 0]);
    await applied(page);
    expect(await page.locator('#notices >> text=/autosaved|another tab/i').count()).toBe(0);

    await holdStorage(page);
    await park(page, 80, [300, 0]);
    await park(page, 90, [300, 100]);
    await page.reload();
    expect(await radiiIn(page)).toEqual([50, 60, 70, 80, 90]);

    const other = await open(new URL(page.url()).search);
    await park(other, 11, [0, 200]);
    await applied(other);
    await park(page, 22, [0, 200]);
    await page.waitForSelector('#notices >> text=/Another tab has changed this design too.*"harbour \\(2\\)"/');
    for (const [tab, radius] of [
      [other, 11],
      [page, 22],
    ]) {
      await tab.reload();
      expect(await radiiIn(tab)).toEqual([50, 60, 70, 80, 90, radius]);
      await tab.close();
    }
  });

  it('says on a phone that storage is full, keeps the design within reach, and saves it once there is room', async () => {
    const blank = await context.newPage();
    const session = await context.newCDPSession(blank);
    const { origin } = new URL(site.url);
    await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
    const page = await open(WORLD);
    await park(page, 50, [0, 0]);
    await page.setViewportSize({ width: 390, height: 664 });
    const line = await (await status(page, 'Not autosaved')).boundingBox();
    const panel = await page.locator('#designer').boundingBox();
    expect(line.y + line.height).toBeLessThan(panel.y + panel.height);
    expect(JSON.parse(await saved(page)).paint).toHaveLength(1);

    await page.click('#designer >> text="New"');
    await page.click('#designer >> text="Designs"');
    await page.click('#designs li:has-text("Not autosaved") >> text="Open"');
    await page.waitForSelector('#designer >> text=Marks (1)');
    await session.send('Storage.overrideQuotaForOrigin', { origin });
    await status(page, '"Autosaved"');
    await page.reload();
    expect(await radiiIn(page)).toEqual([50]);
  });

  it("designs the world on screen, and lists the release's design beside it", async () => {
    const page = await open(`${WORLD.replace('&design=edit', '')}&seed=other`);
    await page.evaluate(async (text) => {
      const opening = indexedDB.open('everstreet-designs');
      opening.onupgradeneeded = () => opening.result.createObjectStore('designs').put(text, 'current');
      await new Promise((resolve) => (opening.onsuccess = resolve));
    }, RELEASED);
    await page.waitForFunction(() => globalThis.demo?.scene.city);
    await page.keyboard.press('e');
    expect(await designIn(page)).toMatchObject({ seed: 'other', paint: [] });
    await page.fill('#designer .name', '<b>Mine');
    await page.click('#designer >> text="Designs"');
    await expect.poll(() => names(page), PATIENCE).toEqual(['<b>Mine', 'Autosaved design']);

    const row = (index: number, button: string) =>
      page.locator('#designs li').nth(index).getByText(button, { exact: true });
    await row(1, 'Duplicate').dblclick();
    await row(1, 'Delete').dblclick();
    await row(1, 'Undo').click();
    await row(1, 'Delete').waitFor();
    expect(await names(page)).toEqual(['<b>Mine', 'Autosaved design', 'Autosaved design copy']);
    await row(1, 'Open').click();
    await page.waitForSelector('#designer >> text=Marks (2)');
    expect(JSON.parse(await saved(page))).toMatchObject(JSON.parse(RELEASED));

    // A link of the release names no design.
    await page.goto(site.url + WORLD);
    expect(await designIn(page)).toMatchObject(JSON.parse(RELEASED));
  });

  it('says that a design is on an older generator, and moves a copy with its edits checked', async () => {
    const page = await open(`${WORLD}&generator=${NEWEST_GENERATOR}`);
    await settled(page);
    expect(await page.isVisible('#designer .older')).toBe(false);
    const paint = [{ kind: 'water', points: [[0, 0]], radius: 700 }];
    const old = {
      version: 1,
      seed: 'old',
      flat: true,
      styles: ['seaside'],
      paint,
      edits: [{ kind: 'delete', at: [0, 0] }],
    };
    await openFile(page, 'Lake.recipe.json', JSON.stringify(old));
    await page.waitForSelector('#designer .older >> text=On generator 2');
    await page.dblclick('#designer >> text="Move a copy"');
    await page.waitForSelector('#designer .older', { state: 'hidden' });
    expect(await designIn(page)).toMatchObject({ ...old, generator: NEWEST_GENERATOR });
    await page.waitForSelector('#designer .unapplied li');
    await page.click('#designer >> text="Designs"');
    await expect.poll(() => names(page), PATIENCE).toEqual([`Lake, generator ${NEWEST_GENERATOR}`, 'Lake']);
    await page.locator('#designs li').nth(1).getByText('Open', { exact: true }).click();
    await page.waitForSelector('#designer .older >> text=On generator 2');
    expect(JSON.parse(await saved(page)).generator).toBe(2);
  });

  it('opens a dropped design, goes to it, and says which mark has no effect', async () => {
    const page = await open(WORLD.replace('&design=edit', ''));
    await page.waitForFunction(() => globalThis.demo?.scene.city);
    const guidelines = [
      {
        points: [
          [20_000, 9000],
          [20_200, 9100],
        ],
        reach: 100,
      },
    ];
    await page.evaluate(
      (text) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], 'St. Far.json'));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      },
      JSON.stringify({ seed: 'far', flat: true, method: 'tensor', fabric: false, guidelines }),
    );
    await page.waitForSelector(
      '.unapplied >> text=Guideline does not apply: it shapes only streets of the growth method',
    );
    const { x, y } = await page.evaluate(() => demo.scene.place);
    expect(Math.hypot(x - 20_100, y - 9050)).toBeLessThan(400);
    expect(await page.inputValue('#designer .name')).toBe('St. Far');
  });
});
