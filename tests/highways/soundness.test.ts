import { expect, test } from 'vitest';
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
