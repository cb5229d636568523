import { ChunkManager, createWorld, InputError } from 'everstreet';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ShoreField } from '../../src/engine/layers/land/shore-field.js';
import { ownLand } from './own-land.js';

const RECIPE = { seed: 'own', styles: ['superblocks'] };
const withLand = (land) => createWorld(RECIPE, { land });

describe('ShoreField', () => {
  const point = fc.tuple(fc.integer({ min: -15_000, max: 15_000 }), fc.integer({ min: -15_000, max: 15_000 }));

  it.each([
    ['a lake', 0, (x, y) => Math.hypot(x, y) - 700],
    ['an island 10,000 km out', 1e7, (x, y) => 500 - Math.hypot(x, y)],
    ['a slanting river', 0, (x, y) => Math.abs(0.6 * x + 0.8 * y) - 25],
  ])('gives the distance to %s within a metre', (_, out, truth) => {
    const field = new ShoreField({ isWater: (x, y) => truth(x - out, y + out) < 0 }, 32);
    const holds = ([x, y]) =>
      Math.abs(field.shoreAt(x / 10 + out, y / 10 - out) - Math.max(-400, Math.min(400, truth(x / 10, y / 10)))) < 1;
    fc.assert(fc.property(point, holds), { seed: 1, numRuns: 3000 });
  });

  it('tells land from water round sharp corners', () => {
    const isWater = (x, y) => (Math.floor(x / 160 + 0.1) + Math.floor(y / 160 + 0.1)) % 2 === 0;
    const field = new ShoreField({ isWater }, 32);
    const holds = ([x, y]) =>
      Math.abs(field.shoreAt(x / 10, y / 10)) < 24 || field.shoreAt(x / 10, y / 10) < 0 === isWater(x / 10, y / 10);
    fc.assert(fc.property(point, holds), { seed: 1, numRuns: 3000 });
  });
});

describe("a game's own land", () => {
  it('gives a chunk its height and water', async () => {
    const { land } = (await withLand(ownLand)).chunk(0, 0);
    const middle = 32 * land.columns + 32;
    expect([land.height[middle], land.shore[middle], land.shore[0]]).toEqual([
      50,
      expect.closeTo(-300, -0.3),
      expect.closeTo(62, -0.3),
    ]);
  });

  it('is under water below 0 if it does not say otherwise', async () => {
    const world = await withLand({ id: 'beach', heightAt: (x) => Math.min(20, x / 100) });
    const { land } = world.overview({ minX: -100, minY: 0, maxX: 100, maxY: 1 }, 200, { parts: ['land'] });
    expect([...land.height]).toEqual([0, 1, 0, 1]);
    expect([...land.shore].map(Math.round)).toEqual([-100, 100, -100, 100]);
  });

  it('is in the key, by its id and by what it answers', async () => {
    const higher = (x, y) => ownLand.heightAt(x, y) + 1;
    const changes = [{}, { id: 'other' }, { heightAt: higher }, { waterStep: 16 }];
    const worlds = await Promise.all(
      [undefined, ownLand, ...changes.map((to) => ({ ...ownLand, ...to }))].map(withLand),
    );
    expect(worlds[2].key).toBe(worlds[1].key);
    expect(new Set(worlds.map(({ key }) => key)).size).toBe(5);
  });

  it('is refused by a manager that has only the built-in worker', async () => {
    const world = await withLand(ownLand);
    expect(() => new ChunkManager(world)).toThrow(/createWorker.*useLand/);
  });

  it.each([
    [/id is missing/, { land: { heightAt: () => 0 } }],
    [/heightAt must be a function/, { land: { id: 'a', heightAt: 5 } }],
    [/must be an object with id/, { land: null }],
    [/"a" gave NaN for heightAt\(-?\d+, -?\d+\)/, { land: { id: 'a', heightAt: () => NaN } }],
    [/gave \[object Promise\] for isWater/, { land: { ...ownLand, isWater: async () => true } }],
    [/ground is not an option/, { ground: ownLand }],
    [/flat and the game's own land/, { land: ownLand }, { flat: true }],
  ])('names what is wrong: %s', async (cause, options, fields = {}) => {
    const world = createWorld({ ...RECIPE, ...fields }, options);
    await expect(world).rejects.toThrow(InputError);
    await expect(world).rejects.toThrow(cause);
  });
});
