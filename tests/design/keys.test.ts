import { expect, test, vi } from 'vitest';
import { makerOf } from '../../src/engine/create-world.js';
import { nearKey } from '../../src/engine/runtime/keys.js';
import { createGenerator } from '../../src/engine/layers/generator.js';
import { boxAround, designed, everyMark, hashOf } from './support.js';

const witnessOf = (world, x, y) => makerOf(world).generator.witness(x, y);
const keysAlong = (world) => Array.from({ length: 60 }, (_, x) => nearKey(world.chunkKey(x, 0)));

test.each(['growth', 'tiles', 'tensor'])(
  'under %s, the nearest chunks that keep their key keep their bytes',
  async (method) => {
    // Its first stroke of density changes a metropolis everywhere.
    const paint = [{ kind: 'density', points: [[-1e6, 0]], radius: 99, amount: 1 }];
    const [plain, world] = await Promise.all([designed({ method, paint }), designed({ method, ...everyMark(0, 0) })]);
    const [before, after] = [keysAlong(plain), keysAlong(world)];
    const first = before.findIndex((key, x) => key === after[x]);
    expect(first).toBeGreaterThan(0);
    expect(after.slice(first)).toEqual(before.slice(first));
    for (const x of [first, first + 1]) expect(hashOf(world.chunk(x, 0))).toBe(hashOf(plain.chunk(x, 0)));
  },
);

test('an edit of the streets reaches about a kilometre, and exactly the chunks with another key may differ', async () => {
  const { edits } = everyMark(0, 0);
  const far = { kind: 'delete', at: [9000, 0] };
  const [before, after] = await Promise.all([designed({ edits: [far] }), designed({ edits: [...edits, far] })]);
  const changed = { keys: [], bytes: [] };
  for (let x = -1; x < 6; x++) {
    if (before.chunkKey(x, 0) !== after.chunkKey(x, 0)) changed.keys.push(x);
    if (hashOf(before.chunk(x, 0)) !== hashOf(after.chunk(x, 0))) changed.bytes.push(x);
  }
  expect(changed.keys).toEqual([-1, 0, 1, 2]);
  expect(changed.bytes.slice(0, 3)).toEqual([-1, 0, 1]);
  expect(changed.keys).toEqual(expect.arrayContaining(changed.bytes));
  expect([after.chunkKey(17, 0), hashOf(after.chunk(17, 0))]).toEqual([
    before.chunkKey(17, 0),
    hashOf(before.chunk(17, 0)),
  ]);
});

test('every kind of mark is in the key of the chunks under it, and so is an edit that an edit rests on', async () => {
  const plain = await designed();
  for (const [field, value] of Object.entries(everyMark(0, 0)))
    for (const one of Array.isArray(value) ? value.map((mark) => [mark]) : [value])
      expect((await designed({ [field]: one })).chunkKey(0, 0), field).not.toBe(plain.chunkKey(0, 0));
  const chain = [3000, 2300, 1600, 900].map((x) => ({
    kind: 'draw',
    points: [
      [x, 0],
      [x - 700, 0],
    ],
  }));
  const keys = await Promise.all(
    [chain, chain.slice(1)].map(async (edits) => (await designed({ edits })).chunkKey(0, 0)),
  );
  expect(keys[0]).not.toBe(keys[1]);
});

test('what can reroute highways is in every key but in no near key far off, and a park, density or an area is not', async () => {
  const keyFarOff = async (fields) => (await designed({ preset: 'region', flat: false, ...fields })).chunkKey(80, 0);
  const stroke = (kind, more = {}) => ({ paint: [{ kind, points: [[0, 0]], radius: 200, ...more }] });
  const plain = await keyFarOff({});
  for (const fields of [stroke('height', { amount: 9 }), { gamma: 3 }, { waypoints: [{ x: 0, y: 0 }] }]) {
    const key = await keyFarOff(fields);
    expect([key === plain, nearKey(key)]).toEqual([false, nearKey(plain)]);
  }
  for (const fields of [
    stroke('park'),
    stroke('density', { amount: 1 }),
    { areas: [{ points: boxAround(0, 0, 99), style: 1 }] },
  ])
    expect(await keyFarOff(fields)).toBe(plain);
});

