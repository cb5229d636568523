import { checkLayer } from 'everstreet/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  chunkBuildings,
  chunkRoads,
  createWorld,
  decodeChunk,
  defineLayer,
  encodeChunk,
  InputError,
} from '../../src/index.js';
import { hashOf } from '../design/support.js';
import { fuzzing } from '../fuzz.js';
import { broken, doorsOf, marks } from './game-layers.js';

const TOWN = { seed: 'layers', flat: true, styles: ['seaside'] };
/** Its chunks cost next to nothing. */
const COUNTRY = { seed: 'layers', preset: 'region', flat: true, method: 'tensor', settlements: [] };
const PLACE = { x: 'metres', y: 'metres' };
const layerOf = (fields) => defineLayer({ id: 'own', version: 1, output: PLACE, generate: () => [], ...fields });
const worldOf = (layer, recipe = COUNTRY) => createWorld(recipe, { layers: [layer] });
const errorOf = async (fields) => (await worldOf(layerOf(fields))).chunk(0, 0).layers.own.error;

describe('a game’s layer', () => {
  test('has each of its rows in one chunk, leaves the rest of the chunk alone, and is the same on a frozen generator', async () => {
    const doors = doorsOf(1);
    const [plain, world, old] = await Promise.all([
      createWorld(TOWN),
      worldOf(doors, TOWN),
      worldOf(doors, { ...TOWN, generator: 2 }),
    ]);
    const chunks = [-1, 0].flatMap((x) => [-1, 0].map((y) => world.chunk(x, y)));
    const rows = chunks.flatMap(doors.rows);
    const entrances = new Map(
      chunks
        .flatMap(chunkBuildings)
        .map(({ id, entrance, lot }) => [
          id,
          { x: entrance.x, y: entrance.y, building: id, street: lot.address.street },
        ]),
    );
    expect(rows.length).toBeGreaterThan(50);
    expect(new Set(rows.map(({ building }) => building)).size).toBe(rows.length);
    for (const row of rows) expect(row).toEqual(entrances.get(row.building));
    expect(hashOf({ ...chunks[0], layers: undefined })).toBe(hashOf(plain.chunk(-1, -1)));
    const inOld = old.chunk(0, 0);
    expect(chunkBuildings(inOld).map(({ id }) => id)).toEqual(
      expect.arrayContaining(doors.rows(inOld).map(({ building }) => building)),
    );
    expect(doors.rows(inOld).length).toBeGreaterThan(10);
  });

  test('reads just the roads that meet its box, as copies', async () => {
    const seen = [];
    const layer = layerOf({
      needs: [{ layer: 'roads', padding: 200 }],
      generate(cell, { read }) {
        for (const road of read('roads')) road.points.reverse();
        seen.push(read('roads'), read('roads', { minX: -150, minY: 40, maxX: -20, maxY: 90 }));
        return [];
      },
    });
    const world = await worldOf(layer, { ...TOWN, fabric: false });
    world.chunk(0, 0);
    const all = new Map(
      [-1, 0, 1].flatMap((x) => [-1, 0, 1].flatMap((y) => world.roads(x, y))).map((road) => [road.id, road]),
    );
    const spans = (points, axis, low, high) => {
      const values = points.filter((_, i) => i % 2 === axis);
      return Math.max(...values) >= low && Math.min(...values) <= high;
    };
    const within = (minX, minY, maxX, maxY) =>
      [...all.values()]
        .filter(({ points }) => spans(points, 0, minX, maxX) && spans(points, 1, minY, maxY))
        .sort((a, b) => a.id - b.id);
    expect(seen).toEqual([within(-200, -200, 712, 712), within(-150, 40, -20, 90)]);
    expect(seen[0].length).toBeGreaterThan(chunkRoads(world.chunk(0, 0)).length);
  });

  test('gives back any values of every type, through the codec, however far out', async () => {
    const sixteenths = (low, high) => fc.integer({ min: 16 * low, max: 16 * high - 1 }).map((steps) => steps / 16);
    const far = 1_900_000 * 512;
    const columns = {
      x: ['metres', sixteenths(0, 512).map((x) => x + far)],
      y: ['metres', sixteenths(-512, 0)],
      height: ['metres', sixteenths(-9000, 9000)],
      a: ['u8', fc.nat(255)],
      b: ['u16', fc.nat(65_535)],
      c: ['u32', fc.nat(2 ** 32 - 1)],
      d: ['i32', fc.integer()],
      e: ['f32', fc.float({ noNaN: true, noDefaultInfinity: true })],
      f: ['id', fc.maxSafeNat()],
      g: ['boolean', fc.boolean()],
      h: ['text', fc.string({ unit: 'binary' })],
      kind: [['oak', 'ash'], fc.constantFrom('oak', 'ash')],
      path: [
        'line',
        fc
          .array(fc.tuple(sixteenths(-999, 999), sixteenths(0, 9)), { minLength: 2 })
          .map((points) => points.flatMap(([x, y]) => [x + far, y])),
      ],
    };
    const partOf = (n) => Object.fromEntries(Object.entries(columns).map(([name, both]) => [name, both[n]]));
    const property = fc.asyncProperty(fc.array(fc.record(partOf(1), { noNullPrototype: true })), async (rows) => {
      const layer = layerOf({ output: partOf(0), generate: () => rows });
      const chunk = (await worldOf(layer)).chunk(1_900_000, -1);
      expect(layer.rows(chunk)).toEqual(rows);
      expect(decodeChunk(encodeChunk(chunk))).toEqual(chunk);
    });
    await fc.assert(property, fuzzing(25));
  });

  test('reads another across the borders of its cells, and is the same in any order', async () => {
    const pairs = layerOf({
      cell: 300,
      needs: [{ layer: marks, padding: 150 }],
      output: { ...PLACE, near: 'u8' },
      generate: (_, { read, math }) =>
        read(marks).map((one, _, all) => ({
          ...one,
          near: all.filter(({ x, y }) => math.hypot(x - one.x, y - one.y) < 150).length,
        })),
    });
    const world = await worldOf(pairs);
    expect(world.layers).toEqual([marks, pairs]);
    const places = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => [x, y]));
    const all = places.flatMap((place) => marks.rows(world.chunk(...place)));
    const rows = pairs.rows(world.chunk(0, 0));
    expect(rows).toHaveLength(marks.rows(world.chunk(0, 0)).length);
    for (const { x, y, near } of rows)
      expect(near).toBe(all.filter((one) => Math.hypot(one.x - x, one.y - y) < 150).length);
    const inAnyOrder = fc.asyncProperty(fc.shuffledSubarray(places), async (order) => {
      const fresh = await worldOf(pairs);
      for (const place of order) expect(hashOf(fresh.chunk(...place))).toBe(hashOf(world.chunk(...place)));
    });
    await fc.assert(inAnyOrder, fuzzing(5));
  });

  test('that throws costs only its own data and that of its readers, and only there', async () => {
    const reader = layerOf({ needs: [{ layer: broken }], generate: (_, { read }) => read(broken) });
    const world = await createWorld(COUNTRY, { layers: [reader, marks] });
    const { layers } = decodeChunk(encodeChunk(world.chunk(1, 0)));
    expect(layers.broken.error).toBe('The layer "broken" failed in its cell 1, 0: RangeError: no room');
    expect(layers.own.error).toMatch(/^The layer "own" failed .* "broken" failed/);
    expect([broken, reader].map((layer) => [0, 1].map((x) => layer.rows(world.chunk(x, 0)).length))).toEqual([
      [1, 0],
      [1, 0],
    ]);
    expect(marks.rows(world.chunk(1, 0)).length).toBeGreaterThan(0);
  });

  const needs = [{ layer: 'land', padding: 10 }, { layer: marks }];
  test.each([
    [
      (_, { read }) => read('land').heightAt(-35, 0),
      /read "land" 35 m beyond its cell, but declares a padding of 10. Raise .* to 35/,
    ],
    [(cell, { read }) => read(marks, { ...cell, maxY: 600 }), /read "marks" 88 m beyond/],
    [(_, { read }) => read('land').shoreAt(NaN, 0), /no proper place/],
    [(_, { read }) => read('roads'), /read "roads", which it does not declare. Add/],
    [async () => [], /must not be async/],
    [() => [{ x: NaN, y: 0 }], /lies at NaN, 0/],
    [() => [{ x: 0, y: 0, size: 256 }], /size is 256. It must be a whole number from 0 to 255/],
    [() => [{ x: 0, y: 0 }], /size is undefined/],
    [
      function* () {
        for (;;) yield { x: -1, y: 0 };
      },
      /over 1000000 rows/,
    ],
  ])('is told what it did wrong: case %#', async (generate, message) =>
    expect(await errorOf({ needs, output: { ...PLACE, size: 'u8' }, generate })).toMatch(message),
  );

  test.each(['left', 'right'])('is told that traffic keeps %s', async (drivingSide) => {
    const layer = layerOf({
      output: { ...PLACE, side: 'text' },
      generate: (_, tools) => [{ x: 1, y: 1, side: tools.drivingSide }],
    });
    const world = await worldOf(layer, { ...COUNTRY, drivingSide });
    expect(layer.rows(world.chunk(0, 0))).toEqual([{ x: 1, y: 1, side: drivingSide }]);
  });

  test('has a key that goes by its version, its params, its needs and the marks that it reads', async () => {
    const keyOf = async (layer, fields = {}) =>
      (await createWorld({ ...TOWN, ...fields }, { layers: [layer, marks] })).chunkKey(0, 0).split('|');
    const same = async (...other) => {
      const [a, b] = [await keyOf(doorsOf(1)), await keyOf(...other)];
      return a.map((part, i) => part === b[i]);
    };
    expect(await same(doorsOf(1))).toEqual([true, true, true]);
    expect(await same(doorsOf(2))).toEqual([true, false, true]);
    expect(await same(doorsOf(1), { layers: { doors: { share: 1 } } })).toEqual([true, false, true]);
    expect(await same(doorsOf(1), { edits: [{ kind: 'delete', at: [1800, 200] }] })).toEqual([true, false, true]);
    expect(await same(doorsOf(1), { edits: [{ kind: 'delete', at: [9000, 200] }] })).toEqual([true, true, true]);
  });
});

