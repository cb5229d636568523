import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convexPieces } from '../../src/engine/core/geometry/convex-pieces.js';
import { areaOf, depthIn, encloses } from '../../src/engine/core/geometry/convex.js';
import { Atlas } from '../../src/engine/layers/examples/atlas.js';
import { randomAt } from '../../src/engine/core/basics/random.js';
import { loadBundledStyle } from '../../src/engine/core/style/bundled.js';
import { Example } from '../../src/engine/core/style/example.js';
import { placeAt } from '../../src/engine/layers/streets/tiles/first-tile.js';
import { Library } from '../../src/engine/layers/streets/tiles/library.js';
import { seamCost } from '../../src/engine/layers/streets/tiles/seam.js';
import { cut } from '../../src/engine/layers/streets/tiles/tile.js';

describe("the paper's cost", () => {
  test('is the squared distance, times the ratio of the sizes and both sizes', () => {
    expect(seamCost([-40, 1, 0, 30, 2, 0], [-37, 1, 0, 25, 2, 0])).toBe(9 + 25 * 4);
    expect(seamCost([10, 3, 0], [0, 1.5, 0]) - seamCost([0, 3, 0], [0, 1.5, 0])).toBeCloseTo(100 * 2 * 4.5);
  });

  test('pairs the nearest ends when the counts differ, and charges for the one that is left', () => {
    const pairs = [];
    const cost = seamCost([-20, 1, 0, 10, 1, 0, 90, 1, 0], [8, 1, 0, 90, 1, 0], pairs);
    expect(pairs).toEqual([1, 0, 2, 1]);
    expect(cost).toBeGreaterThan(seamCost([0, 1, 0], [40, 1, 0]));
  });
});

test('the library finds a patch again from its four sides, however it is turned', async () => {
  const library = new Library(new Atlas(new Example(await loadBundledStyle('old-town'))), 280, 35);
  const place = { x: 0, y: 0, dx: 1, dy: 0, half: 140 };
  const sidesOf = (match) => cut(library.atlas, placeAt(place, match, library.ruling.heading, match.turns), place).ends;
  const found = Array.from({ length: 40 }, (_, k) => {
    const random = randomAt(1, k, 0);
    const patch = library.search([], 0.8 + k / 50, random)[k % 4];
    const [best] = library.search(sidesOf(patch), 0.8 + k / 50, random).sort((a, b) => a.cost - b.cost);
    return best.x === patch.x && best.y === patch.y && best.turns === patch.turns;
  });
  // A road that only cuts a corner is counted by the library, and is no end of the tile.
  expect(found.filter(Boolean).length).toBeGreaterThan(28);
});

describe('real buildings', () => {
  test('an L is cut into two rectangles, and a courtyard stays open', () => {
    expect(
      convexPieces([[0, 0, 30, 0, 30, 10, 10, 10, 10, 20, 0, 20]])
        .map(areaOf)
        .sort(),
    ).toEqual([100, 300]);
    const pieces = convexPieces([[0, 0, 40, 0, 40, 40, 0, 40], [10, 10, 30, 10, 30, 30, 10, 30]]); // prettier-ignore
    expect(pieces.reduce((sum, piece) => sum + areaOf(piece), 0)).toBeCloseTo(1200);
  });

  test('the pieces of any outline cover it, and nothing else', () => {
    const radii = fc.array(fc.integer({ min: 200, max: 1000 }), { minLength: 4, maxLength: 14 });
    fc.assert(
      fc.property(radii, fc.boolean(), (radii, isClockwise) => {
        const angle = (k) => ((isClockwise ? 2 : -2) * Math.PI * k) / radii.length;
        const outline = radii.flatMap((radius, k) => [radius * Math.cos(angle(k)), radius * Math.sin(angle(k))]);
        const pieces = convexPieces([outline]);
        expect(pieces.reduce((sum, piece) => sum + areaOf(piece), 0) / Math.abs(areaOf(outline))).toBeCloseTo(1, 2);
        for (const [x, y] of [
          [7, 3],
          [433, -311],
          [-512, 207],
        ])
          // prettier-ignore
          expect(pieces.some((piece) => depthIn(piece, x, y) >= 0)).toBe(encloses(outline, x, y));
      }),
      { seed: 3 },
    );
  });
});
