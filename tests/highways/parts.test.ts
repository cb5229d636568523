import fc from 'fast-check';
import { expect, test } from 'vitest';
import { longestCoupling } from '../../src/engine/layers/highways/frechet.js';
import { power } from '../../src/engine/core/geometry/math.js';
import { fitProfile } from '../../src/engine/layers/highways/profile.js';
import { gapOf } from './audit.js';

const SEEDED = { seed: 1, numRuns: 300 };

test('power agrees with Math.pow', () => {
  fc.assert(
    fc.property(
      fc.double({ min: 1e-6, max: 10, noNaN: true }),
      fc.double({ min: 1, max: 16, noNaN: true }),
      (base, exponent) => {
        expect(power(base, exponent) / base ** exponent).toBeCloseTo(1, 10);
      },
    ),
    SEEDED,
  );
});

/** The discrete Fréchet distance, from its definition. */
function frechet(a, b, i = a.length - 1, j = b.length - 1) {
  if (i < 0 || j < 0) return i < 0 && j < 0 ? 0 : Infinity;
  return Math.max(
    gapOf(a[i], b[j]),
    Math.min(frechet(a, b, i - 1, j), frechet(a, b, i, j - 1), frechet(a, b, i - 1, j - 1)),
  );
}
const partsOf = (line) =>
  line.flatMap((_, first) => line.slice(first).map((_, more) => line.slice(first, first + more + 1)));

test('the longest coupling is the longest part of one line within a Fréchet distance of a part of the other', () => {
  const line = fc.array(fc.record({ x: fc.nat(9), y: fc.nat(9) }), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(line, line, (a, b) => {
      const close = partsOf(a).filter((mine) => partsOf(b).some((theirs) => frechet(mine, theirs) <= 4.1));
      const couples = longestCoupling(a, b, 4.1);
      expect(new Set(couples.map(([i]) => i)).size).toBe(Math.max(0, ...close.map((part) => part.length)));
      expect(couples.every(([i, j]) => gapOf(a[i], b[j]) <= 4.1)).toBe(true);
    }),
    SEEDED,
  );
});

test('a profile moves the least earth that its grade allows', () => {
  const costOf = (height: number, ground: number) => (height > ground ? 2 * (height - ground) : ground - height);
  fc.assert(
    fc.property(fc.array(fc.nat(20), { minLength: 2, maxLength: 25 }), (ground) => {
      // Every whole height at every station, with a rise of at most 2.
      let least = Array.from({ length: 21 }, () => 0);
      for (const level of ground)
        least = least.map((_, h) => costOf(h, level) + Math.min(...least.slice(Math.max(0, h - 2), h + 3)));
      const heights = fitProfile(
        ground,
        ground.map(() => -Infinity),
        ground.map(() => Infinity),
        ground.slice(1).map(() => 16),
        0.125,
        0,
      )!;
      expect(heights.reduce((sum, height, i) => sum + costOf(height, ground[i]), 0)).toBe(Math.min(...least));
    }),
    SEEDED,
  );
});

test('a profile keeps to its limits and its grade, and is refused only if none can', () => {
  const station = fc.record({ ground: fc.nat(30), low: fc.option(fc.nat(8), { freq: 2 }), room: fc.nat(6) });
  fc.assert(
    fc.property(fc.array(station, { minLength: 2, maxLength: 12 }), (stations) => {
      const low = stations.map(({ low }) => low ?? -Infinity);
      const high = stations.map(({ low, room }) => (low ?? Infinity) + room);
      const heights = fitProfile(
        stations.map(({ ground }) => ground),
        low,
        high,
        stations.slice(1).map(() => 16),
        0.125,
      );
      expect(heights !== undefined).toBe(
        low.every((least, i) => high.every((most, j) => least - most <= 2 * Math.abs(i - j))),
      );
      heights?.forEach((height, i) =>
        expect(height >= low[i] && height <= high[i] && Math.abs(height - (heights[i - 1] ?? height)) <= 2).toBe(true),
      );
    }),
    SEEDED,
  );
});
