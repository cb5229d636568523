import { describe, expect, test } from 'vitest';
import { metresOf, roadsOf, shareOf } from '../../scripts/network.js';
import { loadBundledStyle } from '../../src/engine/core/style/bundled.js';
import { BUNDLED_STYLES, createWorld, describeStyle, InputError } from '../../src/index.js';

const grow = async (fields, half = 2000) =>
  roadsOf(await createWorld({ seed: 'fields', flat: true, ...fields }), [-half, -half, half, half]);
const headingOf = ({ points }) => Math.atan2(points.at(-1) - points[1], points.at(-2) - points[0]);

describe('a recipe', () => {
  test('needs only a seed, and comes back the same from its own JSON', async () => {
    const world = await createWorld({ seed: 7 });
    expect(world.recipe).toMatchObject({ version: 1, seed: '7', preset: 'metropolis', method: 'growth' });
    expect(world.recipe.styles.map((style) => style.name)).toEqual(BUNDLED_STYLES);
    expect((await createWorld(JSON.parse(JSON.stringify(world.recipe)))).key).toBe(world.key);
  });

  test.each([
    [undefined, /object with at least a seed/],
    [{}, /seed is missing/],
    [{ seed: NaN }, /seed must be/],
    [{ seed: 1, novelty: 2 }, /novelty must be a number from 0 to 1, not 2/],
    [{ seed: 1, blendWidth: NaN }, /blendWidth must be a number/],
    [{ seed: 1, noveltie: 1 }, /noveltie is not a field of a recipe, which has .*novelty/],
    [{ seed: 1, preset: 'moon' }, /preset must be .*metropolis.*moon/],
    [{ seed: 1, styles: [] }, /styles must hold at least 1/],
    [{ seed: 1, styles: ['constructor'] }, /no bundled style "constructor". Choose from downtown/],
    [{ seed: 1, styles: ['downtown', {}] }, /styles\[1\] is not an Everstreet style/],
    [{ seed: 1, interpolation: 0.5 }, /exactly two styles, and there are 7/],
    [{ seed: 1, guidelines: [{ points: [[0, 0]] }] }, /guidelines\[0\].points must hold at least 2/],
    [{ seed: 1, version: 2 }, /version 2, which is newer/],
  ])('%j is refused by name', async (recipe, message) => {
    const refusal = await createWorld(recipe).catch((error) => error);
    expect(refusal).toBeInstanceOf(InputError);
    expect(refusal.message).toMatch(message);
  });

  test.each([0.5, NaN, Infinity, 1e9, '1'])('a chunk at %s is refused', async (x) => {
    const world = await createWorld({ seed: 1, styles: ['seaside'] });
    expect(() => world.chunk(x, 0)).toThrow(/must be whole numbers/);
  });
});

describe('a damaged style', () => {
  test.each([
    [(style) => (style.version = 9), /version 9, which is newer/],
    [(style) => style.roads.kind.pop(), /columns of roads differ/],
    [(style) => (style.roads.to[0] = 1e6), /vertex that does not exist/],
    [(style) => (style.vertices.x[3] = null), /vertices.x\[3\] must be a whole number/],
    [(style) => (style.vertices.localPatch[0] = 5), /no first vertex/],
    [(style) => (style.width = 1e9), /width must be a number/],
    [(style) => style.ground.runs.push(4), /ground does not cover/],
    [(style) => delete style.statistics, /statistics is missing/],
  ])('is refused by name: %#', async (damage, message) => {
    const style = structuredClone(await loadBundledStyle('garden-suburb'));
    damage(style);
    expect(() => describeStyle(style)).toThrow(message);
    await expect(createWorld({ seed: 1, styles: [style] })).rejects.toThrow(message);
  });
});

test('novelty breaks the world into more copies', async () => {
  const copies = async (novelty) =>
    new Set((await grow({ styles: ['patchwork'], novelty })).map((road) => road.copy)).size;
  expect(await copies(1)).toBeGreaterThan(3 * (await copies(0)));
});

test('`procedural` sets the share of procedural road', async () => {
  const share = async (procedural) =>
    shareOf(await grow({ styles: ['patchwork'], procedural }), (road) => road.origin === 'procedural');
  expect(await share(0)).toBeLessThan(0.15);
  expect(await share(0.5)).toBeGreaterThan(0.4);
  expect(await share(0.5)).toBeLessThan(0.75);
  expect(await share(1)).toBe(1);
});

test('interpolation moves the density from one style to the other', async () => {
  const metres = [];
  for (const interpolation of [0, 0.5, 1]) {
    const roads = await grow({ styles: ['downtown', 'superblocks'], interpolation });
    metres.push(roads.reduce((sum, road) => sum + metresOf(road), 0));
  }
  expect(metres[0]).toBeGreaterThan(1.05 * metres[1]);
  expect(metres[1]).toBeGreaterThan(1.05 * metres[2]);
});

test('a wider blend mixes styles over more ground', async () => {
  const mixedSquares = async (blendWidth) => {
    const stylesIn = new Map();
    for (const { points, style } of await grow(
      { styles: ['superblocks', 'garden-suburb', 'seaside'], blendWidth },
      5000,
    )) {
      const key = `${Math.floor(points[0] / 500)},${Math.floor(points[1] / 500)}`;
      stylesIn.set(key, (stylesIn.get(key) ?? new Set()).add(style));
    }
    return [...stylesIn.values()].filter((styles) => styles.size > 1).length;
  };
  expect(await mixedSquares(5000)).toBeGreaterThan(1.5 * (await mixedSquares(0)));
});

test.each([0.3, 1.1])('streets turn to a guideline at %d radians', async (angle) => {
  const points = [-3000, 3000].map((metres) => [metres * Math.cos(angle), metres * Math.sin(angle)]);
  const roads = await grow({ styles: ['superblocks'], guidelines: [{ points, reach: 3000 }] }, 1500);
  expect(shareOf(roads, (road) => Math.cos(4 * (headingOf(road) - angle)) > Math.cos(4 * 0.2))).toBeGreaterThan(0.6);
});

test.each([
  ['right', -1],
  ['left', 1],
])('roundabouts turn the way of traffic that keeps %s, in mirrored copies too', async (drivingSide, sense) => {
  const rings = new Map();
  for (const road of await grow({ styles: ['old-town'], drivingSide }, 3000))
    if (road.roundabout) rings.set(road.from, road);
  let turned = 0;
  for (const first of rings.values()) {
    let [area, road, steps] = [0, first, 0];
    do for (let i = 2, p = road.points; i < p.length; i += 2) area += p[i - 2] * p[i + 1] - p[i] * p[i - 1];
    while ((road = rings.get(road.to)) && road !== first && ++steps < 30);
    if (road !== first) continue;
    turned++;
    expect(Math.sign(area)).toBe(sense);
  }
  expect(turned).toBeGreaterThan(10);
});
