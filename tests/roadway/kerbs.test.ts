import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Clearances } from '../../src/engine/query/roadway/clearances.js';
import { controlsOf } from '../../src/engine/query/roadway/controls.js';
import { planJunctions } from '../../src/engine/query/roadway/kerbs.js';
import { Line, roundBends } from '../../src/engine/core/geometry/line.js';
import { toRoadways } from '../../src/engine/query/roadway/roadway.js';
import { roadOf } from './streets.js';

const road = (from, to, points, width = 8) => roadOf(from, to, points, { width });
const spoke = (to, degrees, width = 8) => {
  const angle = (degrees * Math.PI) / 180;
  return road(0, to, [0, 0, 100 * Math.cos(angle), 100 * Math.sin(angle)], width);
};

function plan(...roads) {
  const streets = toRoadways(roads, { x: 0, y: 0 });
  return { streets, ...planJunctions(streets).find(({ id }) => id === 0) };
}

describe('a junction', () => {
  it('has a corner that touches both kerbs, at any angle and widths', () => {
    const width = fc.integer({ min: 5, max: 16 });
    const turn = fc.integer({ min: 0, max: 359 });
    const property = fc.property(turn, fc.integer({ min: 45, max: 105 }), width, width, (start, gap, a, b) => {
      const { corners } = plan(spoke(1, start, a), spoke(2, start + gap, b));
      expect(corners).toHaveLength(1);
      const [{ between, centre, radius }] = corners;
      for (const { line, half } of between) expect(line.nearest(centre).distance).toBeCloseTo(half + radius);
    });
    fc.assert(property, { seed: 1 });
  });

  it('has two corners at a T, and its mouths lie clear of the other street', () => {
    const { corners, arms } = plan(spoke(1, 0, 14), spoke(2, 90), spoke(3, 180, 14));
    expect(corners).toHaveLength(2);
    expect(arms.map(({ mouth }) => Math.round(mouth))).toEqual([9, 12, 9]);
  });

  it('tapers both kerbs where a street narrows', () => {
    const { corners, tapers } = plan(spoke(1, 0, 14), spoke(2, 180));
    expect(corners).toEqual([]);
    expect(tapers.map(({ side, narrow }) => [side, narrow.street.half]).sort()).toEqual([
      [-1, 4],
      [1, 4],
    ]);
  });

  it('keeps markings off the next road when the first is shorter than the mouth', () => {
    const layout = plan(road(0, 1, [0, 0, 4, 0]), road(2, 1, [80, 0, 4, 0]), spoke(3, 90), spoke(4, 180));
    const clearances = new Clearances();
    clearances.add(layout, controlsOf(layout));
    expect(clearances.of(layout.streets[1]).map(Math.round)).toEqual([0, 5]);
  });

  it('copes with a road of no length and one that returns to its start', () => {
    const { streets, arms } = plan(road(0, 0, [0, 0, 10, 0, 10, 10, 0, 0]), road(0, 1, [0, 0, 0, 0]));
    expect(streets).toHaveLength(1);
    expect(arms.map(({ mouth }) => Number.isFinite(mouth))).toEqual([true, true]);
  });
});

describe('a rounded road', () => {
  it('keeps its ends, and passes within the tolerance of every bend', () => {
    const coordinate = fc.integer({ min: -60, max: 60 });
    const points = fc.array(fc.record({ x: coordinate, y: coordinate }), { minLength: 2, maxLength: 8 });
    const property = fc.property(points, (corners) => {
      const line = new Line(corners);
      fc.pre(line.length > 0);
      const rounded = roundBends(line, 0.7);
      expect([rounded.points[0], rounded.points.at(-1)]).toEqual([corners[0], corners.at(-1)]);
      for (const bend of corners) expect(rounded.nearest(bend).distance).toBeLessThan(0.72);
    });
    fc.assert(property, { seed: 1 });
  });
});
