import { createWorld, encodeChunk } from 'everstreet';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { squareAt } from '../../src/engine/core/geometry/box.js';
import { Earthworks } from '../../src/engine/layers/earthworks/earthworks.js';
import { Relief, STRIDES } from '../../src/engine/layers/earthworks/relief.js';
import { FLAT_LAND } from '../../src/engine/layers/land/land.js';
import { createLand } from '../../src/engine/layers/land/create-land.js';
import { Street } from '../../src/engine/layers/network/street.js';

const OPEN = { land: FLAT_LAND, settlements: { densityAt: () => 0 } };
const street = (points, heights, layer = 0) =>
  new Street(0, points, heights, { kind: 2, lanes: 2, flags: 0, layer, style: 0, copy: undefined, arm: -1 });
function landOf(streets, country = OPEN, x = 0, y = 0) {
  const square = squareAt(x, y, 512);
  return new Earthworks(new Relief(country, STRIDES.seeded, () => false), square, streets).landOf(square);
}
const heightAt = (land, x, y) => land.height[(y / land.spacing) * land.columns + x / land.spacing];

/** The values at every 8 m of one edge, even of a lattice that has only corners. */
function edge({ columns, height, shore, cover }, side) {
  const last = columns - 1;
  return Array.from({ length: 65 }, (_, step) => {
    const n = Math.min(step, last);
    const at = { north: n, south: last * columns + n, west: n * columns, east: n * columns + last }[side];
    return [height[at], shore[at], cover[at]];
  });
}

function expectSeamless(at) {
  expect(edge(at(0, 0), 'east')).toEqual(edge(at(1, 0), 'west'));
  expect(edge(at(0, 0), 'south')).toEqual(edge(at(0, 1), 'north'));
}

describe('earthworks', () => {
  it.each([6, -6])('bring the ground to a road %d m above it, and slope away', (height) => {
    const land = landOf([street([0, 256, 512, 256], [height, height])]);
    const across = [0, 8, 16, 24, 48].map((aside) => heightAt(land, 256, 256 + aside) / height + 0);
    expect(across).toEqual([1, 1, expect.closeTo(1 / 3, 1), 0, 0]);
  });

  it('follow the profile of a road', () => {
    const land = landOf([street([0, 256, 256, 256, 512, 256], [0, 16, 8])]);
    expect([128, 256, 384].map((x) => heightAt(land, x, 256))).toEqual([8, 16, 12]);
  });

  it('leave the ground under a bridge and over a tunnel, and leave water', () => {
    const across = [0, 256, 512, 256];
    expect([...landOf([street(across, [6, 6], 1), street(across, [-6, -6], -1)]).height]).toEqual([0, 0, 0, 0]);
    const coast = { ...OPEN, land: { ...FLAT_LAND, shoreAt: (x, y) => 260 - y } };
    const land = landOf([street(across, [6, 6])], coast);
    expect([248, 264].map((y) => heightAt(land, 256, y))).toEqual([6, 0]);
  });

  it('agree across borders, whatever the roads and their order', () => {
    const metres = (min, max) => fc.integer({ min: 16 * min, max: 16 * max }).map((steps) => steps / 16);
    const [near, height] = [metres(380, 640), metres(0, 90)];
    const road = fc.tuple(near, near, near, near, height, height).map((n) => street(n.slice(0, 4), n.slice(4)));
    const country = {
      land: createLand({ seed: 'banks', preset: 'region', flat: false }),
      settlements: { densityAt: (x, y) => Math.max(0, 700 - x - y / 2) },
    };
    const property = fc.property(fc.array(road, { minLength: 1, maxLength: 6 }), (roads) =>
      expectSeamless((x, y) => landOf(x || y ? roads.toReversed() : roads, country, x, y)),
    );
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

describe("a chunk's land", () => {
  it.each(['metropolis', 'region'])(
    'keeps close to the seeded land of a %s, though few points are measured',
    (preset) => {
      const land = createLand({ seed: 'banks', preset, flat: false });
      const errors = [-40, -25, -10, 5, 20, 35].flatMap((i) => {
        const { height } = landOf([], { ...OPEN, land }, i, i >> 1);
        return Array.from(height, (metres, at) =>
          Math.abs(metres - land.heightAt(512 * i + 8 * (at % 65), 512 * (i >> 1) + 8 * Math.floor(at / 65))),
        );
      });
      errors.sort((a, b) => b - a);
      expect(errors[0]).toBeLessThan(1);
      expect(errors[errors.length >> 4]).toBeLessThan(0.15);
    },
  );

  it('shows a small painted hill', async () => {
    const paint = [{ kind: 'height', points: [[288, 288]], radius: 20, amount: 90 }];
    const { land } = (await createWorld({ seed: 'banks', flat: true, preset: 'region', settlements: [], paint })).chunk(
      0,
      0,
    );
    expect(heightAt(land, 288, 288)).toBeGreaterThan(2);
  });

  it('is built up in a settlement but for its parks, and has no park outside', () => {
    const land = { ...FLAT_LAND, coverAt: (x, y, wild) => (y < 100 && !wild ? 3 : 2) };
    const { cover } = landOf([], { land, settlements: { densityAt: (x) => Number(x < 100) } });
    expect([0, 64, 64 * 65, 65 * 65 - 1].map((at) => cover[at])).toEqual([3, 2, 4, 2]);
  });

  it('takes a few bytes when it is flat', async () => {
    const world = await createWorld({ seed: 'banks', preset: 'region', flat: true, settlements: [], fabric: false });
    const EMPTY_NAMES_AND_FABRIC = 17;
    expect(encodeChunk(world.chunk(0, 0)).length - EMPTY_NAMES_AND_FABRIC).toBeLessThan(40);
  });

  it('meets its neighbours in a generated region, and lies under its roads', async () => {
    const world = await createWorld({ seed: 'banks', preset: 'region', styles: ['hillside'] });
    expectSeamless((x, y) => world.chunk(x - 1, y - 1).land);
    const { land, roads } = world.chunk(0, 0);
    const gaps = [];
    roads.layer.forEach((layer, road) => {
      for (let p = roads.firstPoint[road]; layer === 0 && p < roads.firstPoint[road + 1]; p++) {
        const [x, y] = [...roads.points.subarray(2 * p, 2 * p + 2)].map((metres) => 8 * Math.round(metres / 8));
        if (Math.min(x, y) >= 0 && Math.max(x, y) <= 512) gaps.push(Math.abs(heightAt(land, x, y) - roads.heights[p]));
      }
    });
    expect(gaps.length).toBeGreaterThan(20);
    // The nearest point of the lattice is up to 5.7 m along a road of up to 20%.
    expect(Math.max(...gaps)).toBeLessThan(1.2);
  });
});
