import { expect, test } from 'vitest';
import { faultsOf, metresOf } from './audit.js';
import { createLayers, squareAround } from './support.js';

const PEOPLE = { city: 40_000, town: 6000, village: 600 };

test('γ = 1.2, 2 and 8 give fewer and fewer roads', () => {
  const box = squareAround(0, 0, 18_000);
  const generated = createLayers({ seed: '4' });
  const settlements = generated.settlements
    .within(box)
    .map(({ name, x, y, size }) => ({ name, x, y, population: PEOPLE[size] }));
  const [dense, middling, sparse] = [1.2, 2, 8].map((gamma) => {
    const layers = createLayers({ gamma, settlements, land: generated.land });
    const streets = layers.highways.streetsIn(box);
    expect(faultsOf(streets, layers)).toEqual([]);
    return [layers.highways.overview(box).length, metresOf(streets)];
  });
  for (const figure of [0, 1]) {
    expect(middling[figure]).toBeLessThan(dense[figure]);
    expect(sparse[figure]).toBeLessThan(middling[figure]);
  }
});
