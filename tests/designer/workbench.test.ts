import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { designText, isDesignFile } from '../../src/game/designer/model/design-file.js';
import { checkedDraftOf } from '../../src/game/designer/workbench/workbench.js';
import { createWorld } from '../../src/index.js';
import { benchOf, PLAIN } from './support.js';

const HARBOUR = JSON.parse(readFileSync('examples/harbour.recipe.json', 'utf8'));
/** So many places, in a row from 0, 0. */
const row = (count, step) => Array.from({ length: count }, (_, i) => [i * step, (i % 2) * step]);

describe('a mark', () => {
  it('takes its own changes, whatever is done to the marks before it', async () => {
    const { bench, add } = await benchOf(PLAIN);
    const parks = [await add('Park', [[0, 0]]), await add('Park', [[500, 0]]), await add('Park', [[900, 0]])];
    void bench.remove(parks[0].id);
    void bench.remove(parks[0].id);
    await bench.alter(parks[1].id, ({ fields }) => ({ ...fields, radius: 333 }));
    expect(bench.draft.design.paint.map(({ radius }) => radius)).toEqual([333, 200]);
    await bench.travel('undo');
    await bench.travel('undo');
    expect(bench.marks.map(({ id }) => id)).toEqual(parks.map(({ id }) => id));
  });

  it('leaves no trace of its identity in the file or the world', async () => {
    const { bench } = await benchOf(HARBOUR);
    const saved = JSON.parse(designText(bench.draft.design));
    expect((await createWorld(saved)).key).toBe((await createWorld(HARBOUR)).key);
  });

  it('is not put exactly on its twin', async () => {
    const { bench, add, refusals } = await benchOf(PLAIN);
    await Promise.all([add('Settlement', [[5, 5]]), add('Settlement', [[5, 5]])]);
    expect([bench.marks.length, refusals]).toEqual([1, [expect.stringContaining('there is one just there already')]]);
  });
});

describe("a mark's ground", () => {
  const spanOf = ({ points }) => [Math.min, Math.max].map((pick) => pick(...points.map(([x]) => x)));

  it('moves, grows and goes with it, in a design that has been saved and opened', async () => {
    const first = await benchOf(PLAIN);
    await first.add('Radial', [[0, 0]]);
    const { bench, move } = await benchOf(JSON.parse(designText(first.bench.draft.design)));
    const [radial, ...others] = bench.marks;
    await move(radial, [[3000, 0]]);
    await bench.alter(radial.id, ({ fields }) => ({ ...fields, radius: 500 }));
    expect([others, bench.draft.design.areas.map(spanOf)]).toEqual([[], [[2500, 3500]]]);
    await bench.remove(radial.id);
    expect(bench.draft.design.areas).toEqual([]);
  });

  it('turns with a real map', async () => {
    const { bench, add } = await benchOf({ ...PLAIN, flat: false });
    const map = await add('Real map', [[0, 0]]);
    await bench.alter(map.id, ({ fields }) => ({ ...fields, heading: Math.PI / 2 }));
    expect(bench.draft.design.paint.map(spanOf)).toEqual([[-1997, 1997]]);
  });

  it('is town only while it lies in open country', async () => {
    const settlements = [{ name: 'Only', x: 0, y: 0, population: 20_000 }];
    const { bench, add, move } = await benchOf({ ...PLAIN, preset: 'region', settlements });
    const radial = await add('Radial', [[9000, 0]]);
    await move(radial, [[9100, 0]]);
    expect(bench.draft.design.paint).toMatchObject([{ kind: 'density', points: [[9100, 0]] }]);
    await move(radial, [[0, 0]]);
    expect(bench.draft.design.paint).toEqual([]);
  });
});

it('a world of tensor streets can change to a method that needs styles', async () => {
  const { bench } = await benchOf({ seed: 1, flat: true, method: 'tensor' });
  expect(await bench.change((design) => ({ ...design, method: 'growth' }))).toBe(true);
});

