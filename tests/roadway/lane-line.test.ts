import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { gapToLineSquared } from '../../src/engine/core/geometry/polyline.js';
import { InputError, laneLine } from '../../src/index.js';
import { roadOf, spoke, straysOf } from './streets.js';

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

  it('follows both legs of a sharp bend into its corner', () => {
    const { beyond, within } = straysOf(roadOf(0, 1, [1398.3, 916.8, 1368.3, 911.1, 1344.3, 950.3]), -5.35);
    expect(Math.max(beyond, within)).toBeLessThan(0.7);
  });

  /** Legs of so many metres, each turned from the last by so many degrees. */
  function bent(legs) {
    const points = [0, 0];
    let heading = 0;
    for (const [metres, degrees] of legs) {
      heading += (degrees * Math.PI) / 180;
      points.push(points.at(-2) + metres * Math.cos(heading), points.at(-1) + metres * Math.sin(heading));
    }
    return roadOf(0, 1, points);
  }
  const roads = (shortest, sharpest, most) => {
    const leg = fc.tuple(fc.integer({ min: shortest, max: 70 }), fc.integer({ min: -sharpest, max: sharpest }));
    return fc.array(leg, { minLength: 2, maxLength: most }).map(bent);
  };
  const offsets = fc.integer({ min: -120, max: 120 }).map((tenths) => tenths / 10);

  it('never strays beyond its offset, whatever the bends and wherever it is cut', () => {
    const cut = fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 30 }));
    const property = fc.property(roads(1, 150, 6), offsets, cut, cut, (road, offset, start, end) => {
      expect(straysOf(road, offset, start, end).beyond).toBeLessThan(1);
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  it('keeps its whole offset, and never doubles back, where the road leaves room', () => {
    const property = fc.property(roads(40, 100, 3), offsets, (road, offset) => {
      const { within, sharpest } = straysOf(road, offset);
      expect(within).toBeLessThan(0.75);
      expect(sharpest).toBeLessThan(Math.PI / 2);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
