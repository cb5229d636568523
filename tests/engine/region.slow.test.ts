import { describe, expect, test } from 'vitest';
import { crossings, roadsInWater, steepRoads, steps, trappedJunctions } from '../../scripts/faults.js';
import { metresOf, roadsOf } from '../../scripts/network.js';
import { boxOf } from '../../src/engine/core/geometry/box.js';
import { createGenerator } from '../../src/engine/layers/generator.js';
import { resolveRecipe } from '../../src/engine/core/recipe/recipe.js';
import { createWorld } from '../../src/index.js';

const AREA = [-15_000, -15_000, 15_000, 15_000] as const;
/** A settlement near the edge may be reached only by a road that leaves the area. */
const SURROUNDINGS = [-19_000, -19_000, 19_000, 19_000] as const;

const generatorOf = async (seed, fields = {}) =>
  createGenerator(await resolveRecipe({ seed, preset: 'region', ...fields }));
const distance = ({ points }, { x, y }) => Math.hypot(points[0] - x, points[1] - y);

test.each(['1', '2', '3', '4', '5'])(
  '30 x 30 km of the region of seed %s is sound, streets and highways together',
  async (seed) => {
    const generator = await generatorOf(seed);
    const { land, settlements } = generator;
    const roads = roadsOf({ ...generator, chunkSize: 512 }, SURROUNDINGS);
    expect(crossings(roads)).toEqual([]);
    expect(roadsInWater(roads, land)).toEqual([]);
    expect(steepRoads(roads)).toEqual([]);
    expect(steps(roads)).toEqual([]);
    expect(trappedJunctions(roads, AREA)).toEqual([]);

    const inside = settlements.within(boxOf(AREA)).filter(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) < AREA[2]);
    expect(inside.length).toBeGreaterThan(10);
    expect(inside.filter((settlement) => !roads.some((road) => distance(road, settlement) < 200))).toEqual([]);
  },
);

describe.each(['growth', 'tiles', 'tensor'])('by %s, a settlement that no road reaches', (method) => {
  test.each([300, 2000])('keeps its streets, all in one network: %d people', async (population) => {
    for (const seed of [1, 2, 3]) {
      const settlements = [{ name: 'Ham', x: 0, y: 250, population }];
      const fields = { flat: true, method, styles: ['seaside'], settlements };
      const area = [-1500, -1500, 1500, 1500] as const;
      const roads = roadsOf({ ...(await generatorOf(seed, fields)), chunkSize: 512 }, area);
      expect(roads.length).toBeGreaterThan(5);
      expect(trappedJunctions(roads, area)).toEqual([]);
    }
  });
});

describe('at the edge of town', async () => {
  const generator = await generatorOf('edge', { flat: true });
  const { settlements } = generator;
  const town = settlements.nearest(0, 0);
  const half = 1.8 * town.radius;
  const roads = roadsOf({ ...generator, chunkSize: 512 }, [town.x - half, town.y - half, town.x + half, town.y + half]);
  const densityOf = ({ points }) => settlements.densityAt(points[0], points[1]);

  test('streets thin out gradually', () => {
    const bands = [
      [0.3, 1],
      [0.08, 0.2],
      [1e-9, 0.08],
    ].map(([low, high]) => {
      const holds = (density) => density >= low && density < high;
      let squares = 0;
      for (let y = -half; y < half; y += 50)
        for (let x = -half; x < half; x += 50) squares += holds(settlements.densityAt(town.x + x, town.y + y));
      return roads.filter((road) => holds(densityOf(road))).reduce((sum, road) => sum + metresOf(road), 0) / squares;
    });
    expect(bands[0]).toBeGreaterThan(1.15 * bands[1]);
    expect(bands[1]).toBeGreaterThan(1.15 * bands[2]);
    expect(bands[2]).toBeGreaterThan(0);
  });

  test('country roads run on as arterials, and local streets join them', () => {
    const isMain = (road) => ['trunk', 'primary', 'secondary', 'tertiary'].includes(road.kind);
    const reached = new Set(
      roads.filter((road) => isMain(road) && densityOf(road) === 0).flatMap((road) => [road.from, road.to]),
    );
    for (let before = -1; reached.size > before;) {
      before = reached.size;
      for (const { from, to } of roads.filter(isMain))
        if (reached.has(from) || reached.has(to)) reached.add(from).add(to);
    }
    const joining = roads.filter((road) => !isMain(road) && (reached.has(road.from) || reached.has(road.to)));
    expect(joining.filter((road) => distance(road, town) < town.radius / 3).length).toBeGreaterThan(5);
  });
});

describe('on a game’s own land', () => {
  const roadsOn = async (land, fields = {}) =>
    roadsOf(
      await createWorld({ seed: 'land', styles: ['patchwork'], ...fields }, { land: { id: 'test', ...land } }),
      [-1500, -1500, 1500, 1500],
    ).filter((road) => road.kind !== 'motorway' && !road.ramp);

  test('a river is bridged by a short way, and streets stop at its banks', async () => {
    const shore = (x) => Math.abs(x) - 50;
    const roads = await roadsOn({ heightAt: () => 5, isWater: (x) => shore(x) < 0, waterStep: 10 });
    const bridges = roads.filter((road) => road.layer > 0);
    expect(bridges.length).toBeGreaterThan(1);
    expect(roadsInWater(roads, { shoreAt: shore })).toEqual([]);
    for (const { points } of bridges)
      expect(Math.abs(points.at(-1) - points[1])).toBeLessThan(Math.abs(points.at(-2) - points[0]));
  });

  test('procedural streets bend along the contours of a steep slope', async () => {
    const roads = await roadsOn({ heightAt: (x) => 600 + 0.2 * x }, { styles: ['hillside'], procedural: 1 });
    const run = (axis) => roads.reduce((sum, { points }) => sum + Math.abs(points.at(axis - 2) - points[axis]), 0);
    expect(steepRoads(roads)).toEqual([]);
    expect(run(1)).toBeGreaterThan(1.5 * run(0));
  });

  test('a mountain style is chosen more often on a slope than on the level', async () => {
    const share = async (slope) => {
      const land = { id: 'slope', heightAt: (x) => 2000 + slope * Math.abs((Math.abs(x) % 8000) - 4000) };
      const world = await createWorld({ seed: 'land', styles: ['garden-suburb', 'hillside'] }, { land });
      const styles = Array.from({ length: 12 }, (_, i) => world.roads(9 * i, 0).map((road) => road.style)).flat();
      return styles.filter((style) => style === 1).length / styles.length;
    };
    expect(await share(0.09)).toBeGreaterThan((await share(0)) + 0.25);
  });
});
