import { describe, expect, test } from 'vitest';
import { metresOf, roadsOf } from '../../scripts/network.js';
import { createGenerator } from '../../src/engine/layers/generator.js';
import { resolveRecipe } from '../../src/engine/core/recipe/recipe.js';
import { chunkBuildings, createWorld } from '../../src/index.js';
import { mainRoadsOf } from './main-roads.js';
import { askew, flatRoads, inside, lengthShare, nodesOf, segmentsOf, square } from './support.js';

const roadsIn = (area, tensor, more = {}) =>
  flatRoads({ method: 'tensor', tensor: { scatter: false, deleted: 0, ...tensor }, ...more }, area);
const AREA = square(1300);
const armShare = (roads, arms) => {
  const nodes = nodesOf(roads)
    .filter(inside(AREA))
    .filter((node) => node.roads.length !== 2);
  return nodes.filter((node) => node.roads.length === arms).length / nodes.length;
};

test('it needs no map data, and its saved recipe opens again', async () => {
  const world = await createWorld({ seed: 1, flat: true, method: 'tensor' });
  expect(world.recipe.styles).toEqual([]);
  expect(chunkBuildings(world.chunk(0, 0)).length).toBeGreaterThan(100);
  expect((await createWorld(JSON.parse(JSON.stringify(world.recipe)))).key).toBe(world.key);
});

test.each([0, 1e7])('a grid is evenly spaced and unbroken across cells, %d m out', async (x) => {
  const elements = [{ kind: 'grid', at: [x, 0], heading: 0.3, radius: 50_000, spacing: [80, 120] }];
  const area = square(2000, x);
  const roads = await roadsIn(area, { elements, arterialSpacing: 480 });
  const junctions = nodesOf(roads).filter(inside(area));
  expect(junctions.filter((node) => node.roads.length !== 4).length / junctions.length).toBeLessThan(0.005);
  for (const node of junctions.filter(({ roads }) => roads.length === 4)) {
    const along = (node.x - x) * Math.cos(0.3) + node.y * Math.sin(0.3);
    const across = node.y * Math.cos(0.3) - (node.x - x) * Math.sin(0.3);
    expect(Math.hypot(along - 120 * Math.round(along / 120), across - 80 * Math.round(across / 80))).toBeLessThan(1);
    const isOnArterial = [along, across].some((metres) => Math.round(metres / 40) % 12 === 0);
    expect(node.roads.some(({ kind }) => kind !== 'residential')).toBe(isOnArterial);
  }
});

test('a radial field closes its rings, across cells too', async () => {
  const roads = await roadsIn(square(2000), { elements: [{ kind: 'radial', at: [310, -240], radius: 9000 }] });
  for (let radius = 64; radius < 1600; radius += 90) {
    const isOnRing = ({ points }) =>
      points.every((x, i) => i % 2 || Math.abs(Math.hypot(x - 310, points[i + 1] + 240) - radius) < 4);
    const ring = roads.filter(isOnRing);
    expect(
      nodesOf(ring).filter((node) => node.roads.length !== 2),
      `the ring of ${radius} m`,
    ).toEqual([]);
    expect(ring.reduce((sum, road) => sum + metresOf(road), 0) / (2 * Math.PI * radius)).toBeCloseTo(1, 1);
  }
  expect(segmentsOf(roads).filter(({ x, y }) => Math.hypot(x - 310, y + 240) < 55)).toEqual([]);
});

test('streets thin out with the density, towards the edge of a town', async () => {
  const settlements = [{ name: 'Here', x: 0, y: 0, population: 60_000 }];
  const recipe = { seed: 1, flat: true, method: 'tensor', preset: 'region', settlements, tensor: { scatter: false } };
  const generator = createGenerator(await resolveRecipe(recipe));
  const { radius } = generator.settlements.nearest(0, 0);
  const segments = segmentsOf(roadsOf({ ...generator, chunkSize: 512 }, square(radius)));
  const steps = Array.from({ length: 100 }, (_, k) => (k / 50 - 1) * radius);
  const ground = steps.flatMap((x) => steps.map((y) => ({ x, y })));
  const streetsAt = (low, high) => {
    const holds = ({ x, y }) =>
      generator.settlements.densityAt(x, y) > low && generator.settlements.densityAt(x, y) < high;
    return lengthShare(segments, holds) / ground.filter(holds).length;
  };
  expect(streetsAt(0.03, 0.12) / streetsAt(0.3, 1)).toBeLessThan(0.7);
  expect(streetsAt(0.03, 0.12) / streetsAt(0.3, 1)).toBeGreaterThan(0.2);
});

