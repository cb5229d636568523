import { expect, test } from 'vitest';
import {
  encloses,
  fabricOf,
  frontageShare,
  overlaps,
  shapesInWater,
  shapesOnRoads,
} from '../../scripts/fabric-faults.js';
import { FLAT_LAND } from '../../src/engine/layers/land/land.js';
import { BUNDLED_STYLES, createWorld } from '../../src/index.js';
import { expectSound, square } from './sound.js';

test.each(BUNDLED_STYLES)('%s has its frontage in lots, and no building on a road or on another', async (style) => {
  const area = square(1024 * BUNDLED_STYLES.indexOf(style), 0, 1024);
  expectSound(fabricOf(await createWorld({ seed: 'lots', flat: true, styles: [style] }), area), FLAT_LAND, area);
});

test.each([0, 1, 2.5])('a street with the heading %d has a lot beyond each dead end', async (heading) => {
  const along = (metres) => [256 + metres * Math.cos(heading), 256 + metres * Math.sin(heading)];
  const edits = [{ kind: 'draw', points: [along(-40), along(40)] }];
  const world = await createWorld({
    seed: 'lots',
    preset: 'region',
    flat: true,
    method: 'tensor',
    settlements: [],
    edits,
  });
  const { lots } = fabricOf(world, square(0, 0, 512));
  expect([-60, 60].map((metres) => lots.some(({ outline }) => encloses(outline, along(metres))))).toEqual([true, true]);
});

test('a recipe without fabric has the same roads and land, and nothing else', async () => {
  const recipe = { seed: 'lots', flat: true, styles: ['seaside'] };
  const [full, bare] = await Promise.all(
    [true, false].map(async (fabric) => (await createWorld({ ...recipe, fabric })).chunk(1, 1)),
  );
  expect([bare.roads, bare.land]).toEqual([full.roads, full.land]);
  expect([bare.blocks.id, bare.lots.id, bare.buildings.id, bare.props.kind].map(({ length }) => length)).toEqual([
    0, 0, 0, 0,
  ]);
});

test('the checks find a building on a road, on another and in water, and a street without lots', () => {
  const box = (x, y) => [x, y, x + 10, y, x + 10, y + 10, x, y + 10];
  const roads = [{ points: [-50, 0, 50, 0], width: 8, pavements: true, layer: 0 }];
  expect(shapesOnRoads([box(0, 6), box(20, 6.5), box(0, -5)], roads, 0.25)).toEqual([
    [0, 6],
    [0, -5],
  ]);
  expect(overlaps([box(0, 0), box(9, 9), box(19, 9)], 0)).toEqual([
    [0, 0],
    [9, 9],
  ]);
  expect(shapesInWater([box(0, 0)], { shoreAt: (x, y) => 19 - x - y })).toEqual([[10, 10]]);
  const lots = [{ outline: [-50, 7, 50, 7, 50, 30, -50, 30] }];
  expect(frontageShare({ roads, lots, blocks: [] }, FLAT_LAND, square(-99, -99, 200))).toBeCloseTo(0.5);
});
