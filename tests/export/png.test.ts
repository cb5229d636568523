import { chunkBuildings, chunkProps } from 'everstreet';
import { decode } from 'fast-png';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bitmapOf } from '../../src/engine/io/export/picture/bitmap.js';
import { Brush } from '../../src/engine/io/export/picture/brush.js';
import { depthIn, middleOf } from '../../src/engine/core/geometry/convex.js';
import { gapToLineSquared } from '../../src/engine/core/geometry/polyline.js';
import { bytesOf, NAME, roadsUnder, valley } from './support.js';

async function draw(options) {
  const bytes = await bytesOf(valley, { format: 'png', ...options });
  const { width, height, data } = decode(bytes, { checkCrc: true });
  const [west, north, east] = options.area;
  function colourAt(x, y) {
    const [column, row] = [x - west, y - north].map((metres) => Math.floor((metres * width) / (east - west)));
    return `#${Buffer.from(data.subarray(3 * (row * width + column)).subarray(0, 3)).toString('hex')}`;
  }
  return { bytes, size: [width, height], colourAt };
}
const isWithin = (reach) => (points) => points.every((at) => Math.abs(at) < reach);

it('draws water, roads and buildings where they are, and holds names as text', async () => {
  const area = [-300, -300, 1900, 300];
  const { bytes, size, colourAt } = await draw({ area });
  expect(size).toEqual([2048, 559]);
  expect(colourAt(1800, 290)).toBe('#9cc6e4');
  const roads = roadsUnder(valley, area).filter(({ points }) => isWithin(290)(points));
  // A pixel is just over a metre across, so one in the middle of these lies wholly inside.
  const houses = chunkBuildings(valley.chunk(0, 0))
    .map(({ footprint }) => ({ footprint, ...middleOf(footprint) }))
    .filter(({ footprint, x, y }) => isWithin(290)(footprint) && depthIn(footprint, x, y) > 1.6);
  expect(Math.min(roads.length, houses.length)).toBeGreaterThan(10);
  for (const { points } of roads) expect(['#4b5058', '#c8552d']).toContain(colourAt(points[0], points[1]));
  for (const { x, y } of houses) expect(colourAt(x, y)).toBe('#bfae9c');
  const [text] = bytes.toString().match(/\{"area".*?\]\}/);
  expect(JSON.parse(text).settlements).toMatchObject([{ name: NAME, x: 279, y: 279 }]);
});

it('draws the whole of a tree that reaches over the border of its chunk', async () => {
  const { colourAt } = await draw({ area: [-250, -20, 250, 20], layers: ['props'], pixels: 2000 });
  const trees = chunkProps(valley.chunk(0, 0)).filter(
    ({ kind, x, y, radius }) => kind === 'tree' && x < 250 && y < radius - 0.6,
  );
  const more = chunkProps(valley.chunk(-1, 0)).filter(
    ({ kind, x, y, radius }) => kind === 'tree' && x > -250 && y < radius - 0.6,
  );
  expect([...trees, ...more].length).toBeGreaterThan(0);
  for (const { x } of [...trees, ...more]) expect(colourAt(x, -0.2)).not.toBe('#f6f3ec');
});

it.each([
  [[0, 0, 0.5, 0.25], undefined, [64, 32]],
  [[1700, 0, 1900, 0.01], undefined, [800, 1]],
  [[-5e5, -5e5, 5e5, 5e5], 64, [64, 64]],
])('fits the area %j at %s pixels', async (area, pixels, size) => {
  expect((await draw({ area, pixels, layers: ['land'] })).size).toEqual(size);
});

it('paints each pixel by the share of its samples that a line covers', () => {
  const coordinate = fc.integer({ min: -50, max: 250 }).map((steps) => steps / 17.3);
  fc.assert(
    fc.property(
      fc.array(coordinate, { minLength: 6, maxLength: 6 }),
      fc.integer({ min: 1, max: 9 }),
      (points, thirds) => {
        const bitmap = bitmapOf(12, 12, '#000000');
        const brush = new Brush(bitmap, 0, 0, 1);
        brush.line(points, thirds / 3);
        brush.paint('#100000');
        const slow = Array.from({ length: 144 }, (_, pixel) => {
          const samples = Array.from({ length: 16 }, (_, i) => [
            (pixel % 12) + ((i % 4) + 0.5) / 4,
            Math.floor(pixel / 12) + ((i >> 2) + 0.5) / 4,
          ]);
          return samples.filter(([x, y]) => gapToLineSquared(x, y, points) < (thirds / 6) ** 2).length;
        });
        expect([...bitmap.rgb].filter((_, at) => at % 3 === 0)).toEqual(slow);
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});
