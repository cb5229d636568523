import { describe, expect, test } from 'vitest';
import { loadBundledStyle } from '../../src/engine/core/style/bundled.js';
import { BUNDLED_STYLES, createWorld, describeStyle, InputError } from '../../src/index.js';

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
