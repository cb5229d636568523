import { createHash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { createWorld, exportArea } from 'everstreet';
import { describeInBrowser, startBuiltPage } from './browser.js';

const PAGE = 'tests/browser/pages/exports.html';
const recipe = { seed: 'browser', flat: true, styles: ['downtown'] };
const area = [100, 100, 300, 300];

describeInBrowser('exporting in Chromium', () => {
  let site, page, errors, world;
  beforeAll(async () => {
    site = await startBuiltPage(PAGE);
    ({ page, errors } = await site.open(PAGE));
    world = await createWorld(recipe);
  });
  afterAll(() => site?.close());

  it.each([
    ['png', 0],
    ['osm', 0],
    ['tmj', 0],
    ['glb', 1],
  ])('gives the same %s as Node, with %d workers', async (format, workers) => {
    const started = workers > 0 && page.waitForEvent('worker');
    const digest = await page.evaluate(
      (request) => globalThis.digestOf(...request),
      [recipe, { area, format, workers }],
    );
    const bytes = await buffer(exportArea(world, { area, format }));
    expect(digest).toEqual([...createHash('sha256').update(bytes).digest()]);
    await started;
  });

  it('makes a map that Phaser loads and draws, with walls that collide', async () => {
    const found = await page.evaluate(
      async (request) => {
        const { map, game } = await globalThis.playMap(...request);
        const look = (surface) => {
          const tile = map.findTile(({ properties }) => properties.surface === surface);
          const { data } = game.context.getImageData(tile.getCenterX(), tile.getCenterY(), 1, 1);
          return { collides: tile.collides, colour: [...data.slice(0, 3)] };
        };
        return { size: [map.width, map.height], road: look('road'), building: look('building') };
      },
      [recipe, { area, format: 'tmj' }],
    );
    expect(found).toEqual({
      size: [50, 50],
      road: { collides: false, colour: [0x55, 0x5b, 0x66] },
      building: { collides: true, colour: [0xb9, 0x69, 0x4c] },
    });
    expect(errors).toEqual([]);
  });

  it('refuses bad options for a tilemap of a chunk', async () => {
    const refusals = await page.evaluate(
      async (request) => {
        const scene = await globalThis.playMap(...request);
        return [{ tileset: 'absent' }, { solid: ['lava'] }, { tilePixels: 0 }, { tileFor: () => undefined }].map(
          (options) => {
            try {
              globalThis.addFirstChunk(scene, options);
            } catch (error) {
              return error.message;
            }
          },
        );
      },
      [recipe, { area, format: 'tmj' }],
    );
    expect(refusals).toEqual(
      [/no texture "absent"/, /\["lava"\]/, /tilePixels is 0/, /tileFor gave undefined/].map((cause) =>
        expect.stringMatching(cause),
      ),
    );
  });
});
