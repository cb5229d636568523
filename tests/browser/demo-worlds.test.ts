import { NEWEST_GENERATOR } from 'everstreet';
import { expect, it } from 'vitest';
import { describeInBrowser } from './browser.js';
import { addressed, PATIENCE, PLAIN, QUIET, settled, useDemo } from './demo-page.js';

describeInBrowser('the demo, as its world changes', () => {
  const demo = useDemo();
  demo.share(`${PLAIN}&seed=first${QUIET}`, { viewport: { width: 480, height: 720 } });
  const seed = () => demo.page().evaluate('demo.scene.city.chunks.world.recipe.seed');
  const rest = async () => {
    await settled(demo.page());
    await addressed(demo.page());
    return demo.page().url();
  };

  it('opens a link of the first release on generator 2, which it fetches only then, and can leave it', async () => {
    const page = demo.page();
    const generator = () => page.evaluate('demo.scene.city.chunks.world.recipe.generator');
    const fetched = () =>
      page.evaluate(() => performance.getEntriesByType('resource').some(({ name }) => /\/text-/.test(name)));
    const newest = await rest();
    expect([await generator(), await fetched(), newest]).toEqual([
      NEWEST_GENERATOR,
      false,
      expect.stringContaining(`generator=${NEWEST_GENERATOR}`),
    ]);

    await page.goto(newest.replace(/&generator=\d+/, ''));
    const place = (link) => ['x', 'y', 'heading'].map((name) => new URL(link).searchParams.get(name));
    const old = await rest();
    expect([await generator(), await fetched(), place(old)]).toEqual([2, true, place(newest)]);
    expect(old).toContain('generator=2');
    expect(await page.evaluate('demo.scene.city.chunks.stats().workerFault')).toBeUndefined();
    await page.click('summary');
    await page.click('#older-generator >> text=Use the newest');
    await expect.poll(generator, PATIENCE).toBe(NEWEST_GENERATOR);
    await page.waitForSelector('#older-generator', { state: 'hidden' });

    await page.goto(newest.replace(/generator=\d+/, 'generator=99'));
    await page.waitForSelector('#notices >> text=names generator 99');
    await rest();
    await page.goto(newest);
  });

  it('goes back and forward through the worlds, each at the place where it was left', async () => {
    const page = demo.page();
    const first = await rest();
    await page.click('summary');
    await page.fill('#seed', 'second');
    await page.press('#seed', 'Tab');
    await expect.poll(seed, PATIENCE).toBe('second');
    await page.evaluate('demo.scene.startNear({ x: 300, y: 0 })');
    const second = await rest();
    await page.goBack();
    await expect.poll(seed, PATIENCE).toBe('first');
    expect([await rest(), await page.inputValue('#seed')]).toEqual([first, 'first']);
    await page.goForward();
    await expect.poll(seed, PATIENCE).toBe('second');
    expect(await rest()).toBe(second);

    // Back is pressed before the new world has come.
    await page.evaluate(() => {
      document.getElementById('shuffle').click();
      return new Promise((resolve) => (addEventListener('popstate', resolve), history.back()));
    });
    expect([await rest(), await seed()]).toEqual([second, 'second']);

    // A new seed, and a double click on Design before its world has come, are two steps.
    await page.fill('#seed', 'third');
    await page.dblclick('#open-designer');
    await page.waitForSelector('#designer');
    await page.goBack();
    await page.waitForSelector('#designer', { state: 'hidden' });
    expect([await seed(), await page.evaluate('demo.scene.viewpoint.following')]).toEqual(['third', true]);
    await page.goBack();
    await expect.poll(seed, PATIENCE).toBe('second');
    expect(await rest()).toBe(second);
  });

  it('leaves a seed that is being typed alone, and puts back one that was emptied', async () => {
    const page = demo.page();
    await page.fill('#seed', 'half ty');
    await page.$eval('#shuffle', (button: HTMLElement) => button.click());
    await expect.poll(seed, PATIENCE).not.toBe('second');
    expect(await page.inputValue('#seed')).toBe('half ty');
    await page.fill('#seed', '');
    await page.press('#seed', 'Enter');
    expect(await page.inputValue('#seed')).toBe(await seed());
  });

  it('says why a slider does nothing under a method', async () => {
    const page = demo.page();
    await page.selectOption('#method', 'tensor');
    await page.waitForSelector('[name=novelty]:disabled');
    expect(await page.textContent('#novelty-remark')).toMatch(/^Tensor streets copy no example/);
    expect(await page.textContent('#styles-remark')).toMatch(/only their lots and buildings/);
    await page.selectOption('#method', 'tiles');
    await page.waitForSelector('[name=novelty]:enabled');
    expect(await page.isDisabled('[name=procedural]')).toBe(true);
  });

  it('switches once for a key that is held', async () => {
    const page = demo.page();
    await page.evaluate(() => (document.activeElement as HTMLElement).blur());
    for (let repeat = 0; repeat < 2; repeat++) await page.keyboard.down('g');
    await page.keyboard.up('g');
    expect(await page.isChecked('#debug')).toBe(true);
  });
});