describe('a refusal', () => {
  const lake = { kind: 'water', points: [[0, 0]], radius: 9000 };
  it.each([
    [
      'Move junction',
      row(2, 200),
      {},
      'Move junction at 0, 0: it can be dragged 120 m at most. Make the drag shorter.',
    ],
    ['Draw road', row(2, 3), {}, 'Draw road at 0, 0: the road must be from 10 m to 20 km long.'],
    ['Draw road', row(2, 90), { lanes: 2.5 }, '"Lanes" must be a whole number from 1 to 6, not 2.5.'],
    ['Brush', row(2, 0), {}, 'Brush at 0, 0: its points all lie in one place. Draw a line.'],
    ['Park', row(1001, 5), {}, 'Park at 0, 0: it has over 1000 points. Draw it in parts, or zoom out first.'],
    ['Warp', row(2, 9), { source: { points: row(2, 500) } }, 'must each be from 100 m to 50 km long.'],
    [
      'Plaza',
      row(1, 0),
      { source: [9e4, 0] },
      'what it copies lies outside the example. Pick that again in the picture.',
    ],
    [
      'Area',
      row(3, 90),
      { interpolation: { style: 0, weight: 1 } },
      '"Towards" blends two styles, so it needs a "Style" too.',
    ],
    ['Settlement', row(1, 0), {}, 'Settlement "Newtown" at 0, 0: it lies in water, with no dry land within 3000 m.'],
    ['Settlement', row(1, 0), { name: 'x'.repeat(201) }, '"Name" must be at most 200 characters, not 201.'],
    ['Waypoint', row(1, 0), {}, 'Waypoint at 0, 0: it must lie on land, at least 30 m from water.'],
    ['Cancel pair', row(2, 50), {}, 'Cancel pair at 0, 0: these two points of the field do not cancel.'],
  ])('of %s is in plain words (%#)', async (tool, places, fields, words) => {
    const tensor = { scatter: false, elements: [{ kind: 'radial', at: [0, 0], radius: 900 }] };
    const { bench, add, refusals } = await benchOf({ ...PLAIN, preset: 'region', paint: [lake], tensor });
    await add(tool, places, fields);
    expect(refusals).toEqual([expect.stringContaining(words)]);
    expect(refusals[0]).not.toMatch(/recipe|\[|Object|Array/);
    expect(bench.history.before).toBeUndefined();
  });

  it.each([
    [{ gamma: 3, waypoints: [{ x: 0, y: 0 }] }, 'so it cannot have γ other than 2 or waypoints. Only a region can.'],
    [{ novelty: 7 }, '"Novelty" must be a number from 0 to 1, not 7.'],
    [{ paint: Array(1001).fill(lake) }, 'A design can hold 1000 marks of Water, Flat, Mountain'],
    [{ paint: [lake, null] }, 'Mark 2 of "paint": it must be an object, not null.'],
    [{ paint: [{ kind: 'park', points: 3 }] }, 'Mark 1 of "paint": "points" must be a list of pairs [x, y], not 3.'],
    [{ roads: [{ from: 'A', to: 'B' }], preset: 'region' }, 'Mark 1 of "roads": "from" is "A", and none'],
    [{ colour: 1 }, '"colour" is not a field of a recipe'],
  ])('of a file names the cause (%#)', async (fields, words) => {
    await expect(checkedDraftOf({ ...PLAIN, ...fields })).rejects.toThrow(words);
  });
});

it.each(
  [
    ['town.json', '{ "version": 1, "seed": "a" }', true],
    ['town.txt', Buffer.from('\ufeff{"seed":1}', 'utf16le'), true],
    ['town.recipe (1).json', '{"ver', true],
    ['map.json', '{"type":"FeatureCollection","features":[{"properties":{"seed":1}}]}', false],
    ['map.json', JSON.stringify((await createWorld(PLAIN)).recipe.styles[0]), false],
    ['map.osm', '<osm><tag k="seed"/></osm>', false],
  ].map(([name, bytes, is]) => [name, is, bytes]),
)('a dropped %s is a design: %s', async (name, isDesign, bytes) => {
  expect(await isDesignFile(new File([bytes], name))).toBe(isDesign);
});
