import { describe, expect, test } from 'vitest';
import { chunkRoads, chunkTiles, createWorld, SURFACES } from '../../src/index.js';

const AROUND = [[0, -1], [1, -1], [1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1]]; // prettier-ignore
const DRIVEN = ['road', 'bridge', 'tunnel'];
// A river that crosses the borders at a slant, and through the corner that four chunks share.
const land = { id: 'river', heightAt: () => 5, isWater: (x, y) => Math.abs(x + 0.4 * y) < 35, waterStep: 10 };
const world = await createWorld({ seed: 'tiles', styles: ['old-town'] }, { land });
const chunks = [-1, 0].flatMap((y) => [-1, 0].map((x) => world.chunk(x, y)));

describe.each([2, 512 / 96, 16])('tiles of %d m', (size) => {
  const layers = chunks.map((chunk) => chunkTiles(chunk, size));
  const { columns } = layers[0];
  /** Over the four chunks as one sheet, counted from the origin. */
  const read = (part, x, y) =>
    layers[2 * (y >= 0) + (x >= 0)][part][((y + columns) % columns) * columns + ((x + columns) % columns)];
  const surfaceAt = (x, y) => SURFACES[read('surface', x, y)];

  test('have masks that are true of their neighbours, across borders too', () => {
    const kindAt = (x, y) => (DRIVEN.includes(surfaceAt(x, y)) ? 'road' : surfaceAt(x, y));
    const [wrong, seen] = [[], new Set()];
    for (let y = 1 - columns; y < columns - 1; y++)
      for (let x = 1 - columns; x < columns - 1; x++) {
        if (Math.min(Math.abs(x), Math.abs(y)) > 12) continue;
        const same = AROUND.map(([dx, dy]) => kindAt(x + dx, y + dy) === kindAt(x, y));
        const mask = same.reduce(
          (sum, is, i) => sum + ((is && (i % 2 === 0 || (same[i - 1] && same[(i + 1) % 8]))) << i),
          0,
        );
        if (mask !== read('mask', x, y)) wrong.push([x, y]);
        if (x === 0 || y === 0) seen.add(surfaceAt(x, y));
      }
    expect(wrong).toEqual([]);
    expect([...seen]).toEqual(expect.arrayContaining(['water', 'road', 'building']));
    expect(new Set(layers.flatMap(({ mask }) => [...new Set(mask)])).size).toBeLessThanOrEqual(47);
  });

  test('join the ends of every road, side by side', () => {
    const isInside = ({ points }) => points.every((metres) => Math.abs(metres) < 500);
    const roads = chunks.flatMap(chunkRoads).filter((road) => isInside(road) && road.kind !== 'pedestrian');
    const isJoined = ({ points }) => {
      const tiles = points.map((metres) => Math.floor(metres / size));
      const [low, high] = [Math.min, Math.max].map((pick) =>
        [0, 1].map((axis) => pick(...tiles.filter((_, i) => i % 2 === axis))),
      );
      const reached = new Map([[`${tiles.slice(0, 2)}`, tiles.slice(0, 2)]]);
      for (const [x, y] of reached.values())
        for (const next of [
          [x + 1, y],
          [x - 1, y],
          [x, y + 1],
          [x, y - 1],
        ])
          // prettier-ignore
          if (next.every((at, axis) => at >= low[axis] && at <= high[axis]) && DRIVEN.includes(surfaceAt(...next))) reached.set(`${next}`, next);
      return reached.has(`${tiles.slice(-2)}`);
    };
    expect(roads.length).toBeGreaterThan(50);
    expect(roads.filter((road) => !isJoined(road))).toEqual([]);
  });
});

test.each([0, 3, 32, 0.25, NaN, '4', undefined])('a tile size of %j is refused', (size) => {
  expect(() => chunkTiles(chunks[0], size)).toThrow(/must be from 0.5 to 16 metres, and divide 512/);
});
