import { expect, test } from 'vitest';
import { MOTORWAY, RAMP } from '../../src/engine/core/basics/road.js';
import { meet } from '../../src/engine/core/geometry/box.js';
import { Street } from '../../src/engine/layers/network/street.js';
import { faultsOf } from './audit.js';
import { createLayers, squareAround } from './support.js';

test.each(['region', 'metropolis'])('the roads of a %s are sound, and the same alone as in a wider box', (preset) => {
  const layers = createLayers({ preset });
  const { x, y } = layers.settlements.nearest(0, 0)!;
  const whole = layers.highways.streetsIn(squareAround(x, y, 8000));
  expect(whole.length).toBeGreaterThan(50);
  expect(faultsOf(whole, layers)).toEqual([]);
  const part = squareAround(x - 2000, y + 2000, 4000);
  expect(createLayers({ preset }).highways.streetsIn(part)).toEqual(whole.filter((street) => meet(street, part)));
});

test('the audit finds what it looks for', () => {
  const traits = { kind: 2, lanes: 2, flags: 0, layer: 0, style: 0, copy: undefined, arm: -1 };
  const streets = [new Street(1, [0, 0, 100, 0], [0, 20], traits), new Street(2, [10, -50, 10, 50], [0, 0], traits)];
  const layers = { land: { heightAt: () => 0, shoreAt: (_, y) => y + 40 }, settlements: { densityAt: () => 0 } };
  expect(faultsOf(streets, layers).map((fault) => fault.split(' at ')[0])).toEqual([
    'too steep',
    'in water',
    'a crossing with no junction and no headroom',
  ]);
});

test('the audit finds a low bridge, a parapet in a junction and a ramp on a median', () => {
  const road = (key: number, points: number[], more = {}) =>
    new Street(key, points, points.slice(points.length / 2).fill(2), {
      kind: 2,
      lanes: 2,
      flags: 0,
      layer: 0,
      style: 0,
      copy: undefined,
      arm: -1,
      ...more,
    });
  const streets = [
    road(1, [0, 0, 100, 0]),
    road(2, [0, 0, -100, 0]),
    road(3, [0, 0, 0, -60], { layer: 1 }),
    road(4, [0, 500, 100, 500], { kind: MOTORWAY }),
    road(5, [0, 500, 30, 502, 60, 520], { kind: MOTORWAY, flags: RAMP }),
  ];
  const layers = { land: { heightAt: () => 0, shoreAt: (_, y) => y + 40 }, settlements: { densityAt: () => 0 } };
  expect(faultsOf(streets, layers).map((fault) => fault.split(' at ')[0])).toEqual([
    'a low bridge',
    'a parapet in a junction',
    'a ramp on a median',
  ]);
});
