import { expect, test } from 'vitest';
import { roadsOf } from '../../scripts/network.js';
import { boxOf } from '../../src/engine/core/geometry/box.js';
import { Duty } from '../../src/engine/layers/avenues/territory.js';
import { FLAT_LAND } from '../../src/engine/layers/land/land.js';
import { RESIDENTIAL } from '../../src/engine/core/basics/road.js';
import { Site } from '../../src/engine/layers/streets/graph/site.js';
import { loadBundledStyle } from '../../src/engine/core/style/bundled.js';
import { shortenDetours } from '../../src/engine/layers/streets/cleaning/detours.js';
import { createWorld } from '../../src/index.js';

test('an example that is all landmarks leaves no hole in the town', async () => {
  const style = await loadBundledStyle('hillside');
  const circles = style.vertices.x.flatMap((x, i) =>
    i % 20 ? [] : { x: x / 10, y: style.vertices.y[i] / 10, radius: 40 },
  );
  const world = await createWorld({ seed: 'holes', flat: true, styles: [{ ...style, circles }] });
  const squares = new Set(
    roadsOf(world, [0, 0, 6300, 6300]).map(({ points: [x, y] }) => `${Math.floor(x / 700)} ${Math.floor(y / 700)}`),
  );
  const all = Array.from({ length: 81 }, (_, i) => `${i % 9} ${Math.floor(i / 9)}`);
  expect(all.filter((square) => !squares.has(square))).toEqual([]);
});

test.each([
  [300, 0],
  [950, 1],
])('a dead end beside another copy, which it meets %d m away, gets %d links', (away, links) => {
  const site = new Site({ box: boxOf([0, 0], 1000), reaches: () => true, dutyAt: () => Duty.Own }, FLAT_LAND, 1, []);
  const lay = (id, points) =>
    site.lay(points, { kind: RESIDENTIAL, lanes: 2, flags: 0, layer: 0, style: 0, copy: { id }, arm: -1 });
  lay(1, [0, 0, 0, away]);
  lay(1, [0, away, 200, away]);
  lay(2, [200, away, 200, 0]);
  lay(2, [200, 0, 200, -70]);
  lay(2, [200, -70, -200, -70]);
  shortenDetours(site);
  expect(site.nodeAt(0, 0).edges).toHaveLength(1 + links);
});
