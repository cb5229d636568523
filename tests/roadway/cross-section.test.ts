import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { gapToLineSquared } from '../../src/engine/geometry/polyline.js';
import { crossSection, InputError, laneLine } from '../../src/index.js';
import { roadOf, spoke } from './streets.js';

const summary = (changes, side = 'right') =>
  crossSection(spoke(0, changes), side)
    .map(({ kind, direction }) => kind + ['<', '', '>'][direction + 1])
    .join(' ');

describe('a cross-section', () => {
  it('has no gaps, and is as wide between the kerbs as its road', () => {
    const flag = fc.boolean();
    const lanes = fc.integer({ min: 1, max: 8 });
    const changes = fc.record({ lanes, oneWay: flag, divided: flag, parking: flag, pavements: flag });
    const property = fc.property(changes, fc.constantFrom('right', 'left'), (changes, side) => {
      const road = spoke(0, changes);
      let edge = -road.width / 2 - (road.pavements ? 2.4 : 0);
      const start = edge;
      for (const { offset, width } of crossSection(road, side)) {
        expect(width).toBeGreaterThan(0);
        expect(offset - width / 2).toBeCloseTo(edge, 3);
        edge += width;
      }
      expect(edge).toBeCloseTo(-start, 3);
    });
    fc.assert(property, { seed: 1 });
  });

  it('follows the driving side, unless the road is one-way', () => {
    expect(summary({ parking: true })).toBe('pavement kerb parking< car< car> parking> kerb pavement');
    expect(summary({ divided: true, pavements: false }, 'left')).toBe('gutter car> median car< gutter');
    expect(summary({ oneWay: true, lanes: 3, pavements: false }, 'left')).toBe('gutter car> car> car> gutter');
  });

  it('shares a single lane, splits an odd one, and paves a pedestrian street', () => {
    expect(summary({ lanes: 1, pavements: false })).toBe('gutter car gutter');
    expect(summary({ lanes: 3, pavements: false })).toBe('gutter car< car> gutter');
    expect(summary({ kind: 'pedestrian' })).toBe('pavement');
  });

  it('refuses what is not a road or a side', () => {
    expect(() => crossSection(undefined, 'right')).toThrow(InputError);
    expect(() => crossSection(spoke(0), undefined)).toThrow(/world.recipe.drivingSide/);
  });
});

describe("a lane's line", () => {
  it('lies to the right, less its two ends', () => {
    expect(laneLine(spoke(0), 2, 10, 30)).toEqual([10, 2, 70, 2]);
    expect(laneLine(spoke(0), 2, 60, 60)).toEqual([]);
    expect(() => laneLine(spoke(0), NaN)).toThrow(InputError);
  });

  it('makes no loop on the inside of a sharp bend', () => {
    const road = roadOf(0, 1, [0, 0, 50, 0, 50, 50], { lanes: 4 });
    const line = laneLine(road, 4.8);
    for (let i = 2; i < line.length; i += 2) {
      expect(line[i]).toBeGreaterThanOrEqual(line[i - 2] - 1e-9);
      expect(line[i + 1]).toBeGreaterThanOrEqual(line[i - 1] - 1e-9);
      expect(Math.sqrt(gapToLineSquared(line[i], line[i + 1], road.points))).toBeGreaterThan(4);
    }
  });
});