test.each([
  [{ id: '__proto__' }, /id must be a letter/],
  [{ id: 'roads' }, /no name of a built-in layer/],
  [{ version: undefined }, /"own": version/],
  [{ cell: 5 }, /cell must be a whole number from 128/],
  [{ neds: [] }, /neds is not a field of a layer/],
  [{ needs: [{ layer: 'rivers' }] }, /needs\[0\].layer must be .* one of land, settlements, roads/],
  [{ needs: [{ layer: 'land' }, { layer: 'land' }] }, /lists "land" twice/],
  [{ needs: [{ layer: 'lots', padding: 5000 }] }, /over 10512 m, and the limit is 8192/],
  [{ output: { x: 'metres' } }, /output.y is missing/],
  [{ output: { ...PLACE, size: 'u9' } }, /output.size must be a list of names, or one of metres/],
  [{ output: { ...PLACE, 'a b': 'u8' } }, /the column "a b"/],
])('the definition %j is refused by name', (fields, message) => {
  expect(() => layerOf(fields)).toThrow(InputError);
  expect(() => layerOf(fields)).toThrow(message);
});

test.each([
  [{}, [marks, layerOf({ id: 'marks' })], /two layers have the id "marks"/],
  [{}, [{ id: 'x' }], /list of what defineLayer gives/],
  [{ layers: { mark: {} } }, [marks], /layers.mark is for no layer of this world, which has marks/],
  [{ layers: { marks: {} } }, [marks], /declares no params/],
  [{ layers: [] }, [], /layers must be an object of plain JSON/],
  [{ layers: { own: 1 } }, [layerOf({ params: (given) => given.a.b })], /the layer refuses layers.own/],
])('createWorld refuses layers that do not fit: case %#', (fields, layers, message) =>
  expect(createWorld({ ...COUNTRY, ...fields }, { layers })).rejects.toThrow(message),
);

