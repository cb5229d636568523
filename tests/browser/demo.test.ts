import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { BUNDLED_STYLES, createWorld, describeStyle } from '../../src/index.js';
import { autopilot } from './autopilot.js';
import { describeInBrowser } from './browser.js';
import {
  address,
  addressed,
  drop,
  notices,
  PATIENCE,
  PLAIN,
  position,
  QUIET,
  settled,
  until,
  useDemo,
} from './demo-page.js';
import { townXml } from './town.js';

const SAVED = readFileSync(new URL('../fixtures/saved/1/town.style.json', import.meta.url));

/** The numbers in one row of the debug overlay. */
async function figures(page: Page, row: string) {
  const line = (await page.textContent('#debug-figures')).split('\n').find((text) => text.startsWith(row));
  return line?.match(/-?[\d.]+/g).map(Number) ?? [];
}

async function expectCarOnRoad(page: Page, world, renderer: string) {
  expect((await page.textContent('#debug-figures')).toLowerCase()).toContain(renderer);
  const { x, y } = position(page);
  const heading = ((Number(address(page).get('heading')) - 90) * Math.PI) / 180;
  const roads = world.roads(Math.floor(x / world.chunkSize), Math.floor(y / world.chunkSize));
  const under = roads.filter(({ points, width, oneWay }) =>
    points.some((_, i) => {
      if (i % 2 || i === 0) return false;
      const [dx, dy] = [points[i] - points[i - 2], points[i + 1] - points[i - 1]];
      const length = Math.hypot(dx, dy);
      const along = ((x - points[i - 2]) * dx + (y - points[i - 1]) * dy) / length;
      const aside = ((x - points[i - 2]) * dy - (y - points[i - 1]) * dx) / length;
      const facing = (Math.cos(heading) * dx + Math.sin(heading) * dy) / length;
      const inside = along > -1 && along < length + 1 && Math.abs(aside) < width / 2;
      return inside && (oneWay ? facing : Math.abs(facing)) > 0.999;
    }),
  );
  expect(under.length).toBeGreaterThan(0);
  expect(await page.isVisible('text=© OpenStreetMap contributors')).toBe(true);
}

/** How many pixels of a canvas have the route's colour. */
const routePixels = (page: Page, selector: string) =>
  page.$eval(selector, (canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, i) => i % 4 === 0 && red < 90 && data[i + 1] < 180 && data[i + 2] > 245).length;
  });

