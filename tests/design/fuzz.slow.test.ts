// Recipes, styles, design files and links: whatever is done to them, they are refused or they make a world.
import {
  createWorld,
  NEWEST_GENERATOR,
  decodeChunk,
  describeStyle,
  encodeChunk,
  InputError,
  readHeightMap,
} from 'everstreet';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readLink, writeLink } from '../../src/game/demo/basics/link.js';
import { recipeOf } from '../../src/game/demo/recipe-of.js';
import { designText, parseDesign, readText } from '../../src/game/designer/model/design-file.js';
import { draftOf } from '../../src/game/designer/model/design.js';
import everyMark from '../fixtures/saved/1/every-mark.recipe.json';
import savedStyle from '../fixtures/saved/1/town.style.json';
import { damagedJson, fuzzing, unlessRefused, withValue } from '../fuzz.js';
import { CASES } from '../golden/cases.js';
import { ascii, bytesOf } from '../land/terrain-files.js';

/** Of processor time for one world and its chunk, which usually take about one. */
const MOST_SECONDS = 30;
/** In typed arrays, where an allocation that follows a damaged number would be. */
const MOST_BYTES = 500e6;

const STYLE = {
  ...savedStyle,
  circles: [{ x: 500, y: 500, radius: 40 }],
  plots: { lotWidth: 15, setback: 4, coverage: 0.4 },
  buildings: [[[5200, 5200, 100, 0, 0, 100, -100, 0]]],
};
const METROPOLIS = { ...everyMark, styles: ['seaside', 'seaside', 'hillside', 'garden-suburb', 'seaside'] };
const REGION = { ...CASES['every mark of a region'].recipe, gamma: 2, tolls: 0.5 };
const ISLAND = { seed: 1, preset: 'region', method: 'tensor', heightMap: await readHeightMap(bytesOf(ascii())) };

const seconds = () => process.cpuUsage().user / 1e6;

async function expectSoundChunk(recipe) {
  const [start, held] = [seconds(), process.memoryUsage().arrayBuffers];
  const world = await createWorld(recipe);
  const chunk = world.chunk(0, 0);
  expect(decodeChunk(encodeChunk(chunk))).toEqual(chunk);
  expect(seconds() - start).toBeLessThan(MOST_SECONDS);
  expect(process.memoryUsage().arrayBuffers - held).toBeLessThan(MOST_BYTES);
}

const withStyle = (style) => ({
  seed: 1,
  flat: true,
  styles: [style],
  areas: METROPOLIS.areas.slice(0, 1).map((area) => ({ ...area, method: 'tiles' })),
});

it.each([
  ['a designed metropolis', METROPOLIS, (recipe) => recipe],
  ['a steered region', REGION, (recipe) => recipe],
  ['a recipe with a height map', ISLAND, (recipe) => recipe],
  ['a style', STYLE, withStyle],
])('refuses damage to %s, or grows a chunk from it', async (_, data, asRecipe) => {
  const outcomes = { taken: 0, refused: 0 };
  const isTaken = async (damaged) => (await unlessRefused(() => createWorld(asRecipe(damaged())))) !== undefined;
  await fc.assert(
    fc.asyncProperty(
      damagedJson(data),
      async (damaged) => void outcomes[(await isTaken(damaged)) ? 'taken' : 'refused']++,
    ),
    fuzzing(200),
  );
  expect(Math.min(outcomes.taken, outcomes.refused)).toBeGreaterThan(5);
  await fc.assert(
    fc.asyncProperty(damagedJson(data), async (damaged) => {
      fc.pre(await isTaken(damaged));
      await expectSoundChunk(asRecipe(damaged()));
    }),
    { ...fuzzing(2), endOnFailure: true },
  );
});

it('refuses roads closer together than learning ever finds, which would take minutes to grow', async () => {
  const crowded = withValue(STYLE, ['statistics', 'arterial', 'gap'], 10);
  await expect(createWorld(withStyle(crowded))).rejects.toThrow('statistics.arterial.gap must be a number from 50');
});

it('refuses a corner of a building that cannot even be made a number', () =>
  expect(() => describeStyle(withValue(STYLE, ['buildings', '0', '0', '1'], { toString: 1 }))).toThrow(InputError));

it('refuses to describe a damaged style, or gives finite figures', () =>
  fc.assert(
    fc.asyncProperty(damagedJson(STYLE), async (damaged) => {
      const { km = 0, roads = [] } = (await unlessRefused(() => describeStyle(damaged()))) ?? {};
      expect([km, ...roads.flatMap(({ points }) => points)].every(Number.isFinite)).toBe(true);
    }),
    fuzzing(100),
  ));

it('opens a damaged design file, or says what is wrong with it', async () => {
  const file = [...bytesOf(designText((await draftOf(METROPOLIS)).design))];
  const insert = fc.oneof(
    fc.array(fc.nat(255), { maxLength: 2 }),
    fc.constantFrom(...'-09e.,[]{}"').map((mark) => [...bytesOf(mark)]),
  );
  const edit = fc.tuple(fc.noBias(fc.nat(file.length)), fc.oneof(fc.nat(2), fc.nat(file.length)), insert);
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 2 }), async (edits) => {
    const bytes = edits.reduce((all, [at, cut, added]) => all.toSpliced(at, cut, ...added), file);
    const outcome = await readText(new Blob([Uint8Array.from(bytes)]))
      .then((text) => draftOf(parseDesign(text)))
      .catch((error) => error);
    if (outcome instanceof Error && !(outcome instanceof InputError))
      expect(outcome.message).toMatch(/^It is not (JSON|text)/);
    else expect(outcome instanceof InputError || typeof outcome.world.key === 'string').toBe(true);
  });
  await fc.assert(property, fuzzing(300));
});

it('makes a world and a sound link of any link', async () => {
  const { link } = readLink('');
  const names = ['style', 'design', ...[link.world, link.place, link.display].flatMap(Object.keys)];
  const words =
    'NaN Infinity -0 1e999 1e-999 0x10 0 1 0.5 20000 -1e8 360 tiles mixed left own: own:a seaside __proto__ % %00 %ED%A0%80';
  const pair = fc.tuple(
    fc.constantFrom(...names),
    fc.oneof(fc.constantFrom(...words.split(' ')), fc.string({ unit: 'binary' })),
  );
  const query = fc.array(pair, { maxLength: 8 }).map((pairs) => pairs.map((both) => both.join('=')).join('&'));
  const property = fc.asyncProperty(query, async (text) => {
    const { link } = readLink(`?${text}&style=seaside`);
    expect(readLink(writeLink(link)).problems).toEqual([]);
    const { recipe } = await recipeOf(link.world, { find: () => undefined });
    expect((await createWorld({ ...recipe, generator: NEWEST_GENERATOR })).recipe.seed).toBe(link.world.seed);
  });
  await fc.assert(property, fuzzing(150));
});
