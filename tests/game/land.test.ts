import { describe, expect, it } from 'vitest';
import { paintLand, restoreWater } from '../../src/game/phaser/paint/land.js';
import { groundOf, isOverview, paintReach } from '../../src/game/phaser/paint/paint-tile.js';
import { resolveTheme } from '../../src/game/phaser/paint/theme.js';
import {
  BITMAP_PIXELS,
  BLEED,
  grow,
  OVERVIEW_LEVEL,
  squaresIn,
  tileBox,
} from '../../src/game/phaser/paint/tile-grid.js';
import { chunkOf } from './scenery.js';

const look = { theme: resolveTheme(), drivingSide: 'right', density: 1 };

function ground(tile, land) {
  const from = squaresIn(grow(tileBox(tile), paintReach(tile.level, look)), 512).map(({ x, y }) => chunkOf(x, y, land));
  return groundOf({ tile, from, look });
}

/** Returns the colour of each pixel, counted from the tile's corner. */
function paint(tile, land) {
  const pixels = new Uint8ClampedArray(4 * BITMAP_PIXELS ** 2);
  paintLand(pixels, ground(tile, land), look.theme);
  return (x, y) => [...pixels.subarray(4 * ((y + BLEED) * BITMAP_PIXELS + x + BLEED)).subarray(0, 3)];
}

const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);

describe('the painted land', () => {
  it.each([0, 3, 5, 6, 8])('is the same in the pixels that two tiles of level %i share, 10,000 km out', (level) => {
    const land = {
      height: (x, y) => 300 + 40 * Math.sin(x / 70) * Math.cos(y / 90),
      shore: (x, y) => 20 + 60 * Math.sin(x / 50 + y / 31),
      cover: (x, y) => (Math.floor(x / 56) + Math.floor(y / 72)) % 5,
    };
    const [x, y] = [1, 1].map(() => Math.floor(10_240_000 / (8 << level)) - 1);
    const [here, east, south] = [
      [x, y],
      [x + 1, y],
      [x, y + 1],
    ].map(([x, y]) => paint({ level, x, y }, land));
    const strip = (colourAt) => range(-2, 2).map((across) => range(0, 256).map((along) => colourAt(across, along)));
    expect(strip((a, b) => here(256 + a, b))).toEqual(strip((a, b) => east(a, b)));
    expect(strip((a, b) => here(b, 256 + a))).toEqual(strip((a, b) => south(b, a)));
  });

  it('puts a slanting shore within a pixel of its place, with no trace of the lattice', () => {
    const colourAt = paint({ level: 2, x: 0, y: 0 }, { shore: (x, y) => (x - 10 - 0.3 * y) / Math.hypot(1, 0.3) });
    for (const y of range(0, 256)) {
      const firstDry = range(0, 256).find((x) => colourAt(x, y)[2] < colourAt(x, y)[0]);
      expect(Math.abs(firstDry - (80 + 0.3 * y))).toBeLessThan(1.5);
    }
  });

  it('lights a slope that faces north-west, and shades one that faces away', () => {
    const green = (rise) => paint({ level: 6, x: 0, y: 0 }, { height: (x, y) => rise * (x + y - 512) })(128, 128)[1];
    expect(green(0.1)).toBeGreaterThan(green(0) + 5);
    expect(green(-0.1)).toBeLessThan(green(0) - 5);
  });

  it('comes back through whatever was painted over its water, and only there', () => {
    const river = ground({ level: 5, x: 0, y: 0 }, { shore: (x) => Math.abs(x - 128) - 40 });
    const [land, canvas] = [200, 10].map((grey) => ({
      data: new Uint8ClampedArray(4 * BITMAP_PIXELS ** 2).fill(grey),
    }));
    let put;
    restoreWater({ getImageData: () => canvas, putImageData: ({ data }) => (put = data) }, land, river);
    expect([70, 90, 128, 166, 186].map((x) => put[4 * (99 * BITMAP_PIXELS + BLEED + x)])).toEqual([
      10, 200, 200, 200, 10,
    ]);
  });

  it('tells each cover from the others', () => {
    const colours = range(0, 5).map((cover) => paint({ level: 6, x: 0, y: 0 }, { cover: () => cover })(99, 99));
    expect(new Set(colours.map(String)).size).toBe(5);
  });

  it('needs no chunks from the overview level up, on any screen', () => {
    for (const density of [1, 2, 3]) expect(isOverview(OVERVIEW_LEVEL, { ...look, density })).toBe(true);
    expect(isOverview(OVERVIEW_LEVEL - 1, look)).toBe(false);
  });
});
