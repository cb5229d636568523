import { readdirSync } from 'node:fs';
import { SURFACES } from 'everstreet';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { describeInBrowser, startBuiltDemo, type Site } from './browser.js';

const EXAMPLES = readdirSync(new URL('../../examples', import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

describeInBrowser('the examples in the built site', () => {
  let site: Site;
  beforeAll(async () => void (site = await startBuiltDemo()));
  afterAll(() => site?.close());
  async function open(name) {
    const context = await site.browser.newContext({ viewport: { width: 400, height: 300 }, hasTouch: true });
    context.setDefaultTimeout(0);
    return site.open(`examples/${name}/`, context);
  }
  afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));

  it.each(EXAMPLES)('include %s, with every file that its page names', async (name) => {
    const url = `${site.url}examples/${name}/`;
    const html = await (await fetch(url)).text();
    // For a page that it lacks, the server gives the demo's, whose paths do not lead up.
    const paths = html.match(/(?<=(src|href)=")\.\.\/\.\.\/[^"]+/g);
    expect(paths).toContainEqual(expect.stringMatching(/\.js$/));
    for (const path of paths) expect((await fetch(new URL(path, url))).headers.get('content-type')).not.toMatch(/html/);
  });

  it('make a tilemap in which a walker is stopped by a wall, and told what tile is underfoot', async () => {
    const { page, errors } = await open('tilemap');
    await page.waitForFunction(() => document.querySelector('output').textContent.endsWith(': road'));
    await page.evaluate(() => void (window.scene = game.scene.scenes[0]));
    const wall = await page.evaluate(() => {
      const [layer] = scene.layers.values();
      const isOpen = (tile, back) => layer.getTileAt(tile.x - back, tile.y)?.collides === false;
      const tile = layer.findTile((tile) => tile.y > 20 && tile.collides && isOpen(tile, 1) && isOpen(tile, 2));
      scene.player.reset(tile.getCenterX() - 2 * tile.width, tile.getCenterY());
      return tile.getLeft();
    });
    await page.keyboard.down('ArrowRight');
    await page.waitForFunction(() => scene.player.blocked.right);
    expect(await page.evaluate(() => scene.player.right)).toBeCloseTo(wall, 0);

    await page.keyboard.up('ArrowRight');

    // A pavement is narrower than its tiles, so some of their corners are truly road or garden.
    const captions = await page.evaluate((row) => {
      const [layer] = scene.layers.values();
      const tiles = layer.filterTiles(({ index }) => index >> 4 === row).slice(0, 200);
      return tiles.map((tile) => {
        scene.player.reset(tile.getLeft() + 2, tile.getTop() + 2);
        scene.update();
        return document.querySelector('output').textContent.split(': ')[1];
      });
    }, SURFACES.indexOf('pavement'));
    expect(captions).toEqual(Array(200).fill('pavement'));

    await page.evaluate(() => {
      window.left = [...scene.layers.values()];
      scene.player.reset(scene.player.x + 20_000, scene.player.y);
    });
    await page.waitForFunction(() => left.every((layer) => !layer.scene));
    expect(errors).toEqual([]);
  });

  it('draw a map without Phaser, and name the house under a finger or the pointer, after a drag too', async () => {
    const { page, errors } = await open('canvas');
    await page.waitForFunction(() => document.querySelector('output').textContent === 'Ready');
    const [first, last] = await page.evaluate(() => {
      const { data } = document.querySelector('canvas').getContext('2d').getImageData(0, 0, 400, 200);
      const pixels = new Uint32Array(data.buffer);
      return [pixels.indexOf(0xff9caebf), pixels.lastIndexOf(0xff9caebf)].map((at) => [at % 400, Math.floor(at / 400)]);
    });
    const caption = () => page.textContent('output');
    await page.touchscreen.tap(...first);
    await expect.poll(caption).toMatch(/^\d+ [\w ]+, \w/);
    const tapped = await caption();
    await page.mouse.move(...last);
    await expect.poll(caption).toSatisfy((text) => text !== tapped && /^\d+ /.test(text));

    await page.mouse.down();
    await page.mouse.move(last[0], last[1] + 40);
    await page.mouse.up();
    await page.touchscreen.tap(first[0], first[1] + 40);
    await expect.poll(caption).toBe(tapped);

    const scripts = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
    for (const url of scripts.filter((name) => name.endsWith('.js')))
      expect((await (await fetch(url)).text()).includes('phaser.io'), url).toBe(false);
    expect(errors).toEqual([]);
  });
});
