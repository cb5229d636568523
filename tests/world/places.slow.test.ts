import { chunkRoads, createWorld, InputError } from 'everstreet';
import { describe, expect, it } from 'vitest';
import { createGenerator } from '../../src/engine/layers/generator.js';
import { gapToLineSquared } from '../../src/engine/core/geometry/polyline.js';
import { checkOverview, makeOverview } from '../../src/engine/query/overview.js';
import { inChunk, manage, scripted, visit, world as flatWorld } from './support.js';

const RECIPE = { seed: 'places', preset: 'region', styles: ['garden-suburb'] };
const world = await createWorld(RECIPE);
const box = { minX: -15_000, minY: -10_000, maxX: 15_100, maxY: 10_000 };
const overview = world.overview(box, 500);
const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const roadOf = ({ x, y, road }, of = world) =>
  chunkRoads(of.chunk(Math.floor(x / 512), Math.floor(y / 512))).find(({ id }) => id === road);

describe('overview', () => {
  it('covers its box with land, settlements and highways, and grows no street', () => {
    const generator = createGenerator(world.recipe);
    expect(makeOverview(generator, checkOverview(box, 500))).toEqual(overview);
    expect(Object.values(generator.cellsComputed()).every((count) => count === 0)).toBe(true);
    expect(overview).toMatchObject({ x: -15_000, y: -10_000, land: { columns: 62, rows: 41, spacing: 500 } });
    expect(overview.land.height[2 * 62 + 1]).toBe(Math.fround(generator.land.heightAt(-14_500, -9000)));
    expect(Math.min(overview.settlements.length, overview.highways.length)).toBeGreaterThan(3);
  });

  it('computes only the parts that are asked for', () => {
    const { land, settlements, highways } = world.overview(box, 500, { parts: ['settlements'] });
    expect([land.height.length, settlements, highways]).toEqual([0, overview.settlements, []]);
  });

  it('may be changed without changing the world', () => {
    const spoilt = world.overview(box, 500);
    spoilt.highways[0].points.fill(0);
    spoilt.settlements[0].x = world.nearestSettlement(0, 0).y = 0.5;
    expect(world.overview(box, 500)).toEqual(overview);
  });

  it.each([
    [/box.maxY is missing/, { minX: 0, minY: 0, maxX: 1 }, 1],
    [/resolution must be a number/, box, NaN],
    [/is empty/, { ...box, maxX: -20_000 }, 500],
    [/over 400 km/, { ...box, maxX: 1e6 }, 5000],
    [/limit is 2049 by 2049/, box, 1],
  ])('refuses: %s', async (cause, ...request) => {
    expect(() => world.overview(...request)).toThrow(cause);
    await expect(manage().manager.overview(...request)).rejects.toThrow(InputError);
  });
});

describe('nearestSettlement', () => {
  it('is the nearest of those in an overview', () => {
    for (const x of [-6000, 0, 5000]) {
      const point = { x, y: -x / 2 };
      const [nearest] = overview.settlements.toSorted((a, b) => gap(a, point) - gap(b, point));
      expect(world.nearestSettlement(point.x, point.y)).toEqual(nearest);
    }
    expect(() => world.nearestSettlement(0, NaN)).toThrow(/y must be a number/);
  });
});

describe('spawnPoint', () => {
  it.each(['right', 'left'])('is on a road of the nearest settlement, facing along it, on the %s', async (side) => {
    const driven = await createWorld({ ...RECIPE, drivingSide: side });
    const spawn = driven.spawnPoint();
    const settlement = driven.nearestSettlement(0, 0);
    expect(gap(spawn, settlement)).toBeLessThan(settlement.radius);
    const road = roadOf(spawn, driven);
    const off = (ahead, right) => {
      const [dx, dy] = [Math.cos(spawn.heading), Math.sin(spawn.heading)];
      return Math.sqrt(
        gapToLineSquared(spawn.x + ahead * dx - right * dy, spawn.y + ahead * dy + right * dx, road.points),
      );
    };
    expect(road).toMatchObject({ layer: 0, lanes: expect.toSatisfy((lanes) => lanes > 1) });
    expect(Math.max(off(-4, 0), off(0, 0), off(4, 0))).toBeLessThan(road.width / 2 - 1);
    expect(off(0, 1) > off(0, -1)).toBe(side === 'right');
  });

  it('is on a highway near a point beside one', () => {
    const points = overview.highways.map(({ points }) => points.slice(2 * (points.length >> 2)));
    const [near] = points
      .map(([x, y]) => ({ x, y }))
      .filter((at) => gap(at, world.nearestSettlement(at.x, at.y)) > 2500);
    const spawn = world.spawnPoint(near);
    expect(gap(spawn, near)).toBeLessThan(600);
    expect(roadOf(spawn).layer).toBe(0);
  });

  it('goes to the nearest settlement from where there is no road, and is undefined with none', async () => {
    const lonely = (settlements) => createWorld({ ...RECIPE, flat: true, settlements });
    const town = { name: 'Alone', x: 9000, y: 0, population: 8000 };
    expect(gap((await lonely([town])).spawnPoint({ x: -9000, y: 0 }), town)).toBeLessThan(500);
    expect((await lonely([])).spawnPoint()).toBeUndefined();
  });
});

describe('a ChunkManager', () => {
  it.each([1, 0])('gives the answers of its world with %d workers', async (workers) => {
    const { manager } = manage({ workers }, world);
    const near = { x: 300, y: -200 };
    const answers = await Promise.all([manager.overview(box, 500), manager.spawnPoint(), manager.spawnPoint(near)]);
    expect(answers).toEqual([overview, world.spawnPoint(), world.spawnPoint(near)]);
    expect(manager.stats()).toMatchObject({ workers, workerFault: undefined });
  });

  it('goes on loading chunks during an overview, and settles it when disposed', async () => {
    const { manager } = manage(scripted(({ call }) => call === 'overview').options);
    const waiting = [manager.overview(box, 500), manager.overview(box, 500)];
    expect(await visit(manager, inChunk(0, 0))).toBe(true);
    manager.dispose();
    expect(await Promise.all([...waiting, manager.spawnPoint()])).toEqual([undefined, undefined, undefined]);
  });

  it("answers on this thread when its workers die, and passes on the generator's error", async () => {
    const dying = scripted(({ call }, worker) => call === 'spawn' && worker.emit('error', new Error('out of memory')));
    expect(await manage(dying.options).manager.spawnPoint()).toEqual(flatWorld.spawnPoint());
    const refusing = scripted(
      ({ call }, worker) => call === 'spawn' && worker.emit('message', { call, error: 'lost' }),
    );
    await expect(manage(refusing.options).manager.spawnPoint()).rejects.toThrow('lost');
  });
});
