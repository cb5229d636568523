import type { BrowserContext } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { MOST_TILES } from '../../src/game/phaser/tiles/pyramid.js';
import { CHECK_MS } from '../../src/world/workers/liveness.js';
import { describeInBrowser, startBuiltPage, type Site, type Tab } from './browser.js';
import { expectCity, share } from './city-colours.js';

declare const rig;

describeInBrowser('CityView', () => {
  let site: Site;
  let context: BrowserContext;
  beforeAll(async () => {
    site = await startBuiltPage('tests/browser/pages/city-view.html');
    // The pages share it, and so the second finds its chunks in the cache.
    context = await site.browser.newContext();
  });
  afterAll(() => site?.close());

  const tabs = new Map<string, Tab>();
  /** One page for each renderer, which keeps its workers and its chunks from test to test. */
  async function open(renderer: string) {
    if (!tabs.has(renderer))
      tabs.set(renderer, await site.open(`tests/browser/pages/city-view.html?renderer=${renderer}`, context));
    await tabs.get(renderer).page.waitForFunction(() => 'rig' in window);
    return tabs.get(renderer);
  }

  const drawAndSample = ({ page }: Tab) =>
    page.evaluate(async () => {
      rig.show();
      rig.lookAt(-300, 200, 2);
      await rig.settle();
      return { ...(await rig.sample()), inWorker: rig.view.stats().inWorker };
    });

  /** The same place as a hash, which a fault must leave as it was. */
  const drawAndDigest = ({ page }: Tab) =>
    page.evaluate(async () => {
      rig.show();
      rig.lookAt(-300, 200, 2);
      return { digest: await rig.digest(), inWorker: rig.view.stats().inWorker };
    });

  describe.each(['webgl', 'canvas'])('under the %s renderer', (renderer) => {
    let tab: Tab;
    beforeAll(async () => {
      tab = await open(renderer);
    });
    afterEach(() => expect(tab.errors).toEqual([]));
    // Emulated WebGL would go on drawing, and slow the rest.
    if (renderer === 'webgl') afterAll(() => tab.page.close());

    it('draws asphalt and roofs where the roads and buildings are, from tiles baked in a worker', async () => {
      const drawn = await drawAndSample(tab);
      expectCity(drawn);
      expect(drawn.inWorker).toBe(true);
    });

    it('lets no background through at any zoom or turn, before or after the tiles arrive', async () => {
      const leaks = await tab.page.evaluate(async () => {
        rig.view?.destroy();
        const counts = { bare: await rig.leaks(), city: [] };
        rig.show({ theme: rig.greys });
        for (const [i, zoom] of [23.7, 9.59, 9.61, 4, 2.41, 1.13, 0.61, 0.27, 0.05].entries()) {
          rig.lookAt(0.37 * i, -0.21 * i, zoom);
          rig.camera.setRotation(i % 3 === 2 ? 0.4 : 0).setRoundPixels(i === 3);
          counts.city.push(await rig.leaks());
          await rig.settle();
          counts.city.push(await rig.leaks());
        }
        return counts;
      });
      expect(leaks.bare).toBe(320 * 240);
      expect(leaks.city).toEqual(Array(18).fill(0));
    });

    it('moves the origin 10,000 km out, and the picture with the camera to a fraction of a pixel', async () => {
      const far = await tab.page.evaluate(async () => {
        const marker = { x: 8e7, y: -8e7 };
        rig.show({ onShift: (dx, dy) => Object.assign(marker, { x: marker.x + dx, y: marker.y + dy }) });
        rig.lookAt(1e7, -1e7, 2);
        await rig.settle();
        const sample = await rig.sample();
        const before = await rig.pixels();
        rig.lookAt(1e7 + 0.5, -1e7, 2);
        const after = await rig.pixels();
        let worst = 0;
        for (let i = 0; i < after.length; i++)
          if ((i >> 2) % rig.size.width < rig.size.width - 1)
            worst = Math.max(worst, Math.abs(after[i] - before[i + 4]));
        return { sample, worst, scroll: rig.camera.scrollX, marker: rig.view.toWorld(marker.x, marker.y) };
      });
      expectCity(far.sample);
      expect(Math.abs(far.scroll)).toBeLessThan(1000);
      expect(far.marker).toEqual({ x: 1e7, y: -1e7 });
      expect(far.worst).toBeLessThan(8);
    });

    it('names the streets of the map where they run, upright however the camera turns, unless told not to', async () => {
      const { turns, inked, unlabelled } = await tab.page.evaluate(async () => {
        const theme = { ...rig.greys, label: '#0000ff', labelHalo: '#0000ff' };
        const turns = [];
        rig.show({ theme });
        for (const rotation of [Math.PI, 0]) {
          rig.lookAt(0, 0, 0.61);
          rig.camera.setRotation(rotation);
          await rig.settle();
          const labels = rig.labels().map((label) => {
            const { x, y } = rig.view.toWorld(label.x, label.y);
            const { road, distance } = rig.view.chunks.nearestRoad(x, y);
            return {
              isOnItsStreet: road.name === label.name && distance < 5,
              isUpright: Math.cos(label.rotation + rotation) >= 0,
            };
          });
          turns.push(labels);
        }
        const ink = async () =>
          (await rig.pixels()).filter((blue, i, all) => i % 4 === 2 && blue > all[i - 2] + 150).length;
        const inked = await ink();
        rig.show({ theme, labels: false });
        rig.lookAt(0, 0, 0.61);
        await rig.settle();
        return { turns, inked, unlabelled: [await ink(), rig.textures() - rig.view.stats().tiles] };
      });
      for (const labels of turns) {
        expect(labels.length).toBeGreaterThan(0);
        expect(labels).toEqual(labels.map(() => ({ isOnItsStreet: true, isUpright: true })));
      }
      expect(inked).toBeGreaterThan(300 * turns[1].length);
      expect(unlabelled).toEqual([0, 0]);
    });

    if (renderer === 'webgl')
      it('survives a lost context, with the tiles that arrived meanwhile', async () => {
        const { digest } = await drawAndDigest(tab);
        const restored = await tab.page.evaluate(async () => {
          const { renderer } = rig.scene;
          const extension = renderer.gl.getExtension('WEBGL_lose_context');
          const event = (name) => new Promise((resolve) => renderer.once(name, () => setTimeout(resolve)));
          rig.show();
          rig.lookAt(-500, 200, 2);
          await rig.settle();
          rig.lookAt(-300, 200, 2);
          await rig.nextFrame();
          extension.loseContext();
          await event('losewebgl');
          await rig.settle();
          extension.restoreContext();
          await event('restorewebgl');
          return rig.digest();
        });
        expect(restored).toBe(digest);
      });

    it('bakes on the main thread when there is no OffscreenCanvas', async () => {
      const { digest } = await drawAndDigest(tab);
      const original = await tab.page.evaluateHandle(() => OffscreenCanvas);
      await tab.page.evaluate(() => delete window.OffscreenCanvas);
      const drawn = await drawAndDigest(tab);
      await original.evaluate((OffscreenCanvas) => void Object.assign(window, { OffscreenCanvas }));
      expect(drawn).toEqual({ digest, inWorker: false });
    });
  });

  describe('under either renderer', () => {
    let tab: Tab;
    beforeAll(async () => {
      tab = await open('canvas');
    });
    afterEach(() => expect(tab.errors).toEqual([]));

    it.each([
      ['a flat city', { seed: 'view', flat: true }, [2, 3, 4, 5, 6, 7]],
      ['a village in open country', { seed: 'view', preset: 'region' }, [3, 4, 5, 6, 7, 9]],
    ])('paints the same on both sides of a border between tiles, in %s', async (_, recipe, levels) => {
      const { compared, differing } = await tab.page.evaluate(
        async ([recipe, levels]) => {
          const world = await rig.createWorld({ ...recipe, styles: ['superblocks'] });
          const { settlements } = world.overview({ minX: -8e3, minY: -8e3, maxX: 8e3, maxY: 8e3 }, 8e3, {
            parts: ['settlements'],
          });
          const village = settlements.find(({ size }) => size === 'village');
          const place = recipe.flat ? { x: -1, y: -1 } : { x: village.x + village.radius, y: village.y };
          const made = new Map();
          const chunkAt = (x, y) => made.get(`${x} ${y}`) ?? made.set(`${x} ${y}`, world.chunk(x, y)).get(`${x} ${y}`);
          const tally = { compared: 0, differing: [] };
          for (const level of levels)
            for (const step of level < 6 ? [-2, -1, 0, 1, 2] : [0]) {
              const [x, y] = [Math.floor(place.x / (8 << level)) + step, Math.floor(place.y / (8 << level))];
              const edges = (x, y) => rig.edgesOf({ level, x, y }, world, chunkAt);
              const here = edges(x, y);
              for (const [a, b] of [
                [here.east, edges(x + 1, y).west],
                [here.south, edges(x, y + 1).north],
              ]) {
                tally.compared += a.length;
                // Antialiasing differs a little where a shape is clipped. A marking out of place differs by over 100,
                // and a footprint missing from the map by 40.
                if (a.some((value, i) => Math.abs(value - b[i]) > (level < 6 ? 70 : 32)))
                  tally.differing.push({ level, x, y });
              }
            }
          return tally;
        },
        [recipe, levels],
      );
      expect(compared).toBeGreaterThan(70_000);
      expect(differing).toEqual([]);
    });

    it('keeps the colours that a new theme leaves out, and goes back to the defaults for an empty one', async () => {
      const { changed, given } = await tab.page.evaluate(async () => {
        const drawn = (theme) => (rig.show({ theme }), rig.lookAt(-300, 200, 2), rig.digest());
        const given = [await drawn({}), await drawn({ ...rig.telling, asphalt: '#c00000' })];
        await drawn(rig.telling);
        rig.view.setTheme({ asphalt: '#c00000' });
        const partly = await rig.digest();
        rig.view.setTheme({});
        return { given, changed: [await rig.digest(), partly] };
      });
      expect(changed).toEqual(given);
    });

    it('repaints with a new theme, and with roads coloured by origin', async () => {
      await drawAndSample(tab);
      const [themed, coloured] = await tab.page.evaluate(async () => {
        rig.view.setTheme({ asphalt: '#c00000' });
        await rig.settle();
        const first = await rig.sample();
        rig.view.setTheme({});
        rig.view.setColourBy('origin');
        await rig.settle();
        return [first, await rig.sample()];
      });
      expect(share(themed.road, ([red, green]) => red > 2 * green)).toBeGreaterThan(0.6);
      expect(share(coloured.road, ([red, , blue]) => Math.abs(blue - red) > 100)).toBeGreaterThan(0.6);
    });

    it('holds a bounded number of textures on a long trip, and none after it is destroyed', async () => {
      const counts = await tab.page.evaluate(async (most) => {
        rig.show({}, rig.world);
        let made = 0;
        let peak = 0;
        rig.scene.textures.on('addtexture', () => made++);
        // To and fro over one chunk, so that the time goes into tiles.
        for (let metres = 0; made < most + 40; metres += 8) {
          rig.lookAt(100 + (metres % 320), 100 + ((24 * Math.floor(metres / 320)) % 320), 30);
          await rig.nextFrame();
          peak = Math.max(peak, rig.textures());
        }
        rig.view.destroy();
        await rig.nextFrame();
        return { peak, left: rig.textures(), objects: rig.scene.children.length };
      }, MOST_TILES);
      expect(counts).toEqual({ peak: MOST_TILES, left: 0, objects: 0 });
    });

    it('keeps a followed sprite in its place in the world as the origin moves, beside a minimap', async () => {
      const { sample, place, inScene, minimapTiles } = await tab.page.evaluate(async () => {
        const player = rig.scene.add.zone(0, 0, 1, 1);
        rig.show({ onShift: (dx, dy) => player.setPosition(player.x + dx, player.y + dy) });
        const corner = rig.scene.cameras.add(0, 0, 2, 2).setZoom(0.05).ignore(rig.view.layer);
        const minimap = new rig.CityView(rig.scene, rig.view.chunks, { camera: corner });
        rig.camera.setZoom(0.25).ignore(minimap.layer).startFollow(player);
        player.setPosition(40_000, 800);
        await rig.nextFrame();
        do await rig.settle();
        while (minimap.stats().pending > 0);
        const seen = { sample: await rig.sample(), minimapTiles: minimap.stats().tiles };
        minimap.destroy();
        rig.scene.cameras.remove(corner);
        rig.camera.stopFollow();
        return { ...seen, place: rig.view.toWorld(player.x, player.y), inScene: [player.x, player.y] };
      });
      expectCity(sample);
      expect([place, inScene]).toEqual([{ x: 5000, y: 100 }, [0, 0]]);
      expect(minimapTiles).toBeGreaterThan(0);
    });

    it('refuses bad arguments by name', async () => {
      const messages = await tab.page.evaluate(() =>
        [
          [Promise.resolve(rig.world)],
          [rig.world, { pixelsPerMetre: 0 }],
          [rig.world, { origin: { x: NaN, y: 0 } }],
          [rig.world, { theme: { asphalt: 'black' } }],
          [rig.world, { theme: { sky: '#000000' } }],
          [rig.world, { colourBy: 'mood' }],
          [rig.world, { labels: 'no' }],
        ].map((rest) => {
          try {
            return new rig.CityView(rig.scene, ...rest).destroy();
          } catch (error) {
            return `${error.name}: ${error.message}`;
          }
        }),
      );
      const causes = ['await', 'pixelsPerMetre', 'origin', 'asphalt', 'sky', 'mood', 'labels'];
      expect(messages).toEqual(causes.map((cause) => expect.stringMatching(`^InputError: .*${cause}`)));
    });

    it('ends with its scene, and leaves a shared manager running', async () => {
      const after = await tab.page.evaluate(async () => {
        const chunks = new rig.ChunkManager(rig.world);
        rig.show({}, chunks);
        await rig.settle();
        rig.scene.scene.stop();
        await rig.nextFrame();
        await rig.nextFrame();
        const loaded = chunks.loaded().length;
        chunks.setFocus('player', { x: 0, y: 0, radius: 1 });
        const after = { textures: rig.textures(), loaded, ready: await chunks.ready() };
        chunks.dispose();
        await rig.restart();
        return after;
      });
      expect(after).toEqual({ textures: 0, loaded: 0, ready: true });
    });

    describe('draws the same picture', () => {
      let digest: string;
      beforeAll(async () => void ({ digest } = await drawAndDigest(tab)));

      it.each(['dies', 'hangs'])('when its worker %s', async (fault) => {
        await tab.page.evaluate(
          ([fault, checkMs]) => {
            const [post, wait] = [Worker.prototype.postMessage, setTimeout];
            let tiles = 0;
            Worker.prototype.postMessage = function (message, ...rest) {
              if (!message.tile || (fault === 'dies' && ++tiles < 3)) return post.call(this, message, ...rest);
              Worker.prototype.postMessage = post;
              this.terminate();
              if (fault === 'dies') wait(() => this.dispatchEvent(new ErrorEvent('error')));
              else this.terminate = () => (window.setTimeout = wait);
            };
            // Only the checks for signs of life are cut short.
            if (fault === 'hangs') window.setTimeout = (run, ms) => wait(run, ms === checkMs ? 50 : ms);
          },
          [fault, CHECK_MS],
        );
        expect(await drawAndDigest(tab)).toEqual({ digest, inWorker: false });
      });

      it('after a hidden tab has had no frames and been frozen, and loads its chunks meanwhile', async () => {
        const isReady = await tab.page.evaluate(async () => {
          rig.show();
          rig.lookAt(-300, 200, 2);
          await rig.nextFrame();
          await new Promise((resolve) => setTimeout(resolve));
          rig.scene.game.loop.sleep();
          rig.view.chunks.setFocus('player', { x: 1200, y: 0, radius: 1 });
          return rig.view.chunks.ready().finally(() => rig.view.chunks.removeFocus('player'));
        });
        const devtools = await context.newCDPSession(tab.page);
        for (const state of ['frozen', 'active'] as const) await devtools.send('Page.setWebLifecycleState', { state });
        await tab.page.evaluate(() => rig.scene.game.loop.wake());
        expect([isReady, await tab.page.evaluate(() => rig.digest())]).toEqual([true, digest]);
      });

      it('after a hundred teleports in a second, with no backlog', async () => {
        const after = await tab.page.evaluate(async () => {
          rig.show();
          const { chunks } = rig.view;
          const [before, waits] = [chunks.stats(), []];
          for (let i = 1; i <= 100; i++) {
            rig.lookAt(5000 * i, -3000 * i, i % 10 ? 2 : 0.01);
            rig.scene.game.loop.tick();
            waits.push(chunks.ready());
            await new Promise((resolve) => setTimeout(resolve, 10));
          }
          rig.lookAt(-300, 200, 2);
          const digest = await rig.digest();
          const [ready, { cancelled }] = [await Promise.all(waits), chunks.stats()];
          const strays = chunks.stats().chunks.filter(({ x, y }) => Math.hypot(x, y) > 8);
          return { digest, ready, strays, cancelled: cancelled - before.cancelled };
        });
        expect(after).toMatchObject({ digest, ready: Array(100).fill(true), strays: [] });
        expect(after.cancelled).toBeGreaterThan(100);
      });

      it('beside a view of another world, and after that is destroyed in mid-flight', async () => {
        const { sample, digests, settled, strays } = await tab.page.evaluate(async () => {
          rig.show();
          rig.lookAt(-300, 200, 2);
          const own = rig.view;
          const world = await rig.createWorld({ ...rig.world.recipe, seed: 'another' });
          const other = (rig.view = new rig.CityView(rig.scene, world, { theme: rig.telling }));
          const digests = [await rig.digest()];
          const sample = await rig.sample();

          other.setColourBy('origin');
          await rig.nextFrame();
          const [far, box] = [
            { x: 9e4, y: 0 },
            { minX: 0, minY: 0, maxX: 9e4, maxY: 9e4 },
          ];
          const { chunks } = other;
          chunks.setFocus('player', far);
          const asked = [
            chunks.ready(),
            chunks.spawnPoint(far),
            chunks.overview(box, 900),
            chunks.route({ x: 0, y: 0 }, far),
          ];
          other.destroy();
          rig.view = own;
          digests.push(await rig.digest());
          return { sample, digests, settled: await Promise.all(asked), strays: rig.textures() - own.stats().tiles };
        });
        expectCity(sample);
        expect(digests.map((drawn) => drawn === digest)).toEqual([false, true]);
        expect(settled).toEqual([false, undefined, undefined, expect.objectContaining({ reason: 'disposed' })]);
        expect(strays).toBe(0);
      });

      // A policy cannot be lifted, so no worker starts in this page from here on.
      it("when the page's policy forbids workers", async () => {
        await tab.page.evaluate(() => {
          const policy = { httpEquiv: 'Content-Security-Policy', content: "worker-src 'none'" };
          document.head.append(Object.assign(document.createElement('meta'), policy));
        });
        expect(await drawAndDigest(tab)).toEqual({ digest, inWorker: false });
        expect(tab.errors.splice(0)).toEqual([expect.stringContaining('Content Security Policy')]);
      });
    });
  });
});
