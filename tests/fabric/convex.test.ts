import fc from 'fast-check';
import { expect, test } from 'vitest';
import { depthIn, overlaps, shapesOnRoads } from '../../scripts/fabric-faults.js';
import { boxOf, IntBox, meet } from '../../src/engine/core/geometry/box.js';
import { BoxGrid } from '../../src/engine/core/geometry/box-grid.js';
import {
  areaBeyond,
  areaOf,
  clip,
  Cut,
  holds,
  holdsBy,
  nears,
  overlap,
  within,
} from '../../src/engine/core/geometry/convex.js';

const SEEDED = { seed: 1, numRuns: 400 };
const metres = fc.integer({ min: -4000, max: 4000 }).map((steps) => steps / 97);
const angle = fc.integer({ min: 0, max: 59 }).map((steps) => (steps * Math.PI) / 30);
const polygon = fc
  .tuple(metres, metres, fc.integer({ min: 3, max: 30 }), fc.uniqueArray(angle, { minLength: 3, maxLength: 7 }))
  .map(([x, y, radius, angles]) =>
    angles.sort((a, b) => a - b).flatMap((a) => [x + radius * Math.cos(a), y + radius * Math.sin(a)]),
  );

test('the two sides of a cut add up to the whole', () => {
  fc.assert(
    fc.property(polygon, metres, metres, angle, (shape, x, y, a) => {
      const halves = [1, -1].map((sense) => areaOf(clip(shape, x, y, sense * Math.cos(a), sense * Math.sin(a))));
      expect(halves[0] + halves[1]).toBeCloseTo(areaOf(shape), 2);
      expect(areaBeyond(shape, new Cut().set(x, y, Math.cos(a), Math.sin(a)))).toBeCloseTo(halves[0], 2);
    }),
    SEEDED,
  );
});

test('overlap, within and nears agree with the slow checks', () => {
  fc.assert(
    fc.property(polygon, polygon, (a, b) => {
      expect(overlap(a, b, 0.01)).toBe(overlaps([a, b], 0.01).length > 0);
      const inner = within(a, b, 1);
      for (let i = 0; i < inner.length; i += 2) expect(depthIn(b, inner.slice(i))).toBeGreaterThan(0.999);
      const road = { points: b.slice(0, 4), width: 6, layer: 0 };
      expect(nears(a, road.points, 3)).toBe(shapesOnRoads([a], [road], 0).length > 0);
    }),
    SEEDED,
  );
});

test('a polygon holds a point as deeply as the slow check says', () => {
  fc.assert(
    fc.property(polygon, metres, metres, fc.integer({ min: -20, max: 3 }), (shape, x, y, depth) => {
      const slow = depthIn(shape, [x, y]);
      fc.pre(Math.abs(slow) > 1e-9 && Math.abs(slow - depth) > 1e-9);
      expect([holds(shape, x, y), holdsBy(shape, x, y, depth)]).toEqual([slow > 0, slow > depth]);
    }),
    SEEDED,
  );
});

test('boxes of whole metres overlap if their shapes do, and not if they are 2 m apart, at the edge of the world too', () => {
  fc.assert(
    fc.property(polygon, polygon, fc.constantFrom(0, 1e9, -1e9), (a, b, far) => {
      const isOverlap = new IntBox(a.map((x) => x + far)).overlaps(new IntBox(b.map((x) => x + far)));
      if (isOverlap) expect(meet(boxOf(a, 2), boxOf(b))).toBe(true);
      else expect(overlap(a, b, 0.001)).toBe(false);
    }),
    SEEDED,
  );
});

test('a grid finds what a search of everything finds, in the same order, beyond its area too', () => {
  fc.assert(
    fc.property(fc.array(polygon), polygon, (shapes, probe) => {
      const [bounds, ...items] = [probe, ...shapes].map((shape) => boxOf(shape.map((value) => 3 * value)));
      const things = items.map((bounds) => ({ bounds }));
      const grid = new BoxGrid({ minX: -100, minY: -60, maxX: 100, maxY: 100 }, things);
      expect(grid.near(bounds)).toEqual(things.filter((thing) => meet(thing.bounds, bounds)));
    }),
    SEEDED,
  );
});