describeInBrowser('the demo, built and served under a sub-path', () => {
  const demo = useDemo();
  const { open, share } = demo;

  describe('as a game', () => {
    share(`${PLAIN}&seed=drive&debug=1&traffic=0`);
    /** From the manager itself, since the overlay's figures may be a quarter of a second old. */
    const idle = () =>
      demo.page().evaluate(() => {
        const { pending, cacheWritesPending } = globalThis.demo.scene.city.chunks.stats();
        return pending + cacheWritesPending;
      });
    const routed = () => demo.page().waitForFunction('!!demo.scene.deliveries.course', null, PATIENCE);
    let startLink: string;

    it('names the street and the destination, and draws the way there', async () => {
      const page = demo.page();
      await routed();
      startLink = page.url();
      await expect.poll(() => routePixels(page, '#minimap'), PATIENCE).toBeGreaterThan(50);
      await expect.poll(() => routePixels(page, '#game canvas'), PATIENCE).toBeGreaterThan(20);
      const { name, district } = await page.evaluate('demo.scene.road');
      await expect.poll(() => page.locator('#street, #district').allTextContents(), PATIENCE).toEqual([name, district]);
      await expect.poll(() => page.textContent('#job-address'), PATIENCE).toMatch(/^\d+ [A-Z]\w+ /);
    });

    it('follows its routes by the keys for several km, and never leaves the road', async () => {
      const page = demo.page();
      await expect.poll(idle, PATIENCE).toBe(0);
      const { driven, offRoad, streets, routes, delivered } = await page.evaluate(autopilot, 3000);
      expect(offRoad).toEqual([]);
      expect(driven).toBeGreaterThan(3000);
      expect(streets).toBeGreaterThan(5);
      expect(delivered).toBeGreaterThan(1);
      expect(routes).toBe(delivered);
      await expect.poll(() => page.textContent('#job-count'), PATIENCE).toBe(String(delivered));
      await expect.poll(async () => (await figures(page, 'generated'))[0], PATIENCE).toBeGreaterThan(12);
    });

    it('turns traffic and deliveries on and off in the panel', async () => {
      const page = demo.page();
      const playing = () => page.evaluate('[!!demo.scene.traffic, !!demo.scene.deliveries]');
      await page.click('summary');
      for (const name of ['#traffic', '#deliveries']) await page.click(name);
      expect(await playing()).toEqual([true, false]);
      await until(page, (query) => !query.has('traffic') && query.get('deliveries') === '0');
      await page.waitForSelector('#job', { ...PATIENCE, state: 'hidden' });
      await page.click('#traffic');
      expect(await playing()).toEqual([false, false]);
    });

    it('boosts, returns to the road, and after a reload reads its chunks from IndexedDB', async () => {
      const page = demo.page();
      const [plain, boosted] = await page.evaluate(() =>
        ['ArrowUp', 'ShiftLeft'].map((code) => {
          const { scene } = globalThis.demo;
          scene.backToRoad();
          dispatchEvent(new KeyboardEvent('keydown', { code }));
          scene.advance(0.2);
          return scene.car.speed;
        }),
      );
      expect(boosted).toBeGreaterThan(2 * plain);
      for (const key of ['ArrowUp', 'Shift']) await page.keyboard.up(key);
      await page.evaluate('demo.scene.car.park({ x: demo.scene.car.x + 3, y: demo.scene.car.y + 3, heading: 1 })');
      await page.keyboard.press('r');
      const gapToLane = 'demo.scene.city.chunks.nearestLane(demo.scene.car.x, demo.scene.car.y).distance';
      expect(await page.evaluate(gapToLane)).toBeLessThan(0.1);
      await expect.poll(() => page.textContent('#speed'), PATIENCE).toBe('0');
      await settled(page);
      await expect.poll(idle, PATIENCE).toBe(0);

      const hits = async () => (await figures(page, 'cache hits'))[0];
      const end = await page.evaluate('({ x: demo.scene.car.x, y: demo.scene.car.y })');
      await page.goto(`${startLink}&deliveries=0`);
      await settled(page);
      await expect.poll(hits, PATIENCE).toBeGreaterThan(4);
      await expect.poll(idle, PATIENCE).toBe(0);
      expect(await page.evaluate('demo.scene.city.chunks.stats().generated')).toBe(0);
      const hitsAtStart = await hits();
      await page.evaluate((end) => globalThis.demo.scene.car.park({ ...end, heading: 0 }), end);
      await expect.poll(hits, PATIENCE).toBeGreaterThan(hitsAtStart);
    });
  });

  it('starts the car on a road, facing along it, under WebGL', async () => {
    const query = `?seed=start&flat=1&style=superblocks&x=-7000&y=3000&debug=1&renderer=webgl&traffic=0`;
    const page = await open(query, { viewport: { width: 240, height: 180 } });
    const world = await createWorld({ seed: 'start', preset: 'region', flat: true, styles: ['superblocks'] });
    await expectCarOnRoad(page, world, 'webgl');
  });

  it('opens a link that was copied while panned on the same view, far from any road', async () => {
    const page = await open(`?x=-36000&y=2000&zoom=0.0525${QUIET}`);
    const [view, car] = await page.evaluate('[demo.scene.viewpoint, demo.scene.car].map(({ x, y }) => ({ x, y }))');
    expect([view, position(page)]).toEqual([{ x: -36000, y: 2000 }, view]);
    expect(Math.hypot(car.x - view.x, car.y - view.y)).toBeGreaterThan(1000);
  });

  describe('in a region with land', () => {
    share(`?seed=start&style=superblocks&zoom=0.0048&debug=1&renderer=canvas${QUIET}`);

    it('shows 100 km of named settlements without growing their streets, and travels to the one that is clicked', async () => {
      const page = demo.page();
      const world = await createWorld({ seed: 'start', preset: 'region', styles: ['superblocks'] });
      await expect.poll(() => page.textContent('#nearest'), PATIENCE).toBe(world.nearestSettlement(0, 0).name);
      expect((await figures(page, 'generated'))[0]).toBeLessThan(30);

      const car = position(page);
      const { settlements, land } = world.overview({ minX: -4e4, minY: -25e3, maxX: 4e4, maxY: 15e3 }, 1000, {
        parts: ['settlements', 'land'],
      });
      const names = await page.locator('#labels span').allTextContents();
      const goal = settlements.find(
        ({ name, x, y }) => names.includes(name) && Math.abs(x) > 1e4 && x > -35e3 && x < 22e3 && y > -25e3 && y < 15e3,
      );
      const onScreen = (x, y) => [240 + (x - car.x) * 0.0048, 180 + (y - car.y) * 0.0048] as const;
      const far = (wanted) => {
        const at = land.shore.indexOf(wanted);
        return onScreen(-4e4 + 1000 * (at % land.columns), -25e3 + 1000 * Math.floor(at / land.columns));
      };
      const [sea, inland] = await page.$eval(
        '#game canvas',
        (canvas: HTMLCanvasElement, places) =>
          places.map(([x, y]) => [...canvas.getContext('2d').getImageData(x, y, 1, 1).data]),
        [far(-400), far(400)],
      );
      expect([sea, inland].map(([, green, blue]) => blue > green)).toEqual([true, false]);

      // At this zoom the end of a name is kilometres from its town. The second click falls on a view that is diving.
      const name = await page.locator(`#labels span:text-is("${goal.name}")`).boundingBox();
      await page.mouse.dblclick(name.x + name.width - 2, name.y + name.height - 2, { delay: 60 });
      await until(page, (query) => query.has('heading') && Number(query.get('zoom')) > 1);
      expect(Math.hypot(position(page).x - goal.x, position(page).y - goal.y)).toBeLessThan(300);
      await expect.poll(() => page.textContent('#nearest'), PATIENCE).toBe(goal.name);
      await settled(page);
      await addressed(page);
      await expectCarOnRoad(page, world, 'canvas');
    });

    it('learns a dropped map, drives in it, keeps it across a reload, and saves it for another browser', async () => {
      const name = '<img src=x>town';
      const page = demo.page();
      await drop(page, `${name}.osm`, townXml());
      await page.waitForSelector('#example-picture', PATIENCE);
      expect(await page.textContent('#example-name')).toBe(name);
      const summary = await page.textContent('#example-status');
      expect(summary).toMatch(/^2\.\d × 2\.\d km, with \d\d km of road in [1-9]\d+ patches/);
      const [download] = await Promise.all([page.waitForEvent('download'), page.click('text=Save the style')]);
      const saved = describeStyle(JSON.parse(readFileSync(await download.path(), 'utf8')));
      expect([saved.name, summary]).toEqual([name, expect.stringContaining(` ${saved.patches} patches`)]);
      await page.click('text=Drive in it');
      await until(page, (query) => query.get('style')?.startsWith(`own:${name}.`) && query.has('heading'));
      expect(Object.fromEntries(address(page))).toMatchObject({ preset: 'metropolis', flat: '1' });

      await page.evaluate(() => void indexedDB.deleteDatabase('everstreet-chunks'));
      await page.reload();
      await settled(page);
      expect(await page.locator('.chip:has(:checked) label').allTextContents()).toEqual([name]);
      expect(await notices(page)).toEqual([]);
      await page.click('summary');
      await page.selectOption('#preset', 'region');
      await until(page, (query) => query.get('preset') === 'region');
      await page.click('.chip button');
      await page.click('text=Forget');
      await until(page, (query) => !query.has('style'));
    });
  });

  describe('from a link with bad values', () => {
    share(`?flat=1&x=east&y=9000000&novelty=7&style=<b>atlantis</b>&sede=quay&style=superblocks&zoom=4${QUIET}`);

    it('explains each bad value in a link, and starts all the same', async () => {
      const page = demo.page();
      expect((await notices(page)).sort()).toEqual([
        expect.stringContaining('"sede", which is ignored. Did you mean seed?'),
        expect.stringContaining('novelty is "7", but must be a number from 0 to 1'),
        expect.stringContaining('x is "east"'),
        expect.stringContaining('no style "<b>atlantis</b>"'),
      ]);
      expect(address(page).getAll('style')).toEqual(['superblocks']);
      expect(address(page).get('preset')).toBe('region');
      while ((await notices(page)).length > 0) await page.click('#notices > *');
    });

    it('pans, zooms, and returns to the car', async () => {
      const page = demo.page();
      const car = position(page);
      await page.mouse.move(340, 100);
      await page.mouse.down();
      await page.mouse.move(140, 200);
      await page.mouse.up();
      await expect.poll(() => position(page).x - car.x, PATIENCE).toBeCloseTo(50, 0);
      expect(position(page).y - car.y).toBeCloseTo(-25, 0);
      expect(address(page).has('heading')).toBe(false);
      await page.mouse.wheel(0, 780);
      await until(page, (query) => query.get('zoom') === '0.5');
      await page.click('text=Back to the car');
      await until(page, (query) => query.has('heading'));
      expect(position(page)).toEqual(car);
    });

    it('says what is wrong with a dropped file, and keeps nothing of it', async () => {
      const page = demo.page();
      const files = {
        'cut.osm': [townXml().slice(0, 5000), /cut|ends|truncated/i],
        'hamlet.osm': [townXml(200), /more|small/i],
        'cut.style.json': ['{"format":"everstreet-style","ver', /not a whole style/],
        'newer.style.json': ['{"format":"everstreet-style","version":99}', /version|newer/i],
      };
      for (const [name, [text, cause]] of Object.entries(files)) {
        await drop(page, name, text as string);
        await expect.poll(() => page.textContent('#example-name'), PATIENCE).toBe(name);
        expect(await page.textContent('#example-status.fault', PATIENCE)).toMatch(cause);
      }
      expect(await page.locator('.chip').count()).toBe(BUNDLED_STYLES.length);
    });

    it('takes the style that another browser saved', async () => {
      await demo.page().setInputFiles('#map-file', { name: 'gift.json', mimeType: '', buffer: SAVED });
      await demo.page().waitForSelector('#example-picture', PATIENCE);
      expect(await demo.page().textContent('#example-status')).toContain(
        ` ${describeStyle(JSON.parse(String(SAVED))).patches} patches`,
      );
      await demo.page().click('#example-close');
    });

    it('puts what the panel chose in a link that shows a friend the same corner', async () => {
      const page = demo.page();
      const before = position(page);
      expect(Math.abs(before.y - 9e6)).toBeLessThan(20_000);
      await page.click('summary');
      await page.click(`.chip label:text-is("${BUNDLED_STYLES[1]}")`);
      await page.click('.chip label:text-is("superblocks")');
      await page.selectOption('#preset', 'metropolis');
      await page.uncheck('[name=flat]');
      await until(page, (query) => !query.has('flat'));
      await page.check('[name=flat]');
      await page.fill('#seed', 'quay & co');
      await page.press('#seed', 'Enter');
      await page.fill('[name=novelty]', '0.4');
      await page.selectOption('#method', 'tensor');
      await page.selectOption('[name=drivingSide]', 'left');
      await until(page, (query) => query.get('drivingSide') === 'left' && query.has('heading'));
      expect(Object.fromEntries(address(page))).toMatchObject({
        seed: 'quay & co',
        preset: 'metropolis',
        method: 'tensor',
        novelty: '0.4',
        flat: '1',
      });
      expect(address(page).getAll('style')).toEqual([BUNDLED_STYLES[1]]);
      expect(Math.hypot(position(page).x - before.x, position(page).y - before.y)).toBeLessThan(1500);

      await settled(page);
      await addressed(page);
      const { search } = new URL(page.url());
      const pictures = await Promise.all(
        [page.reload().then(() => page), open(search)].map(async (visit) => {
          const visitor = await visit;
          await settled(visitor);
          expect(new URL(visitor.url()).search).toBe(search);
          expect(await visitor.inputValue('#seed')).toBe('quay & co');
          return visitor.evaluate(() => document.querySelector<HTMLCanvasElement>('#game canvas').toDataURL());
        }),
      );
      expect(pictures[0] === pictures[1]).toBe(true);
    });
  });
});
