import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encloses } from '../../src/engine/core/geometry/convex.js';
import { gapToLineSquared } from '../../src/engine/core/geometry/polyline.js';
import { Skeleton } from '../../src/engine/core/geometry/skeleton.js';
import { createLand } from '../../src/engine/layers/land/create-land.js';
import { createWorld, InputError } from '../../src/index.js';
import { createLayers, squareAround } from './support.js';

// Each node of a search takes a height and a shore.
test.each([
  ['region', { heights: 16_000, shores: 13_000 }],
  ['metropolis', { heights: 3000, shores: 2500 }],
] as const)('the highways of a new place in a %s take a bounded amount of work', (preset, most) => {
  const seeded = createLand({ seed: 'work', preset, flat: false });
  const work = { heights: 0, shores: 0 };
  const land = {
    heightAt: (x: number, y: number) => (work.heights++, seeded.heightAt(x, y)),
    shoreAt: (x: number, y: number) => (work.shores++, seeded.shoreAt(x, y)),
    coverAt: (x: number, y: number) => seeded.coverAt(x, y),
  };
  const places = 6;
  const finder = createLayers({ preset, land: seeded }).settlements;
  const { highways } = createLayers({ preset, land });
  for (let n = 0; n < places; n++) {
    const { x, y } = finder.nearest(150_000 * n, 0)!;
    highways.streetsIn(squareAround(x, y, 4500));
  }
  expect(work.heights / places).toBeLessThan(most.heights);
  expect(work.shores / places).toBeLessThan(most.shores);
});

test('an indexed line gives the distances and the inside that a plain one does', () => {
  const point = fc.tuple(fc.integer({ min: -50, max: 50 }), fc.integer({ min: -50, max: 50 }));
  fc.assert(
    fc.property(fc.array(point, { minLength: 1, maxLength: 70, size: 'max' }), fc.array(point), (corners, probes) => {
      const line = [...corners, corners[0]].flat();
      const skeleton = new Skeleton(line);
      for (const [x, y] of probes) {
        const gap = Math.sqrt(gapToLineSquared(x, y, line));
        expect([skeleton.gapTo(x, y), skeleton.gapTo(x, y, 9, 3)]).toEqual([gap, Math.min(9, Math.max(3, gap))]);
        expect(skeleton.encloses(x, y)).toBe(encloses(line, x, y));
      }
    }),
    { seed: 1, numRuns: 100 },
  );
});

const many = <T>(count: number, of: (n: number) => T) => Array.from({ length: count }, (_, n) => of(n));
const spot = (n: number, apart: number) => ({ x: (n % 8) * apart, y: (n >> 3) * apart });
const dab = (n: number, apart: number) => ({ points: [[spot(n, apart).x, spot(n, apart).y]], radius: 400 });

test.each([
  [
    'paint',
    /paint has too many marks over/,
    (apart) => many(200, (n) => ({ kind: 'height', amount: 1, ...dab(n, apart / 20) })),
  ],
  [
    'paint',
    /paint has too many marks over/,
    (apart) => many(200, (n) => ({ kind: 'density', amount: 1, ...dab(n, apart / 20) })),
  ],
  [
    'controls',
    /controls has too many marks/,
    (apart) => many(200, (n) => ({ shape: 'point', cost: 1, ...dab(n, apart / 20) })),
  ],
  [
    'settlements',
    /over 40 settlements and waypoints/,
    (apart) => many(50, (n) => ({ name: `${n}`, population: 100, ...spot(n, apart) })),
  ],
  ['waypoints', /over 10 cities, towns, and/, (apart) => many(12, (n) => spot(n, apart))],
  ['roads', /over 16 of the roads/, (apart) => many(20, (n) => ({ from: [0, n * apart], to: [20_000, n * apart] }))],
] as const)('%s that lie too thick are refused by name, but not by generator 2', async (field, message, listOf) => {
  const create = (apart: number, generator?: number) =>
    createWorld({ seed: '1', preset: 'region', flat: true, method: 'tensor', generator, [field]: listOf(apart) });
  await expect(create(150)).rejects.toThrow(InputError);
  await expect(create(150)).rejects.toThrow(message);
  await create(150, 2);
  await create(6000);
});
