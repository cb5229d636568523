import type { Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { describeInBrowser, openTab, startBuiltDemo } from './browser.js';

const PATIENCE = { timeout: 100_000 };

/** Runs in the page. It holds some keys for so many seconds of the game, and returns the most speed lost in a step. */
function hold([codes, seconds]) {
  const { scene } = globalThis.demo;
  const press = (type) => codes.forEach((code) => dispatchEvent(new KeyboardEvent(type, { code, key: code })));
  let jolt = 0;
  press('keydown');
  for (let step = 0; step < 60 * seconds; step++) {
    const { speed } = scene.car;
    scene.advance(1 / 60);
    jolt = Math.max(jolt, speed - scene.car.speed);
  }
  press('keyup');
  scene.car.speed = 0;
  return jolt;
}

describeInBrowser('driving in the demo', () => {
  let site, errors: string[];
  /** One tab, so that a link finds the chunks of the last in the cache. */
  let page: Page;

  beforeAll(async () => {
    site = await startBuiltDemo();
    const context = await site.browser.newContext({ viewport: { width: 480, height: 360 } });
    ({ page, errors } = await openTab(context, 'about:blank'));
    page.setDefaultTimeout(PATIENCE.timeout);
  });
  afterAll(() => site?.close());
  afterEach(() => expect(errors.splice(0)).toEqual([]));

  async function open(query: string) {
    await page.goto(site.url + query);
    await page.waitForFunction('globalThis.demo?.scene.place.layer !== undefined && demo.scene.footing?.isKnown');
  }
  const car = (): Promise<{ x: number; y: number; layer: number; road?: string }> =>
    page.evaluate(
      '({ x: demo.scene.car.x, y: demo.scene.car.y, layer: demo.scene.footing.layer, road: demo.scene.road?.name })',
    );
  const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
  const QUIET = '&traffic=0&deliveries=0';

  it('keeps the car on a bridge through a scrape, a reload and R', async () => {
    await open(`?x=1334&y=58&heading=160${QUIET}`);
    await page.evaluate(hold, [['ArrowUp', 'ArrowRight'], 1.5]);
    const scraped = await car();
    await page.waitForURL(({ searchParams }) => searchParams.get('y') === String(Number(scraped.y.toFixed(1))));
    expect(new URL(page.url()).searchParams.get('layer')).toBe('1');
    await open(new URL(page.url()).search);
    expect(await car()).toMatchObject({ layer: 1, road: scraped.road });
    await page.keyboard.press('r');
    await page.evaluate(hold, [[], 0.1]);
    expect((await car()).layer).toBe(1);
    expect(gap(await car(), scraped)).toBeLessThan(5);
  });

  it('moves a car that a link puts in the river to a road', async () => {
    await open(`?x=1300&y=70&heading=70${QUIET}`);
    await expect.poll(async () => (await car()).road, PATIENCE).toBeDefined();
    expect(await page.evaluate('demo.scene.footing.isAfloat')).toBe(false);
  });

  it('puts the car under a viaduct that it faces across, unless the link says otherwise', async () => {
    const link = `?x=-18479.3&y=-11490.4&heading=342${QUIET}`;
    await open(link);
    expect((await car()).layer).toBe(0);
    await open(`${link}&layer=1`);
    expect(await car()).toMatchObject({ layer: 1, road: 'M61' });
  });

  it('is stopped by other cars only while they are drawn', async () => {
    await open('?x=32.5&y=-63.6&heading=104&zoom=4&deliveries=0');
    const parked = await page.waitForFunction(() => {
      const cars = [...globalThis.demo.scene.traffic.simulation.parked.values()].flat();
      // Not one with another close behind it, where the run at it starts.
      return cars.find((a) => cars.every((b) => a === b || Math.hypot(a.x - b.x, a.y - b.y) > 11));
    });
    const { x, y, dx, dy } = await parked.jsonValue();
    const start = { x: x - 7 * dx, y: y - 7 * dy, heading: Math.atan2(dy, dx) };
    const charge = async () => {
      await page.evaluate((start) => globalThis.demo.scene.car.park(start), start);
      return page.evaluate(hold, [['ArrowUp'], 1]);
    };
    expect(await charge()).toBeGreaterThan(0.5);
    await page.evaluate('demo.scene.viewpoint.zoomBy(1.34 / 4)');
    await page.waitForFunction('!demo.scene.traffic.layer.visible');
    expect(await charge()).toBeLessThan(0.1);
  });

  it('says to turn round, and keeps its count while deliveries are off', async () => {
    await open('?x=4336.6&y=-2216.5&heading=156&traffic=0');
    await expect.poll(() => page.textContent('#job-turn'), PATIENCE).toMatch(/^↓ \d+ m · Turn round$/);
    await page.evaluate('demo.scene.car.park({ ...demo.scene.deliveries.destination, heading: 0 })');
    await expect.poll(() => page.textContent('#job-count'), PATIENCE).toBe('1');
    await page.click('summary');
    await page.uncheck('#deliveries');
    await page.check('#deliveries');
    expect(await page.evaluate('demo.scene.deliveries.delivered')).toBe(1);
  });
});