describe('irregularities', () => {
  test('deleted segments merge blocks and leave dead ends', async () => {
    const [whole, gappy] = [await roadsIn(AREA, {}), await roadsIn(AREA, { deleted: 0.2 })];
    expect([armShare(whole, 1), armShare(whole, 3)]).toEqual([0, 0]);
    expect(armShare(gappy, 1)).toBeGreaterThan(0.03);
    expect(armShare(gappy, 3)).toBeGreaterThan(0.2);
  });

  test('cracks turn crossroads into T-junctions', async () => {
    expect(armShare(await roadsIn(AREA, { cracks: 0.7 }), 3)).toBeGreaterThan(0.35);
  });

  test('jitter bends the local streets and keeps the crossroads', async () => {
    const roads = await roadsIn(AREA, { jitter: 8 });
    expect(lengthShare(segmentsOf(roads), ({ heading }) => askew(heading, 0) > 2)).toBeGreaterThan(0.3);
    expect(armShare(roads, 4)).toBeGreaterThan(0.9);
  });

  test('a diagonal runs unbroken over the grid', async () => {
    const roads = await roadsIn(square(1800), { diagonals: [{ from: [-1500, -1400], to: [1500, 1600] }] });
    const diagonal = roads.filter(
      ({ points, kind }) =>
        kind === 'secondary' && points.every((x, i) => i % 2 || Math.abs(points[i + 1] - x - 100) < 25),
    );
    const slanting = segmentsOf(diagonal).filter(({ heading, x }) => askew(heading, 0) > 25 && Math.abs(x) < 1300);
    expect(slanting.reduce((sum, { metres }) => sum + metres, 0) / (2600 * Math.SQRT2)).toBeCloseTo(1, 1);
    expect(nodesOf(diagonal).filter(({ roads, x }) => roads.length === 1 && Math.abs(x) < 1300)).toEqual([]);
  });
});

test.each([0, 1280, 2560])(
  'the streets of an asymmetric region run on past its border, and those of a symmetric one stop, %d m out',
  async (middle) => {
    const carriedOn = async (border) => {
      const elements = [{ kind: 'grid', at: [middle, 0], heading: 0.35, radius: 500, border }];
      const segments = segmentsOf(await roadsIn(square(1300, middle), { elements }));
      const away = ({ x, y }) => Math.hypot(x - middle, y);
      const between = (from, to) => segments.filter((segment) => away(segment) > from && away(segment) < to);
      expect(lengthShare(between(0, 380), ({ heading }) => askew(heading, 0.35) < 2)).toBeGreaterThan(0.9);
      expect(lengthShare(between(900, 1300), ({ heading }) => askew(heading, 0) < 8)).toBeGreaterThan(0.9);
      // Outside, the plain grid's own lines lie at multiples of its spacing. Those that were carried on do not.
      const isOwnLine = ({ x, y }) =>
        Math.min(Math.abs(x - 135 * Math.round(x / 135)), Math.abs(y - 90 * Math.round(y / 90))) < 1;
      return 1 - lengthShare(between(510, 580), isOwnLine);
    };
    expect(await carriedOn('symmetric')).toBeLessThan(0.2);
    expect(await carriedOn('asymmetric')).toBeGreaterThan(0.5);
  },
);

describe('main roads', () => {
  test('run without jogs, and nearly all to another, over the borders of elements and of faces', async () => {
    const area = square(2048);
    const found = [];
    for (const seed of [1, 2, 3, 4]) found.push(mainRoadsOf(await flatRoads({ seed, method: 'tensor' }, area), area));
    const km = found.reduce((sum, { km }) => sum + km, 0);
    const per100km = (what) => (100 * found.flatMap((one) => one[what]).length) / km;
    expect(km).toBeGreaterThan(150);
    expect(per100km('jogs')).toBeLessThan(1);
    // Real cities have from 50 to 110 corners, and from 8 to 20 ends.
    expect(per100km('corners')).toBeLessThan(15);
    expect(per100km('ends')).toBeLessThan(6);
  });

  test.each([1, 2])('lead round an area and on into the avenues beside it, with seed %d', async (seed) => {
    const points = Array.from({ length: 36 }, (_, k) =>
      [Math.cos, Math.sin].map((wave) => 900 * wave((k * Math.PI) / 18)),
    );
    const roads = await flatRoads({ seed, styles: ['patchwork'], areas: [{ points, method: 'tensor' }] }, square(1500));
    const isOnRim = ({ x, y }) => Math.abs(Math.hypot(x, y) - 853) < 15;
    const main = roads.filter(({ kind }) => /ary$/.test(kind));
    const metres = segmentsOf(main)
      .filter(isOnRim)
      .reduce((sum, { metres }) => sum + metres, 0);
    expect(metres / (2 * Math.PI * 853)).toBeGreaterThan(0.9);
    const leadsOut = ({ points }) => points.some((x, i) => i % 2 === 0 && Math.hypot(x, points[i + 1]) > 880);
    expect(nodesOf(main).filter((node) => isOnRim(node) && node.roads.some(leadsOut)).length).toBeGreaterThan(3);
    expect(mainRoadsOf(roads, square(1000)).ends.filter(({ x, y }) => Math.hypot(x, y) < 1000)).toEqual([]);
  });

  test.each([1, 2, 3])('lead all round a symmetric element, with seed %d', async (seed) => {
    const elements = [{ kind: 'grid', at: [500, 600], heading: 0.6, radius: 700, border: 'symmetric' }];
    const isOnEdge = ({ points }) =>
      points.every((x, i) => i % 2 || Math.abs(Math.hypot(x - 500, points[i + 1] - 600) - 700) < 2);
    const roads = await roadsIn(square(750, 500, 600), { elements }, { seed });
    const ring = roads.filter((road) => road.kind === 'secondary' && isOnEdge(road));
    expect(ring.length).toBeGreaterThan(30);
    expect(nodesOf(ring).filter((node) => node.roads.length !== 2)).toEqual([]);
  });
});
