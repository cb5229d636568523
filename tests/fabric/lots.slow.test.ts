import { describe, expect, test } from 'vitest';
import {
  cornersOf,
  depthIn,
  encloses,
  fabricOf,
  gapTo,
  overlaps,
  shapesInWater,
  shapesOnRoads,
} from '../../scripts/fabric-faults.js';
import { createLand } from '../../src/engine/layers/land/create-land.js';
import { loadBundledStyle } from '../../src/engine/core/style/bundled.js';
import { createWorld } from '../../src/index.js';
import { expectSound, footprintsOf, square } from './sound.js';

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const gapToLine = (points, p) =>
  Math.min(
    ...cornersOf(points)
      .slice(1)
      .map((b, i) => gapTo(points.slice(2 * i), b, p)),
  );
const frontOf = ({ outline: o }) => [(o[0] + o[2]) / 2, (o[1] + o[3]) / 2];

test('nothing is built in a lake, on a river or under a viaduct, 10,000 km out', async () => {
  const [x, area] = [1e7 + 384, square(1e7 + 384, 0, 1536)];
  const shoreAt = (px, py) => Math.min(Math.abs(px - x - 400) - 30, Math.hypot(px - x - 1100, py - 700) - 150);
  const land = { id: 'lake', heightAt: () => 5, isWater: (px, py) => shoreAt(px, py) < 0, waterStep: 10 };
  const world = await createWorld({ seed: 'lots', styles: ['patchwork'] }, { land });
  const fabric = fabricOf(world, area);
  expect(fabric.roads.some(({ layer }) => layer > 0)).toBe(true);
  expect(fabric.props.filter((prop) => shoreAt(prop.x, prop.y) < 0)).toEqual([]);
  expect(shapesInWater(footprintsOf(fabric), { shoreAt })).toEqual([]);
  expectSound(fabric, createLand(world.recipe, land), area);
});

describe('a city of a region, from its centre out to the country', async () => {
  const world = await createWorld({ seed: 'lots', preset: 'region' });
  const city = world.nearestSettlement(0, 0);
  const [west, north] = [city.x, city.y - 256].map((metres) => 512 * Math.floor(metres / 512));
  const area = [west, north, west + 5120, north + 1024] as const;
  const fabric = fabricOf(world, area);
  const roads = new Map(fabric.roads.map((road) => [road.id, road]));
  const out = ({ outline }) => Math.hypot(outline[0] - city.x, outline[1] - city.y);

  test('is sound on its own land', () => expectSound(fabric, createLand(world.recipe), area));

  test('has towers, then perimeter blocks, then houses, ever lower', () => {
    const of = (form) => fabric.buildings.filter(({ lot }) => lot.form === form);
    const forms = ['towers', 'perimeter', 'detached'].map(of);
    const distances = forms.map((buildings) => median(buildings.map(({ lot }) => out(lot))));
    const heights = forms.map((buildings) => median(buildings.map(({ height }) => height)));
    expect(distances[0] < distances[1] && distances[1] < distances[2]).toBe(true);
    expect(heights[0] > heights[1] && heights[1] > heights[2]).toBe(true);
  });

  test('has each lot on the street that it names, and each entrance on a wall', () => {
    const known = fabric.lots.filter((lot) => roads.has(lot.road));
    expect(known.length).toBeGreaterThan(0.9 * fabric.lots.length);
    for (const lot of known) {
      const road = roads.get(lot.road);
      expect(gapToLine(road.points, frontOf(lot))).toBeLessThan(road.width / 2 + 20);
      expect(lot.address).toMatchObject({ street: road.name, district: road.district });
    }
    const isOnWall = ({ footprint }, { x, y }) => Math.abs(depthIn(footprint, [x, y])) <= 0.05;
    // A wing has the door of the building before it.
    const isAstray = (building, i, all) =>
      !isOnWall(building, building.entrance) && !isOnWall(all[i - 1], building.entrance);
    expect(fabric.buildings.filter(isAstray)).toEqual([]);
  });

  test('has lots inside their blocks, and none in its parks and squares', () => {
    const blocks = new Map(fabric.blocks.map((block) => [block.id, block]));
    const inBlocks = fabric.lots.filter(({ block }) => block);
    expect(inBlocks.length).toBeGreaterThan(fabric.lots.length / 3);
    const isMisplaced = (lot) =>
      blocks.get(lot.block).kind !== 'built' || !encloses(blocks.get(lot.block).outline, frontOf(lot));
    expect(inBlocks.filter(isMisplaced)).toEqual([]);
    expect(new Set(fabric.blocks.map(({ kind }) => kind))).toEqual(new Set(['built', 'park', 'square']));
  });

  test('has trees and lamps, each once, and none on a carriageway or in a building', () => {
    const stems = fabric.props.map(({ x, y }) => [x, y, x + 0.01, y, x, y + 0.01]);
    expect([...new Set(fabric.props.map(({ kind }) => kind))]).toEqual(expect.arrayContaining(['tree', 'lamp']));
    expect(
      shapesOnRoads(
        stems,
        fabric.roads.map((road) => ({ ...road, pavements: false })),
        0,
      ),
    ).toEqual([]);
    expect(overlaps([...stems, ...footprintsOf(fabric)], 0)).toEqual([]);
  });
});

test('country roads have farms, and the outskirts of towns have industry', async () => {
  const settlements = [-9000, 9000].map((x) => ({ name: `${x}`, x, y: 0, population: 20_000 }));
  const world = await createWorld(
    { seed: 'lots', preset: 'region', styles: ['seaside'], settlements },
    { land: { id: 'plain', heightAt: () => 5 } },
  );
  const uses = new Set(
    [
      [-6000, -1024, 6000, 1024],
      [-10_240, -1536, -7680, 1536],
    ].flatMap((area) => fabricOf(world, area).buildings.map(({ use }) => use)),
  );
  expect([...uses]).toEqual(expect.arrayContaining(['farm', 'barn', 'industrial', 'house', 'garage']));
});

test("houses follow their style's lot width, setback and coverage", async () => {
  const style = await loadBundledStyle('superblocks');
  const measure = async (plots) => {
    const world = await createWorld({ seed: 'lots', flat: true, styles: [{ ...style, plots }] });
    const all = fabricOf(world, square(3584, 3584, 1024)).buildings;
    const houses = all.filter(({ use, lot }, i) => use === 'house' && lot.id !== all[i - 1]?.lot.id);
    const extent = (p) => Math.hypot(p[2] - p[0], p[3] - p[1]);
    return [
      ({ lot }) => extent(lot.outline),
      ({ lot, entrance: { x, y } }) => gapTo(lot.outline, lot.outline.slice(2), [x, y]),
      ({ lot, footprint }) => (extent(footprint) * extent(footprint.slice(2))) / extent(lot.outline),
    ].map((figure) => median(houses.map(figure)));
  };
  const [narrow, wide] = [
    await measure({ lotWidth: 15, setback: 4, coverage: 0.22 }),
    await measure({ lotWidth: 28, setback: 12, coverage: 0.12 }),
  ];
  expect([narrow[0] / 15, narrow[1] / 4, wide[0] / 28, wide[1] / 12]).toEqual(Array(4).fill(expect.closeTo(1, 0.7)));
  expect(narrow[2] / wide[2]).toBeGreaterThan(1.5);
});
