import fc from 'fast-check';
import { expect, test } from 'vitest';
import { atan2, cos, exp, sin } from '../../src/engine/core/geometry/math.js';
import {
  cutEvenly,
  essentialPoints,
  gapToLineSquared,
  hausdorff,
  lengthOf,
  touchesBox,
} from '../../src/engine/core/geometry/polyline.js';
import { Raster } from '../../src/engine/core/geometry/raster.js';
import { segmentGapSquared } from '../../src/engine/core/geometry/segment.js';

fc.configureGlobal({ seed: 3, numRuns: 200 });
const between = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((n) => n / 1000);
const numbers = (count) => fc.array(between(-100, 100), { minLength: count, maxLength: count });
const line = fc
  .integer({ min: 2, max: 8 })
  .chain((points) => numbers(2 * points))
  .filter((points) => lengthOf(points) > 10);
const along = ([ax, ay, bx, by]) =>
  Array.from({ length: 2001 }, (_, i) => [ax + ((bx - ax) * i) / 2000, ay + ((by - ay) * i) / 2000]);

test('the portable functions agree with Math', () => {
  fc.assert(
    fc.property(between(-30, 30), between(-30, 30), (a, b) => {
      expect(sin(a)).toBeCloseTo(Math.sin(a), 12);
      expect(cos(a)).toBeCloseTo(Math.cos(a), 12);
      expect(atan2(a, b)).toBeCloseTo(Math.atan2(a, b), 12);
      expect(exp(a) / Math.exp(a)).toBeCloseTo(1, 12);
    }),
  );
});

test('the gap between two segments is that between their nearest points', () => {
  fc.assert(
    fc.property(numbers(4), numbers(4), (s, t) => {
      const slow = Math.sqrt(Math.min(...along(s).map(([x, y]) => gapToLineSquared(x, y, t))));
      expect(Math.abs(Math.sqrt(segmentGapSquared(...s, ...t)) - slow)).toBeLessThan(0.1);
    }),
  );
});

test('a line touches a box when one of its points is inside', () => {
  fc.assert(
    fc.property(numbers(4), (s) => {
      const within = (half) => along(s).some(([x, y]) => Math.abs(x) <= half && Math.abs(y) <= half);
      if (within(30) === within(30.2)) expect(touchesBox(s, -30, -30, 30, 30)).toBe(within(30));
    }),
  );
});

test('a line cut evenly is the same line, in equal pieces', () => {
  fc.assert(
    fc.property(line, fc.integer({ min: 1, max: 5 }), (points, count) => {
      const pieces = cutEvenly(points, count);
      expect(pieces).toHaveLength(count);
      for (const piece of pieces) expect(lengthOf(piece)).toBeCloseTo(lengthOf(points) / count, 6);
      expect(hausdorff(pieces.flat(), points)).toBeLessThan(1e-6);
    }),
  );
});

test('a simplified line stays within its tolerance', () => {
  fc.assert(
    fc.property(line, between(1, 60), (points, tolerance) => {
      const kept = essentialPoints(points, tolerance).flatMap((i) => points.slice(2 * i, 2 * i + 2));
      expect(hausdorff(kept, points)).toBeLessThanOrEqual(tolerance + 1e-9);
    }),
  );
});

test('the distance transform is within 9% of the true distance', () => {
  const raster = new Raster(200, 150, 10);
  fc.assert(
    fc.property(
      fc.array(fc.nat(raster.size - 1), { minLength: 1, maxLength: 5 }),
      fc.nat(raster.size - 1),
      (set, at) => {
        const exact = Math.min(
          ...set.map((square) => Math.hypot(raster.x(square) - raster.x(at), raster.y(square) - raster.y(at))),
        );
        const found = raster.distanceTo((square) => set.includes(square))[at];
        expect(found).toBeGreaterThanOrEqual(exact - 1e-3);
        expect(found).toBeLessThanOrEqual(exact * 1.09);
      },
    ),
  );
});
