import { expect, test } from 'vitest';
import { metresOf, roadsOf, shareOf } from '../../scripts/network.js';
import { createWorld } from '../../src/index.js';

const grow = async (fields, half = 2000) =>
  roadsOf(await createWorld({ seed: 'fields', flat: true, ...fields }), [-half, -half, half, half]);
const headingOf = ({ points }) => Math.atan2(points.at(-1) - points[1], points.at(-2) - points[0]);

test('novelty breaks the world into more copies', async () => {
  const copies = async (novelty) =>
    new Set((await grow({ styles: ['patchwork'], novelty })).map((road) => road.copy)).size;
  expect(await copies(1)).toBeGreaterThan(3 * (await copies(0)));
});

test('`procedural` sets the share of procedural road', async () => {
  const share = async (procedural) =>
    shareOf(await grow({ styles: ['patchwork'], procedural }), (road) => road.origin === 'procedural');
  expect(await share(0)).toBeLessThan(0.15);
  expect(await share(0.5)).toBeGreaterThan(0.4);
  expect(await share(0.5)).toBeLessThan(0.75);
  expect(await share(1)).toBe(1);
});

test('interpolation moves the density from one style to the other', async () => {
  const metres = [];
  for (const interpolation of [0, 0.5, 1]) {
    const roads = await grow({ styles: ['downtown', 'superblocks'], interpolation });
    metres.push(roads.reduce((sum, road) => sum + metresOf(road), 0));
  }
  expect(metres[0]).toBeGreaterThan(1.05 * metres[1]);
  expect(metres[1]).toBeGreaterThan(1.05 * metres[2]);
});

test('a wider blend mixes styles over more ground', async () => {
  const mixedSquares = async (blendWidth) => {
    const stylesIn = new Map();
    for (const { points, style } of await grow(
      { styles: ['superblocks', 'garden-suburb', 'seaside'], blendWidth },
      5000,
    )) {
      const key = `${Math.floor(points[0] / 500)},${Math.floor(points[1] / 500)}`;
      stylesIn.set(key, (stylesIn.get(key) ?? new Set()).add(style));
    }
    return [...stylesIn.values()].filter((styles) => styles.size > 1).length;
  };
  expect(await mixedSquares(5000)).toBeGreaterThan(1.5 * (await mixedSquares(0)));
});

test.each([0.3, 1.1])('streets turn to a guideline at %d radians', async (angle) => {
  const points = [-3000, 3000].map((metres) => [metres * Math.cos(angle), metres * Math.sin(angle)]);
  const roads = await grow({ styles: ['superblocks'], guidelines: [{ points, reach: 3000 }] }, 1500);
  expect(shareOf(roads, (road) => Math.cos(4 * (headingOf(road) - angle)) > Math.cos(4 * 0.2))).toBeGreaterThan(0.6);
});

test.each([
  ['right', -1],
  ['left', 1],
])('roundabouts turn the way of traffic that keeps %s, in mirrored copies too', async (drivingSide, sense) => {
  const rings = new Map();
  for (const road of await grow({ styles: ['old-town'], drivingSide }, 3000))
    if (road.roundabout) rings.set(road.from, road);
  let turned = 0;
  for (const first of rings.values()) {
    let [area, road, steps] = [0, first, 0];
    do for (let i = 2, p = road.points; i < p.length; i += 2) area += p[i - 2] * p[i + 1] - p[i] * p[i - 1];
    while ((road = rings.get(road.to)) && road !== first && ++steps < 30);
    if (road !== first) continue;
    turned++;
    expect(Math.sign(area)).toBe(sense);
  }
  expect(turned).toBeGreaterThan(10);
});
