import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { fingerprintOf } from '../../src/game/demo/own-styles/style-name.js';
import { describeInBrowser } from './browser.js';
import { address, addressed, drop, notices, PATIENCE, PLAIN, QUIET, settled, until, useDemo } from './demo-page.js';

const TOWN = JSON.parse(readFileSync(new URL('../fixtures/saved/1/town.style.json', import.meta.url), 'utf8'));
/** Different styles of one name, told apart by their credit. */
const mapBy = (credit: string) => ({ ...TOWN, name: 'map', credit });
const linkTo = (style: string) => `?preset=metropolis&flat=1&style=${style}&x=12.3&y=45.6&heading=78&zoom=6${QUIET}`;

const credits = (page: Page) =>
  page.evaluate(() => globalThis.demo.scene.city.chunks.world.recipe.styles.map(({ credit }) => credit));
const shows = (page: Page, credit: string) => expect.poll(() => credits(page), PATIENCE).toEqual([credit]);
const ownChips = (page: Page) => page.locator('.chip:has(button) label').allTextContents();
const car = (page: Page) => page.evaluate('[demo.scene.car.x, demo.scene.car.y]');

async function dropStyle(page: Page, style, file = 'map.style.json') {
  await drop(page, file, JSON.stringify(style));
  await page.waitForSelector('#example-picture');
  return page.textContent('#example-name');
}

/** Writes records as the first version of the demo did. With `isHeld`, it blocks the store until `letGo()` in the page. */
const useStore = (page: Page, records, isHeld = false) =>
  page.evaluate(
    ([records, isHeld]) =>
      new Promise((resolve) => {
        const opening = indexedDB.open('everstreet-demo-styles');
        opening.onsuccess = () => {
          const store = opening.result.transaction('styles', 'readwrite').objectStore('styles');
          for (const [name, style] of Object.entries(records)) store.put(style, name);
          globalThis.letGo = () => (isHeld = false);
          const hold = () => isHeld && (store.count().onsuccess = hold);
          hold();
          if (isHeld) resolve(null);
          else store.transaction.oncomplete = () => resolve(null);
        };
      }),
    [records, isHeld],
  );

describeInBrowser("the demo's own styles", () => {
  const { open, openIn } = useDemo();

  it('keeps both styles that two tabs store under one name at once, however slow the storage', async () => {
    const first = await open(PLAIN + QUIET);
    const second = await openIn(first.context(), `${PLAIN}&method=tensor${QUIET}`);
    await useStore(first, {}, true);
    await Promise.all([dropStyle(first, mapBy('first')), dropStyle(second, mapBy('second'))]);
    expect(await notices(first)).toEqual([expect.stringContaining('"map" is not stored yet')]);
    await second.click('text=Drive in it');
    await shows(second, 'second');
    expect(await second.evaluate('demo.scene.city.chunks.world.recipe.method')).toBe('growth');

    await first.evaluate('letGo()');
    for (const page of [first, second]) {
      await expect.poll(() => ownChips(page), PATIENCE).toEqual(['map', 'map 2']);
      await expect.poll(() => notices(page), PATIENCE).toEqual([]);
    }
    await second.reload();
    await settled(second);
    expect([await credits(second), await ownChips(second)]).toEqual([['second'], ['map', 'map 2']]);

    // A link that is opened while the storage is blocked gets its world once it answers.
    await useStore(first, {}, true);
    await second.reload();
    await expect.poll(() => notices(second), PATIENCE).toEqual([expect.stringContaining('has not come')]);
    await first.evaluate('letGo()');
    await shows(second, 'second');
    expect(await notices(second)).toEqual([]);
  });

  it("waits for a link's style, takes no other of that name for it, and can undo forgetting it", async () => {
    const name = `own:map.${fingerprintOf(mapBy('sender'))}`;
    const page = await open(linkTo(name));
    expect(await dropStyle(page, mapBy('recipient'))).toBe('map');
    expect(await page.isVisible('#example-link')).toBe(false);
    const different = [expect.stringContaining('the one of that name is different')];
    expect(await notices(page)).toEqual(different);
    await page.reload();
    await settled(page);
    expect(await notices(page)).toEqual(different);
    expect(await credits(page)).not.toContain('recipient');
    expect(Object.fromEntries(address(page))).toMatchObject({ style: name, x: '12.3', heading: '78' });

    expect(await dropStyle(page, mapBy('sender'))).toBe('map 2');
    await shows(page, 'sender');
    expect([await notices(page), await car(page)]).toEqual([[], [12.3, 45.6]]);
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('text=Save the style')]);
    expect(JSON.parse(readFileSync(await download.path(), 'utf8'))).toEqual({ ...mapBy('sender'), name: 'map 2' });

    await page.dblclick('#example-forget');
    await until(page, (query) => !query.has('style'));
    await expect.poll(() => ownChips(page), PATIENCE).toEqual(['map']);
    await page.click('#notices >> text=Undo');
    await expect.poll(() => page.evaluate('demo.shelf.all.filter((own) => own.isStored).length'), PATIENCE).toBe(2);
    await settled(page);
    await addressed(page);
    await page.reload();
    await settled(page);
    expect([await credits(page), await ownChips(page), await car(page)]).toEqual([
      ['sender'],
      ['map', 'map 2'],
      [12.3, 45.6],
    ]);
  });

  it('opens the links, files and stored styles of the first version', async () => {
    const page = await open(linkTo('own:map 2'));
    expect(await notices(page)).toEqual([expect.stringContaining('"map 2" is not stored in this browser')]);
    expect(await dropStyle(page, mapBy('sender'), 'map 2.style.json')).toBe('map 2');
    await shows(page, 'sender');
    expect(await notices(page)).toEqual([]);

    await useStore(page, { map: mapBy('mine'), 'map 3': mapBy('also mine') });
    await page.goto(new URL(linkTo('own:map 3'), page.url()).href);
    await settled(page);
    expect([await credits(page), await car(page)]).toEqual([['also mine'], [12.3, 45.6]]);
    expect(await notices(page)).toEqual([expect.stringContaining('only the name of its style')]);
    await dropStyle(page, mapBy('friend'), 'map 3.style.json');
    await page.click("text=Open the link's world");
    await shows(page, 'friend');
    expect([await notices(page), await car(page)]).toEqual([[], [12.3, 45.6]]);
  });
});
