import { expect, it } from 'vitest';
import { createWorld, crossSection } from '../../src/index.js';
import { boxAround, roadsIn, straysOf } from './streets.js';

it('keeps every lane, kerb and pavement of a city at its offset, as far as rounding the bends allows', async () => {
  const world = await createWorld({ seed: 'harbour', preset: 'region' });
  const roads = roadsIn(world, boxAround(0, 0, 1500));
  const strays = roads.flatMap((road) =>
    crossSection(road, 'right').flatMap(({ offset }) => {
      const { beyond, within, sharpest } = straysOf(road, offset);
      return Math.max(beyond, within) > 0.75 || sharpest > Math.PI / 2 ? [[road.id, offset]] : [];
    }),
  );
  expect(roads.map(({ id }) => id)).toContain(240821802295632);
  expect(strays).toEqual([]);
});