test('params that JSON cannot show are in the key all the same', async () => {
  const layer = layerOf({ params: (given) => new Set(given) });
  const [one, other] = await Promise.all([[1], [2]].map((own) => worldOf(layer, { ...COUNTRY, layers: { own } })));
  expect(one.chunkKey(0, 0)).not.toBe(other.chunkKey(0, 0));
});

test('a tool without the layers keeps their params in the recipe', async () =>
  expect((await createWorld({ ...COUNTRY, layers: { doors: { share: 1 } } })).recipe.layers).toEqual({
    doors: { share: 1 },
  }));

describe('checkLayer', () => {
  let count = 0;
  const at = (cell, along) => [{ x: cell.minX + along, y: cell.minY }];
  const problemsOf = async (layer) => checkLayer(await worldOf(layer), layer, { x: 0, y: 0 }).problems.join('\n');

  test('passes a pure layer', async () => expect(await problemsOf(marks)).toBe(''));

  test.each([
    [(cell) => at(cell, 99 * Math.random()), /calls Math.random/],
    [(cell) => at(cell, 9 + Math.sin(cell.i)), /calls Math.sin.*Use math/],
    [(cell) => at(cell, Date.now() ? 1 : 0), /calls Date.now/],
    [(cell) => at(cell, cell.i ** 2), /uses \*\*/],
    [(cell) => at(cell, count++), /depend on what was generated before/],
    [() => [], /gave no rows/],
    [() => null, /"own" failed/],
  ])('finds what is wrong: case %#', async (generate, message) => {
    const { random } = Math;
    expect(await problemsOf(layerOf({ generate }))).toMatch(message);
    expect(Math.random).toBe(random);
  });
});
