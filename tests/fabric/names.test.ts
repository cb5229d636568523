import { expect, test } from 'vitest';
import { fabricOf } from '../../scripts/fabric-faults.js';
import { roadsOf } from '../../scripts/network.js';
import { createWorld } from '../../src/index.js';

const groupBy = (things, keyOf) => {
  const groups = new Map();
  for (const thing of things) groups.set(keyOf(thing), [...(groups.get(keyOf(thing)) ?? []), thing]);
  return [...groups.values()];
};
const shareOf = (things, holds) => things.filter(holds).length / things.length;

test.each([{}, { procedural: 1 }])(
  'a name goes straight on through junctions, and not round corners (%j)',
  async (fields) => {
    const roads = roadsOf(
      await createWorld({ seed: 'names', flat: true, styles: ['downtown'], ...fields }),
      [0, 0, 3072, 3072],
    );
    const arms = roads.flatMap(({ from, to, points: p, name }) => [
      { junction: from, name, angle: Math.atan2(p[3] - p[1], p[2] - p[0]) },
      { junction: to, name, angle: Math.atan2(p.at(-3) - p.at(-1), p.at(-4) - p.at(-2)) },
    ]);
    const pairs = groupBy(arms, ({ junction }) => junction).flatMap((here) =>
      here.flatMap((a, i) =>
        here.slice(0, i).map((b) => ({ cosine: Math.cos(a.angle - b.angle), isOne: a.name === b.name })),
      ),
    );
    expect(
      shareOf(
        pairs.filter(({ cosine }) => cosine < -0.98),
        ({ isOne }) => isOne,
      ),
    ).toBeGreaterThan(0.75);
    expect(
      shareOf(
        pairs.filter(({ cosine }) => Math.abs(cosine) < 0.2),
        ({ isOne }) => isOne,
      ),
    ).toBeLessThan(0.02);
    expect(roads.filter(({ name, district }) => !/^[A-Z]\w+( [A-Z]\w+)+$/.test(name) || !district)).toEqual([]);
  },
);

test('house numbers are odd on one side and even on the other, and few addresses stand twice', async () => {
  const { lots } = fabricOf(
    await createWorld({ seed: 'names', flat: true, styles: ['patchwork'] }),
    [2048, 2048, 3072, 3072],
  );
  const faces = (a, b) =>
    [0, 1].reduce((dot, i) => dot + (a.outline[2 + i] - a.outline[i]) * (b.outline[2 + i] - b.outline[i]), 0) < 0;
  const isSorted = ([first, ...others]) =>
    others.every((lot) => faces(first, lot) === ((first.address.number + lot.address.number) % 2 === 1));
  expect(
    shareOf(
      groupBy(lots, ({ road }) => road),
      isSorted,
    ),
  ).toBeGreaterThan(0.95);
  expect(groupBy(lots, ({ address }) => `${address.number} ${address.street}`).length / lots.length).toBeGreaterThan(
    0.95,
  );
});

test('a village names its own streets’ district, and open country has none', async () => {
  const settlements = [
    { name: 'Ouessant <é>', x: 0, y: 0, population: 2000 },
    { name: 'Far', x: 4000, y: 0, population: 2000 },
  ];
  const world = await createWorld({ seed: 'names', preset: 'region', flat: true, styles: ['seaside'], settlements });
  expect(new Set(world.roads(-1, -1).map(({ district }) => district))).toContain('Ouessant <é>');
  const country = roadsOf(world, [1536, -1024, 2560, 1024]);
  expect(new Set(country.map(({ district }) => district))).toEqual(new Set(['']));
  expect(new Set(country.map(({ name }) => name)).size).toBe(1);
});
