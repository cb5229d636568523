import type { Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { createWorld } from '../../src/index.js';
import { hashOf } from '../design/support.js';
import { describeInBrowser, startBuiltDemo, type Site, type Tab } from './browser.js';
import { applied, drag, LINK, openFile, PATIENCE, pick, pixelOf, saved, settled, VIEWPORT } from './designer-hands.js';

const NEAR = [0, 0];
/** 100 km away, past the highways of a new city. */
const FAR = [195, 0];

/** The bytes of chunks as the page streams them, and whether each was spared being generated since the last time. */
async function streamed(page: Page, ...places) {
  const found = await page.evaluate(async (places) => {
    const { chunks } = demo.scene.city;
    for (const [x, y] of places) chunks.setFocus(`${x} ${y}`, { x: x * 512 + 256, y: y * 512 + 256, radius: 0 });
    await chunks.ready();
    const seen = (globalThis.seen ??= new WeakSet());
    return places.map(([x, y]) => {
      const chunk = chunks.get(x, y);
      const isKept =
        seen.has(chunk) || chunks.stats().chunks.some((at) => at.x === x && at.y === y && at.source === 'cache');
      seen.add(chunk);
      return { chunk, isKept };
    });
  }, places);
  return found.map(({ chunk, isKept }) => ({ bytes: hashOf(chunk), isKept }));
}

describeInBrowser('the designer', () => {
  let site: Site, tab: Tab;
  beforeAll(async () => void (site = await startBuiltDemo()));
  afterAll(() => site.close());
  afterEach(async () => {
    expect(tab.errors).toEqual([]);
    await tab.page.context().close();
  });

  async function open(query: string) {
    const context = await site.browser.newContext({ viewport: VIEWPORT });
    tab = await site.open(`${LINK}&x=0&y=0&${query}`, context);
    await settled(tab.page);
    return tab.page;
  }

  const FAMILIES = {
    async land(page) {
      await pick(page, 'Land', 'Water', { radius: '40' });
      await drag(page, [0, 200], [200, 150], [330, 250]);
      return { paint: [{ kind: 'water', radius: 40 }] };
    },
    async districts(page) {
      await pick(page, 'Districts', 'Growth seed', { style: 'add downtown' });
      await page.click('#designer .example', { position: { x: 100, y: 120 } });
      await drag(page, [200, 200]);
      return { styles: ['superblocks', 'downtown'], districtStyles: [0], copies: [{ style: 1, at: [200, 200] }] };
    },
    async field(page) {
      await pick(page, 'Field', 'Radial', { radius: '300' });
      await drag(page, [200, 200]);
      return { tensor: { elements: [{ kind: 'radial', at: [200, 200] }] }, areas: [{ method: 'tensor' }] };
    },
    async highways(page) {
      await pick(page, 'Highways', 'Settlement', { name: '<b>Ørsted</b>', population: '40000' });
      await drag(page, [300, 300]);
      return { moreSettlements: [{ name: '<b>Ørsted</b>', x: 300, y: 300 }] };
    },
    async streets(page) {
      await pick(page, 'Streets', 'Draw road');
      for (const place of [
        [20, 30],
        [330, 300],
      ])
        await drag(page, place);
      await page.keyboard.press('Enter');
      return {
        edits: [
          {
            kind: 'draw',
            points: [
              [20, 30],
              [330, 300],
            ],
          },
        ],
      };
    },
  };

  it.each(Object.keys(FAMILIES))(
    'changes %s within reach only, undoes, reloads, and saves what Node makes again',
    async (family) => {
      const page = await open(
        `${family === 'land' ? '' : 'flat=1&'}preset=${family === 'highways' ? 'region' : 'metropolis'}`,
      );
      const [near, far] = await streamed(page, NEAR, FAR);
      const expected = await FAMILIES[family](page);
      await settled(page);
      const [changed, beyond] = await streamed(page, NEAR, FAR);
      expect(changed.bytes).not.toBe(near.bytes);
      expect(beyond).toEqual({ bytes: far.bytes, isKept: true });
      expect(await page.locator('#labels b').count()).toBe(0);

      await page.keyboard.press('Control+z');
      await applied(page);
      expect((await streamed(page, NEAR))[0].bytes).toBe(near.bytes);
      await page.click('#designer >> text="Redo"');
      await applied(page);
      await page.reload();
      await applied(page);
      expect((await streamed(page, NEAR))[0].bytes).toBe(changed.bytes);

      const recipe = JSON.parse(await saved(page));
      expect(recipe).toMatchObject(expected);
      expect(hashOf((await createWorld(recipe)).chunk(...NEAR))).toBe(changed.bytes);
    },
  );

  it('lists an edit that does not apply, moves marks, refuses bad files, exports, and drives', async () => {
    const page = await open('flat=1&preset=metropolis');
    const recipe = { seed: 'own', flat: true, method: 'tensor', tensor: { scatter: false, deleted: 0 } };
    await openFile(page, 'own.json', JSON.stringify({ ...recipe, edits: [{ kind: 'delete', at: [70, 45] }] }));
    await page.waitForSelector(
      '.unapplied >> text=Delete road does not apply: there is no street within 15 m.',
      PATIENCE,
    );
    // Opening went to the mark.
    await page.evaluate(() => demo.scene.viewpoint.jumpTo({ x: 0, y: 0 }, 1) ?? demo.scene.viewpoint.drag(0, 0));
    await drag(page, [70, 45], [70, 88]);
    await settled(page);
    expect(await page.locator('.unapplied li').count()).toBe(0);

    const before = await saved(page);
    expect(JSON.parse(before).edits).toEqual([{ kind: 'delete', at: [70, 88] }]);
    await openFile(page, '<i>next.json', JSON.stringify({ ...recipe, version: 2 }));
    await page.waitForSelector('#notices >> text=/"<i>next.json" was not opened. The recipe has version 2/');
    await openFile(page, 'cut.json', '{"seed":');
    await page.waitForSelector('#notices >> text=/"cut.json" was not opened. It is not JSON/');
    expect(await saved(page)).toEqual(before);

    await page.selectOption('#designer [name=format]', 'geojson');
    expect(JSON.parse(await saved(page, 'Export the view')).features.length).toBeGreaterThan(50);

    await page.mouse.move(...pixelOf([270, 140]));
    await page.keyboard.press('t');
    await settled(page);
    const { x, y } = await page.evaluate(() => ({ x: demo.scene.car.x, y: demo.scene.car.y }));
    expect([await page.isVisible('#designer'), Math.hypot(x - 270, y - 140) < 60]).toEqual([false, true]);
  });
});
