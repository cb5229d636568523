import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { crossSection, InputError } from '../../src/index.js';
import { spoke } from './streets.js';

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
