import { expect, test } from 'vitest';
import { mainNetwork } from '../../src/engine/query/main-network.js';
import { createWorld } from '../../src/index.js';

test.each([
  ['growth', 'metropolis', 3300],
  ['tiles', 'metropolis', 9000],
  ['tensor', 'region', 5000],
])('%s in a %s has a spawn point beyond a mountain %d m wide of the middle', async (method, preset, radius) => {
  const heightAt = (x, y) => 500 + 0.8 * Math.max(0, radius - Math.hypot(x, y));
  const world = await createWorld(
    { seed: radius, method, preset, styles: ['seaside'] },
    { land: { id: 'cone', heightAt } },
  );
  const spawn = world.spawnPoint();
  const road = world.roads(Math.floor(spawn.x / 512), Math.floor(spawn.y / 512)).find(({ id }) => id === spawn.road);
  expect(mainNetwork(world.roads)(road)).toBe(true);
});

test('the main network has no island, and no road that a car could not leave or could not reach', () => {
  const road = (from, to, oneWay = false, kind = 'residential') => ({
    from,
    to,
    oneWay,
    kind,
    points: [from, 0, to, 0],
  });
  const main = [road(0, 1000), road(1000, 2000)];
  const others = [road(5, 300), road(0, 20, true), road(20, 40), road(60, 0, true), road(80, 100)];
  const isMain = mainNetwork(() => [...main, ...others, road(0, 80, false, 'pedestrian')]);
  expect([...main, ...others].filter(isMain)).toEqual(main);
});
