import { describe, expect, it } from 'vitest';
import { JUNCTION_REACH } from '../../src/engine/query/roadway/kerbs.js';
import { Shadows, SOFTEST } from '../../src/game/phaser/paint/shadows.js';
import { fallOf } from '../../src/game/phaser/paint/sun.js';
import { BITMAP_PIXELS, BLEED } from '../../src/game/phaser/paint/tile-grid.js';

/** Four pixels to the metre. */
const ground = { corner: { x: 0, y: 0 }, side: 64, bleed: BLEED / 4, pixelsPerMetre: 4 };
const box = (x, y, side, height, roof = 'flat') => ({
  id: x * 100 + y,
  use: 'house',
  roof,
  height,
  footprint: [x, y, x + side, y, x + side, y + side, x, y + side],
});
const indexOf = (x, y) => (4 * y + BLEED) * BITMAP_PIXELS + 4 * x + BLEED;

function shade(buildings, props = []) {
  const { onGround, onTop } = new Shadows(ground, buildings, props);
  return { ground: (x, y) => onGround[indexOf(x, y)], top: (x, y) => onTop[indexOf(x, y)], onGround };
}

describe('shadows', () => {
  it('fall to the south-east, further from a taller building, and end softly', () => {
    const [low, tall] = [10, 60].map((height) => shade([box(10, 10, 10, height)]));
    expect([low.ground(8, 8), low.ground(22, 22), low.ground(30, 30), tall.ground(30, 30)]).toEqual([0, 1, 0, 1]);
    const tip = Math.ceil(20 + fallOf(60));
    expect(tall.ground(tip, tip - 3)).toBeGreaterThan(0);
    expect(tall.ground(tip, tip - 3)).toBeLessThan(1);
  });

  it('fall on a lower roof, less far than on the ground, and not on a higher roof or their own', () => {
    const beside = (height) => shade([box(5, 5, 10, 60), box(17, 17, 25, height)]);
    expect([beside(30).top(20, 20), beside(30).top(30, 30), beside(3).top(30, 30)]).toEqual([1, 0, 1]);
    expect([beside(70).top(20, 20), beside(3).top(14, 14)]).toEqual([0, 0]);
  });

  it('leave the roofs of a terrace in the sun', () => {
    const terrace = shade([10, 20.25, 30.5].map((x) => box(x, 10, 10, 6, 'gabled')));
    for (const y of [11, 13, 15, 17, 19]) expect(terrace.top(22, y)).toBe(0);
  });

  it('do not double up', () => {
    const [one, other] = [[box(10, 10, 10, 40)], [box(22, 10, 10, 50)]];
    const tree = { kind: 'tree', x: 25, y: 26, radius: 4, heading: 0 };
    const apart = [shade(one), shade(other), shade([], [tree])].map(({ onGround }) => onGround);
    expect(apart[0].filter((depth, at) => depth && apart[1][at] && apart[2][at]).length).toBeGreaterThan(100);
    const deepest = apart[0].map((depth, at) => Math.max(depth, apart[1][at], apart[2][at]));
    expect(shade([...one, ...other], [tree]).onGround.every((depth, at) => depth === deepest[at])).toBe(true);
  });

  it('reach no further than the chunks that a tile is given', () => {
    expect(fallOf(1e6) + SOFTEST + BLEED).toBeLessThan(JUNCTION_REACH);
  });
});
