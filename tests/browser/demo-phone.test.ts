import { afterEach, beforeAll, expect, it } from 'vitest';
import { describeInBrowser } from './browser.js';
import { PATIENCE, PLAIN, useDemo } from './demo-page.js';

const SIZES = [
  [844, 390],
  [390, 664],
  [360, 640],
  [320, 480],
  [568, 320],
];
const CONTROLS = '#instruments, #zoom, #pedals button, footer';

describeInBrowser('the demo on a phone', () => {
  const demo = useDemo();
  // Its mistakes fill the list of notices.
  demo.share(`${PLAIN}&zoom=8&a=1&b=2&c=3&d=4`, {
    viewport: { width: 320, height: 480 },
    deviceScaleFactor: 2,
    hasTouch: true,
    isMobile: true,
  });
  let page, device;
  beforeAll(async () => {
    page = demo.page();
    device = await page.context().newCDPSession(page);
  });

  const fingers = new Map();
  const send = (type, touchPoints) => device.send('Input.dispatchTouchEvent', { type, touchPoints });
  /** Puts a finger down, or moves it. */
  async function touch(id, where) {
    const box = typeof where === 'string' && (await page.locator(where).boundingBox());
    const type = fingers.has(id) ? 'touchMove' : 'touchStart';
    fingers.set(id, { id, ...(box ? { x: box.x + box.width / 2, y: box.y + box.height / 2 } : where) });
    await send(type, [...fingers.values()]);
    // The browser hands moves to the page with its next frame.
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
  async function lift(id) {
    await send('touchEnd', [fingers.get(id)]);
    fingers.delete(id);
  }
  async function tap(selector) {
    await page.locator(selector).scrollIntoViewIfNeeded();
    await touch(9, selector);
    await lift(9);
  }
  afterEach(async () => {
    for (const id of fingers.keys()) await lift(id);
  });

  const pedal = (action) => `[data-action=${action}]`;
  const setPanel = (isOpen) => page.$eval('#panel', (panel, open) => (panel.open = open), isOpen);
  /** The pairs of parts that overlap, and those that reach outside the window. */
  const clashes = (selector) =>
    page.$$eval(selector, (parts) =>
      parts.flatMap((part, n) => {
        const a = part.getBoundingClientRect();
        const overlaps = (b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
        const others = parts.slice(n + 1).filter((other) => overlaps(other.getBoundingClientRect()));
        const isOutside = a.left < 0 || a.top < 0 || a.right > innerWidth || a.bottom > innerHeight;
        return isOutside || others.length
          ? [[part, ...others].map((one) => one.id || one.ariaLabel || one.tagName)]
          : [];
      }),
    );

  it.each(SIZES)('fills a dense screen of %i by %i, with every control in the clear', async (width, height) => {
    const canvas = () => page.$eval('#game canvas', (c) => [c.width, c.height, c.clientWidth]);
    await page.setViewportSize({ width, height });
    await expect.poll(canvas, PATIENCE).toEqual([2 * width, 2 * height, width]);
    await page.waitForSelector('#job-turn:not(:empty)');
    expect(await clashes(`#panel, #job, #minimap, ${CONTROLS}`)).toEqual([]);
    expect(await clashes(`summary, #job, #notices, ${CONTROLS}`)).toEqual([]);
    const cutOff = await page.$eval('#job-address', (address) => {
      const before = address.textContent;
      address.textContent = '1234 Great Northumberland Boulevard';
      const pixels = address.scrollWidth - address.clientWidth;
      address.textContent = before;
      return pixels;
    });
    expect(cutOff).toBe(0);

    await setPanel(true);
    expect(await clashes(`#panel, ${CONTROLS}`)).toEqual([]);
    expect(await clashes('summary, #notices')).toEqual([]);
    const small = await page.$$eval('button, select, summary, input', (controls) =>
      controls
        .map((control) => (control.type === 'checkbox' ? control.closest('label') : control))
        .filter(({ offsetWidth, offsetHeight }) => offsetWidth > 0 && Math.min(offsetWidth, offsetHeight) < 44)
        .map(({ outerHTML }) => outerHTML),
    );
    expect(small).toEqual([]);
    await setPanel(false);
  });

  it('steers the other way when a thumb slides across, while the other holds its pedal', async () => {
    await page.setViewportSize({ width: 390, height: 664 });
    await page.$eval('#notices', (notices) => notices.replaceChildren());
    const driving = () => page.evaluate('demo.driver()');
    await touch(0, pedal('brake'));
    await touch(1, pedal('left'));
    await expect.poll(driving, PATIENCE).toMatchObject({ throttle: -1, steer: -1 });
    await touch(1, pedal('right'));
    await expect.poll(driving, PATIENCE).toMatchObject({ throttle: -1, steer: 1 });
    await lift(1);
    await expect.poll(driving, PATIENCE).toMatchObject({ throttle: -1, steer: 0 });
  });

  it('takes each tap once, with or without a pedal held', async () => {
    const zoom = () => page.evaluate('demo.scene.viewpoint.chosenZoom');
    const before = await zoom();
    await touch(0, pedal('left'));
    await tap('#zoom-out');
    await expect.poll(zoom, PATIENCE).toBeCloseTo(before / 1.8);
    await tap('summary');
    await page.waitForSelector('#panel[open]');
    await tap('label:has(#deliveries)');
    await page.waitForSelector('#job', { state: 'hidden' });
    await tap('summary');
    await page.waitForSelector('#panel:not([open])');
    expect(await page.evaluate('demo.driver().steer')).toBe(-1);
    await lift(0);
    await tap('#zoom-in');
    await expect.poll(zoom, PATIENCE).toBeCloseTo(before);
  });

  it('follows the car through a pinch whose fingers land and lift apart, and pans by one finger', async () => {
    const view = () => page.evaluate('({ ...demo.scene.viewpoint, followed: 0 })');
    const { chosenZoom } = await view();
    await touch(0, { x: 60, y: 300 });
    await touch(0, { x: 80, y: 300 });
    await touch(1, { x: 280, y: 300 });
    await touch(1, { x: 180, y: 300 });
    await lift(1);
    await touch(0, { x: 110, y: 330 });
    await lift(0);
    expect(await view()).toMatchObject({ following: true, chosenZoom: expect.closeTo(chosenZoom / 2) });
    await touch(0, { x: 200, y: 300 });
    await touch(0, { x: 230, y: 300 });
    await expect.poll(view, PATIENCE).toMatchObject({ following: false });
  });

  it('drives by its pedals, among traffic', async () => {
    await tap('#to-road');
    await touch(0, pedal('accelerate'));
    // Watched in the page, at every frame: the car may soon meet a wall.
    await page.waitForFunction(() => globalThis.demo.scene.car.speed > 5);
    await lift(0);
    // Traffic comes a little at a time, once the chunks round the car have.
    const cars = 'demo.scene.traffic.obstaclesNear(demo.scene.car.x, demo.scene.car.y, 300).length';
    await expect.poll(() => page.evaluate(cars), PATIENCE).toBeGreaterThan(0);
  });
});