test('where highways or settlements change, so does the witness of every chunk that differs, and of none far off', async () => {
  const village = (name, x, y) => ({ name, x, y, population: 900 });
  const settlements = [village('A', 0, 0), village('B', 6000, 0), village('C', 209_920, 0), village('D', 214_000, 0)];
  const base = { preset: 'region', styles: ['superblocks'], fabric: false, settlements };
  const plain = await designed(base);
  const places = [-1, 0, 2, 5, 6, 9, 11, 410, 414].flatMap((x) => [-1, 0].map((y) => [x, y]));
  const before = places.map((place) => hashOf(plain.chunk(...place)));
  for (const fields of [
    { controls: [{ shape: 'point', points: [[3000, 0]], radius: 1500, cost: 90 }] },
    { waypoints: [{ x: 2500, y: 1500 }] },
    { moreSettlements: [village('E', 2900, -300)] },
    { settlements: settlements.with(0, { ...settlements[0], name: 'Z' }) },
  ]) {
    const world = await designed({ ...base, ...fields });
    const differing = places.filter((place, i) => hashOf(world.chunk(...place)) !== before[i]);
    const doubted = places.filter((place) => witnessOf(world, ...place) !== witnessOf(plain, ...place));
    expect(differing.length, Object.keys(fields)[0]).toBeGreaterThan(0);
    expect(doubted).toEqual(expect.arrayContaining(differing));
    expect(doubted.filter(([x]) => x > 50)).toEqual([]);
  }
});

test('a witness reads all the highways that its chunk does, and grows no streets', async () => {
  const { recipe } = await designed({ fabric: false, edits: everyMark(0, 0).edits });
  const generator = createGenerator(recipe);
  const { mock } = vi.spyOn(generator.highways, 'streetsIn');
  generator.witness(1, 0);
  const witnessed = mock.calls.splice(0);
  expect(generator.cellsComputed().plans).toBe(0);
  generator.chunk(1, 0);
  const isWitnessed = ([box]) =>
    witnessed.some(
      ([one]) => one.minX <= box.minX && one.minY <= box.minY && one.maxX >= box.maxX && one.maxY >= box.maxY,
    );
  expect(mock.calls.length).toBeGreaterThan(30);
  expect(mock.calls.filter((box) => !isWitnessed(box))).toEqual([]);
});

test('a generator that is revised keeps the layers that it can, and makes what a new one would', async () => {
  const base = {
    preset: 'region',
    styles: ['superblocks'],
    settlements: [
      { name: 'A', x: 0, y: 0, population: 900 },
      { name: 'B', x: 3000, y: 0, population: 900 },
    ],
  };
  const changes = [
    [{}],
    [
      {
        edits: [
          {
            kind: 'draw',
            points: [
              [20, 20],
              [200, 90],
            ],
          },
        ],
      },
      'streets',
    ],
    [{ paint: [{ kind: 'park', points: [[100, 100]], radius: 80 }] }, 'country'],
    [{ styles: ['hillside'] }, 'country'],
    [{ paint: [{ kind: 'water', points: [[400, 50]], radius: 60 }] }],
    [{ controls: [{ shape: 'point', points: [[900, 0]], cost: 90 }] }],
  ];
  let [fields, last] = [base, undefined];
  for (const [change, kept] of changes) {
    const world = await designed((fields = { ...fields, ...change }));
    const generator = createGenerator(structuredClone(world.recipe), { previous: last });
    expect([generator.cellsComputed().streets > 0, generator.highways === last?.highways]).toEqual([
      kept === 'streets',
      kept !== undefined,
    ]);
    expect(hashOf(generator.chunk(0, 0))).toBe(hashOf(world.chunk(0, 0)));
    last = generator;
  }
});
