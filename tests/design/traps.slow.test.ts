import fc from 'fast-check';
import { expect, test } from 'vitest';
import { roadsOf } from '../../scripts/network.js';
import { resolveRecipe } from '../../src/engine/core/recipe/recipe.js';
import { createGenerator } from '../../src/engine/layers/generator.js';
import { createWorld } from '../../src/index.js';
import { square } from '../methods/support.js';

const EDITED = 900;
const SEEN = 2048;

/** The junctions that are linked to the edge of what is seen, yet have no way to it or none from it. */
function trapsIn(roads) {
  const ends = roads.flatMap(({ from, to, points }) => [
    [from, ...points.slice(0, 2)],
    [to, ...points.slice(-2)],
  ]);
  const edge = ends.filter(([, x, y]) => Math.max(Math.abs(x), Math.abs(y)) > SEEN).map(([id]) => id);
  const reach = (waysOf) => {
    const onward = new Map();
    for (const [a, b] of roads.flatMap(waysOf)) onward.set(a, [...(onward.get(a) ?? []), b]);
    const reached = new Set(edge);
    for (const id of reached) onward.get(id)?.forEach((next) => reached.add(next));
    return reached;
  };
  const both = ({ from, to }) => [
    [from, to],
    [to, from],
  ];
  const [linked, ...driven] = [
    both,
    ...[0, 1].map((way) => (road) => (road.oneWay ? [both(road)[way]] : both(road))),
  ].map(reach);
  return ends.filter(([id]) => linked.has(id) && !driven.every((reached) => reached.has(id)));
}

const metres = fc.integer({ min: -EDITED, max: EDITED });
const place = fc.tuple(metres, metres);
const shifted = (kind) =>
  fc.tuple(place, metres, metres).map(([from, u, v]) => ({ kind, from, to: [from[0] + u / 12, from[1] + v / 12] }));
const line = fc.uniqueArray(place, { minLength: 2, maxLength: 3, selector: ([x]) => x >> 5 });
const doubledBack = line.map(([a, b]) => [a, b, [a[0] + 4, a[1]], b]);
const edit = fc.oneof(
  fc.record({ kind: fc.constant('draw'), points: fc.oneof(line, doubledBack), oneWay: fc.boolean() }),
  fc.record({
    kind: fc.constant('start'),
    at: place,
    heading: metres.map((value) => value / 300),
    oneWay: fc.boolean(),
  }),
  place.map((at) => ({ kind: 'delete', at })),
  shifted('move'),
  shifted('slide'),
);

test.each([
  { styles: ['downtown'], flat: true },
  { styles: ['old-town'], method: 'tiles', flat: true },
  { styles: ['hillside'], method: 'tensor', preset: 'region' },
])('any edits leave each id to one road, and no one-way trap (%j)', async (fields) => {
  const base = await resolveRecipe({ seed: 'traps', ...fields });
  let generator = createGenerator(base);
  const before = new Set(trapsIn(roadsOf({ ...generator, chunkSize: 512 }, square(SEEN))).map(([id]) => id));
  await fc.assert(
    fc.asyncProperty(fc.noBias(fc.array(edit, { minLength: 20, maxLength: 20 })), async (list) => {
      const { edits } = await resolveRecipe({ seed: 1, method: 'tensor', edits: list });
      generator = createGenerator({ ...base, edits }, { previous: generator });
      const roads = (x, y) => {
        const here = generator.roads(x, y);
        expect(new Set(here.map(({ id }) => id)).size).toBe(here.length);
        return here;
      };
      expect(trapsIn(roadsOf({ roads, chunkSize: 512 }, square(SEEN))).filter(([id]) => !before.has(id))).toEqual([]);
    }),
    { seed: 7, numRuns: Number(process.env.RUNS ?? 8), endOnFailure: true },
  );
});

test('edits that a chunk would wait long for are refused by name, but not under generator 2', async () => {
  const across = (count, length) =>
    Array.from({ length: count }, (_, i) => ({
      kind: 'draw',
      points: [
        [0, 150 * i],
        [length, 150 * i],
      ],
    }));
  const recipe = { seed: 1, method: 'tensor', flat: true };
  await expect(createWorld({ ...recipe, edits: across(1000, 20_000) })).rejects.toThrow('edits must come to at most');
  await expect(createWorld({ ...recipe, edits: across(150, 20_000) })).rejects.toThrow(/edits\[\d+\] rests on a chain/);
  await createWorld({ ...recipe, edits: across(20, 5000) });
  await createWorld({ ...recipe, generator: 2, edits: across(150, 20_000) });
});
