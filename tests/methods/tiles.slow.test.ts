import { describe, expect, test } from 'vitest';
import { fabricOf, frontageShare, overlaps, shapesInWater, shapesOnRoads } from '../../scripts/fabric-faults.js';
import { seamCover } from '../../scripts/seam-cover.js';
import { areaOf } from '../../src/engine/core/geometry/convex.js';
import { createLand } from '../../src/engine/layers/land/create-land.js';
import { learnFromMap } from '../../src/engine/learn/learn.js';
import { Checkerboard } from '../../src/engine/runtime/checkerboard.js';
import { loadBundledStyle } from '../../src/engine/core/style/bundled.js';
import { createWorld, describeStyle } from '../../src/index.js';
import { mainRoadsOf } from './main-roads.js';
import { askew, flatRoads, inside, lengthShare, nodesOf, segmentsOf, square } from './support.js';

/** Blocks of 83 by 131 m, which the interval does not divide, turned by a third of a radian. Each has ten like houses. */
function gridStyle({ houses = false } = {}) {
  const turned = (u, v) => [
    1500 + u * Math.cos(0.33) - v * Math.sin(0.33),
    1500 + u * Math.sin(0.33) + v * Math.cos(0.33),
  ];
  const steps = Array.from({ length: 53 }, (_, k) => k - 26);
  const street = (points) => ({ points, kind: 'residential', link: false, oneWay: false, roundabout: false, lanes: 2, bridge: false, tunnel: false }); // prettier-ignore
  const ways = steps.flatMap((i) => [
    street(steps.flatMap((j) => turned(131 * i, 83 * j))),
    street(steps.flatMap((j) => turned(131 * j, 83 * i))),
  ]);
  const house = (u, v) => [[[0, 0], [13, 0], [13, 17], [0, 17], [0, 0]].flatMap(([x, y]) => turned(u + x, v + y))]; // prettier-ignore
  const buildings = (houses ? steps : []).flatMap((i) =>
    steps.flatMap((j) => [14, 36, 58, 80, 102].flatMap((u) => [12, 54].map((v) => house(131 * i + u, 83 * j + v)))),
  );
  const map = { ways, bounds: [0, 0, 3000, 3000], water: [], waterways: [], parks: [], buildings, sourceKm: 0 };
  return learnFromMap(map as never, { name: 'grid' }).style;
}

test('a grid stays straight and whole across seams, and no road is left hanging', async () => {
  const roads = await flatRoads({ method: 'tiles', styles: [gridStyle()] }, square(2200));
  const segments = segmentsOf(roads);
  const board = new Checkerboard('methods');
  expect(new Set(segments.map(({ road }) => road.copy)).size).toBeGreaterThan(8);
  expect(lengthShare(segments, ({ heading }) => askew(heading, board.heading) < 1)).toBeGreaterThan(0.98);
  const nodes = nodesOf(roads)
    .filter(inside(square(2000)))
    .filter(({ roads }) => roads.length !== 2);
  expect(nodes.filter(({ roads }) => roads.length === 1)).toEqual([]);
  expect(nodes.filter(({ roads }) => roads.length === 4).length / nodes.length).toBeGreaterThan(0.95);
});

test.each(['patchwork', 'downtown', 'garden-suburb'])('main roads stay whole, in the style %s', async (style) => {
  const area = square(2048);
  const { km, ends, jogs, longShare } = mainRoadsOf(await flatRoads({ method: 'tiles', styles: [style] }, area), area);
  expect((100 * ends.length) / km).toBeLessThan(5);
  expect((100 * jogs.length) / km).toBeLessThan(5);
  expect(longShare).toBeGreaterThan(0.4);
});

test('tiles come from every example, and novelty cuts them smaller', async () => {
  const fields = { method: 'tiles', styles: ['seaside', 'patchwork'], blendWidth: 8000 };
  const [faithful, novel] = [
    await flatRoads(fields, square(2500)),
    await flatRoads({ ...fields, novelty: 1 }, square(2500)),
  ];
  expect(new Set(faithful.map(({ style }) => style))).toEqual(new Set([0, 1]));
  const copies = (roads) => new Set(roads.map(({ copy }) => copy)).size;
  expect(copies(novel)).toBeGreaterThan(1.4 * copies(faithful));
});

test.each(['tiles', 'growth', 'tensor'])(
  'a pin stands just where it was put, among %s, and is joined to the rest',
  async (method) => {
    const pins = [{ at: [700, -300], style: 1, source: [1500, 1400], heading: 0.7, radius: 260 }];
    const roads = await flatRoads({ method, styles: ['seaside', 'downtown'], tiles: { pins } }, square(900, 700, -300));
    const nodes = nodesOf(roads);
    const example = nodesOf(
      describeStyle(await loadBundledStyle('downtown')).roads.map(({ points }) => ({
        points,
        from: `${points.slice(0, 2)}`,
        to: `${points.slice(-2)}`,
      })),
    ).filter(({ x, y, roads }) => roads.length > 2 && Math.hypot(x - 1500, y - 1400) < 220);
    expect(example.length).toBeGreaterThan(8);
    for (const { x, y } of example) {
      const [u, v] = [x - 1500, y - 1400];
      const [east, south] = [700 + u * Math.cos(0.7) - v * Math.sin(0.7), -300 + u * Math.sin(0.7) + v * Math.cos(0.7)];
      expect(Math.min(...nodes.map((node) => Math.hypot(node.x - east, node.y - south)))).toBeLessThan(0.2);
    }
    const reached = new Set([nodes.find(({ x, y }) => Math.hypot(x - 700, y + 300) < 100)]);
    for (const node of reached)
      for (const other of nodes) if (other.roads.some((road) => node.roads.includes(road))) reached.add(other);
    expect(reached.size / nodes.length).toBeGreaterThan(0.9);
  },
);

describe('real buildings', () => {
  test('stand as they were drawn, on seams as thickly as elsewhere', async () => {
    const world = await createWorld({
      seed: 'methods',
      flat: true,
      method: 'tiles',
      styles: [gridStyle({ houses: true })],
    });
    const { buildings } = fabricOf(world, square(1024));
    const real = buildings.filter(({ footprint }) => Math.abs(areaOf(footprint) - 12.76 * 16.76) < 4);
    const count = real.filter(({ entrance }) => inside(square(1024))(entrance)).length;
    expect(count / ((10 * 2048 ** 2) / (131 * 83))).toBeGreaterThan(0.85);
    expect(seamCover(world, buildings, square(1024))).toBeGreaterThan(0.8);
  });

  test('keep off roads, water and each other', async () => {
    const world = await createWorld({ seed: 2, method: 'tiles', styles: ['superblocks'] });
    const area = square(1024, 2560, 1024);
    const [fabric, land] = [fabricOf(world, area), createLand(world.recipe)];
    const footprints = fabric.buildings.map(({ footprint }) => footprint);
    expect(fabric.roads.some(({ layer, kind }) => layer > 0 && kind !== 'motorway')).toBe(true);
    expect(footprints.length).toBeGreaterThan(1000);
    expect(shapesOnRoads(footprints, fabric.roads, 0.1)).toEqual([]);
    expect(overlaps(footprints, 0)).toEqual([]);
    expect(shapesInWater(footprints, land)).toEqual([]);
    expect(frontageShare(fabric, land, area)).toBeGreaterThan(0.85);
  });
});
