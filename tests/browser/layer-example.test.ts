import { createWorld } from 'everstreet';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { busStops } from '../../examples/layer/bus-stops.js';
import { describeInBrowser, startBuiltPage, type Site } from './browser.js';

const RECIPE = { seed: 'harbour', flat: true, styles: ['patchwork'], layers: { 'bus-stops': { spacing: 180 } } };
const MARKER = [0xd6, 0x28, 0x1e];

describeInBrowser('the example of a layer', () => {
  let site: Site;
  beforeAll(async () => void (site = await startBuiltPage('examples/layer/index.html')));
  afterAll(() => site?.close());

  it('marks and names the stops that Node finds, and is dragged by a mouse or a finger', async () => {
    const world = await createWorld(RECIPE, { layers: [busStops] });
    const stop = busStops.rows(world.chunk(0, 0)).find(({ x, y }) => x > 20 && y > 20);
    // A pixel is 2 m, and the middle of a marker is 4 pixels to the right of its stop.
    const [x, y] = [stop.x / 2 - 4 * Math.sin(stop.heading), stop.y / 2 + 4 * Math.cos(stop.heading)].map(Math.floor);

    const context = await site.browser.newContext({ viewport: { width: 400, height: 400 }, hasTouch: true });
    context.setDefaultTimeout(0);
    const { page, errors } = await site.open('examples/layer/', context);
    const caption = () => page.textContent('output');
    const colourAt = (...place) =>
      page.evaluate(
        ([x, y]) => [...document.querySelector('canvas').getContext('2d').getImageData(x, y, 1, 1).data.slice(0, 3)],
        place,
      );
    await page.waitForFunction(() => document.querySelector('output').textContent === 'Ready');
    expect(page.workers()).not.toEqual([]);
    expect(await colourAt(x, y)).toEqual(MARKER);
    await page.touchscreen.tap(x, y);
    await expect.poll(caption).toBe(`Bus stop: ${stop.street}`);

    await page.mouse.move(10, 10);
    await page.mouse.down();
    await page.mouse.move(70, 10);
    await page.mouse.up();
    await expect.poll(() => colourAt(x + 60, y)).toEqual(MARKER);

    const screen = await context.newCDPSession(page);
    const touch = (type, ...touchPoints) => screen.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', { x: 10, y: 10 });
    await touch('touchMove', { x: 10, y: 90 });
    await touch('touchEnd');
    await expect.poll(() => colourAt(x + 60, y + 80)).toEqual(MARKER);
    expect(await colourAt(x, y)).not.toEqual(MARKER);
    expect(errors).toEqual([]);
  });
});
