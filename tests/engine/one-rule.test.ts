import { expect, test } from 'vitest';
import { chunkRoads, createWorld } from '../../src/index.js';
import { hashOf } from '../design/support.js';
import { fuzzing } from '../fuzz.js';
import { expectOneRule } from './one-rule.js';

test('chunks are the same in any order, alone, and after their cells were forgotten, and join their neighbours', () =>
  expectOneRule({ seed: 'one rule', flat: true, styles: ['superblocks'] }, [0, 0], fuzzing(12)));

test('seeds "1" and "11" give different worlds, and 1 is "1"', async () => {
  const [one, eleven, number] = await Promise.all(
    ['1', '11', 1].map((seed) => createWorld({ seed, flat: true, styles: ['seaside'] })),
  );
  const idsOf = (world) => chunkRoads(world.chunk(0, 0)).map((road) => road.points.join());
  expect(idsOf(one).filter((points) => idsOf(eleven).includes(points))).toEqual([]);
  expect(one.key).not.toBe(eleven.key);
  expect(number.key).toBe(one.key);
  expect(hashOf(number.chunk(0, 0))).toBe(hashOf(one.chunk(0, 0)));
});

test('ids name one road or junction each', async () => {
  const world = await createWorld({ seed: 'ids', flat: true, styles: ['patchwork'] });
  const [roads, junctions] = [new Map(), new Map()];
  for (let y = -3; y < 3; y++)
    for (let x = -3; x < 3; x++)
      for (const { id, from, to, points } of world.roads(x, y))
        for (const [known, key, shape] of [
          [roads, id, points],
          [junctions, from, points.slice(0, 2)],
          [junctions, to, points.slice(-2)],
        ]) {
          expect(Number.isSafeInteger(key)).toBe(true);
          expect(known.get(key) ?? shape.join()).toBe(shape.join());
          known.set(key, shape.join());
        }
  expect(new Set(junctions.values()).size).toBe(junctions.size);
  expect(roads.size).toBeGreaterThan(1000);
});
