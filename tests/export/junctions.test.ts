import { expect, it } from 'vitest';
import { Network } from '../../src/engine/io/export/glb/network.js';

/** The places in the outer lanes of some level roads, each a width and its points, that have no floor. */
function holesIn(...lines) {
  const roads = lines.map(([width, ...points], id) => {
    const [from, to] = [points.slice(0, 2), points.slice(-2)].map(([x, y]) => 1000 * x + y);
    return { id, from, to, points, heights: Array(points.length / 2).fill(0), layer: 0, kind: 'primary', width };
  });
  const network = new Network(roads, { x: 0, y: 0 });
  const holes = [];
  for (const { line, half } of network.ways)
    for (let at = 0; at < line.length; at += 0.05)
      for (const side of [-1, 1]) {
        const { x, y } = line.point(at, side * (half - 1));
        if (Math.hypot(x, y) < 40 && !network.hasFloor(x, y, 0.005, () => true)) holes.push([x, y]);
      }
  return holes;
}

it.each([-12, -4, 4, 12])('keeps the whole width of a motorway where a ramp peels off to %d m aside', (aside) => {
  expect(holesIn([16, -100, 0, 0, 0], [16, 0, 0, 100, 0], [5, 0, 0, 100, aside])).toEqual([]);
});

it('leaves no crack between a junction and a road that bends at its mouth', () => {
  const bent = [8, 27.125, -81.4375, 4.9375, -7.1875, 0, 0];
  expect(holesIn(bent, [8, 0, 0, -23, 72.75], [8, 0, 0, 96.125, 24.625], [8, 0, 0, -82.8125, -21.6875])).toEqual([]);
});

it('paves a wide road right up to a junction that has another close by', () => {
  const avenue = [[16, -9, -29, 0, 0], [16, 0, 0, 2.5, 9], [16, 2.5, 9, 23, 80]]; // prettier-ignore
  expect(holesIn(...avenue, [14, 0, 0, 30, 3, 133, 42], [8, -68, 30, 2.5, 9])).toEqual([]);
});
