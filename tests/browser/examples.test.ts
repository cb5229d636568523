import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeInBrowser, startSite, type Site } from './browser.js';

describeInBrowser('the examples', () => {
  let site: Site;
  beforeAll(async () => void (site = await startSite({ optimizeDeps: { entries: ['examples/*/index.html'] } })));
  afterAll(() => site.close());
  const open = async (name) =>
    site.open(`examples/${name}/`, await site.browser.newContext({ viewport: { width: 400, height: 300 } }));

  it('make a tilemap in which a walker is stopped by a wall, and refuse bad options', async () => {
    const { page, errors } = await open('tilemap');
    await page.waitForFunction(() => document.querySelector('output').textContent.endsWith(': road'), null, {
      timeout: 90_000,
    });
    // As text, since the test runner would rewrite these imports.
    await page.evaluate(`(async () => {
      window.scene = (await import('/examples/tilemap/main.ts')).game.scene.scenes[0];
      window.addTilemap = (await import('/src/game/phaser/index.ts')).addTilemap;
    })()`);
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

    const refusals = await page.evaluate(() =>
      [{ tileset: 'absent' }, { solid: ['lava'] }, { tilePixels: 0 }, { tileFor: () => undefined }].map((options) => {
        try {
          addTilemap(scene, [...scene.layers.keys()][0], options);
        } catch (error) {
          return error.message;
        }
      }),
    );
    expect(refusals).toEqual(
      [/no texture "absent"/, /\["lava"\]/, /tilePixels is 0/, /tileFor gave undefined/].map((cause) =>
        expect.stringMatching(cause),
      ),
    );

    await page.evaluate(() => {
      window.left = [...scene.layers.values()];
      scene.player.reset(scene.player.x + 20_000, scene.player.y);
    });
    await page.waitForFunction(() => left.every((layer) => !layer.scene));
    expect(errors).toEqual([]);
    await page.close();
  });

  it('draw a map without Phaser, and name the house under the pointer', async () => {
    const { page, errors } = await open('canvas');
    await page.waitForFunction(() => document.querySelector('output').textContent === 'Ready', null, {
      timeout: 90_000,
    });
    const roof = await page.evaluate(() => {
      const { data } = document.querySelector('canvas').getContext('2d').getImageData(0, 0, 400, 200);
      const at = new Uint32Array(data.buffer).indexOf(0xff9caebf);
      return [at % 400, Math.floor(at / 400)];
    });
    await page.mouse.move(roof[0], roof[1]);
    expect(await page.textContent('output')).toMatch(/^\d+ [\w ]+, \w/);
    const loaded = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
    expect(loaded.filter((name) => /phaser/i.test(name))).toEqual([]);
    expect(errors).toEqual([]);
  });
});
