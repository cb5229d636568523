import { expect, test } from 'vitest';
import { FLAT_LAND } from '../../src/engine/layers/land/land.js';
import { gapOf } from './audit.js';
import { createLayers, squareAround } from './support.js';

const AREA = squareAround(0, 0, 120_000);
const around = ({ x, y }, metres: number) =>
  Array.from(
    { length: 36 },
    (_, k) => [x + metres * Math.cos((k * Math.PI) / 18), y + metres * Math.sin((k * Math.PI) / 18)] as const,
  );

test('30 by 30 km of kind land hold about one city, several towns and dozens of villages, each with its own name', () => {
  const all = createLayers({ flat: true }).settlements.within(AREA);
  for (const [size, fewest, most, least, greatest] of [
    ['city', 0.7, 1.6, 2500, 4000],
    ['town', 4, 9, 800, 1500],
    ['village', 24, 48, 250, 500],
  ] as const) {
    const some = all.filter((one) => one.size === size);
    expect(some.length / 16).toBeGreaterThan(fewest);
    expect(some.length / 16).toBeLessThan(most);
    expect(some.every(({ radius }) => radius >= least && radius <= greatest)).toBe(true);
  }
  expect(new Set(all.map(({ name }) => name)).size).toBe(all.length);
  expect(new Set(all.map(({ id }) => id)).size).toBe(all.length);
});

test.each(['1', '2', '3', '4', '5'])('with seed %s, centres are dry and a city or town lies at the origin', (seed) => {
  const { land, settlements } = createLayers({ seed });
  expect(settlements.within(AREA).every(({ x, y }) => land.shoreAt(x, y) > 100)).toBe(true);
  expect(settlements.within(squareAround(0, 0, 2000), 'town')).not.toEqual([]);
});

test('density falls gradually from the centre to an irregular outline', () => {
  const { settlements } = createLayers({ flat: true });
  for (const one of settlements.within(squareAround(0, 0, 16_000))) {
    const rings = Array.from({ length: 30 }, (_, k) =>
      around(one, (k * one.radius) / 20).map((point) => settlements.densityAt(...point)),
    );
    expect(rings[0][0]).toBeCloseTo({ city: 1, town: 0.65, village: 0.35 }[one.size]);
    const edges = rings[0].map((_, spoke) => {
      const falls = rings.slice(1).map((ring, k) => rings[k][spoke] - ring[spoke]);
      expect(Math.min(...falls)).toBeGreaterThanOrEqual(0);
      expect(Math.max(...falls)).toBeLessThan(0.13);
      return rings.findIndex((ring) => ring[spoke] === 0);
    });
    expect(Math.min(...edges)).toBeGreaterThan(10);
    expect(Math.max(...edges) - Math.min(...edges)).toBeGreaterThan(2);
  }
});

test('an outline stops at steep ground and at wide water, and spans a river', () => {
  const shoreAt = (x: number, y: number) => Math.max(-400, Math.min(400, 500 - y, Math.abs(y + 600) - 40));
  const land = { ...FLAT_LAND, heightAt: (x: number) => Math.max(0, x - 800) * 0.5, shoreAt };
  const { settlements } = createLayers({ land, settlements: [{ name: 'Port', x: 0, y: 0, population: 50_000 }] });
  expect([settlements.densityAt(1400, 0), settlements.densityAt(0, 1200)]).toEqual([0, 0]);
  expect(Math.min(settlements.densityAt(-1400, 0), settlements.densityAt(0, -1200))).toBeGreaterThan(0);
});

test('a listed centre in the water moves to the nearest land', () => {
  const land = { ...FLAT_LAND, shoreAt: (x: number) => Math.max(-400, Math.min(400, -x - 200)) };
  const { x, y } = createLayers({
    land,
    settlements: [{ name: 'Port', x: 0, y: 0, population: 900 }],
  }).settlements.nearest(0, 0)!;
  expect(land.shoreAt(x)).toBeGreaterThanOrEqual(60);
  expect(Math.hypot(x, y)).toBeLessThan(330);
});

test('a metropolis is built up everywhere, with centres some kilometres apart', () => {
  const { settlements } = createLayers({ preset: 'metropolis', flat: true });
  const densities = Array.from({ length: 10_000 }, (_, k) =>
    settlements.densityAt((k % 100) * 311, Math.floor(k / 100) * -297),
  );
  expect(Math.min(...densities)).toBeGreaterThanOrEqual(0.25);
  expect(Math.max(...densities)).toBeCloseTo(1, 1);
  const centres = settlements.within(squareAround(0, 0, 40_000));
  const gaps = centres.map((one) =>
    Math.min(...centres.filter((other) => other !== one).map((other) => gapOf(one, other))),
  );
  expect(Math.min(...gaps)).toBeGreaterThan(4500);
  expect(Math.max(...gaps)).toBeLessThan(11_000);
});

test('the nearest settlement is the nearest of all, and nothing depends on what is remembered', () => {
  const far = { x: 1e7, y: -1e7 };
  const all = createLayers().settlements.within(squareAround(far.x, far.y, 200_000));
  const [plain, forgetful] = [createLayers().settlements, createLayers({ remembered: 4 }).settlements];
  for (const [x, y] of around(far, 9000)) {
    const nearest = all.reduce((best, one) => (gapOf(one, { x, y }) < gapOf(best, { x, y }) ? one : best));
    expect(forgetful.nearest(x, y)).toEqual(nearest);
    expect(forgetful.densityAt(nearest.x + 150, nearest.y)).toBe(plain.densityAt(nearest.x + 150, nearest.y));
  }
});
