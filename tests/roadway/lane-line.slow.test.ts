import { expect, it } from 'vitest';
import { createWorld, crossSection } from '../../src/index.js';
import { boxAround, roadsIn, straysOf } from './streets.js';

it.each([2, 3])(
  'keeps every lane, kerb and pavement of generator %d at its offset, as far as rounding allows',
  async (generator) => {
    const world = await createWorld({ seed: 'harbour', preset: 'region', generator });
    const roads = roadsIn(world, boxAround(0, 0, 1500));
    const strays = roads.flatMap((road) =>
      crossSection(road, 'right').flatMap(({ offset }) => {
        const { beyond, within, sharpest } = straysOf(road, offset);
        return Math.max(beyond, within) > 0.75 || sharpest > Math.PI / 2 ? [[road.id, offset]] : [];
      }),
    );
    expect(roads.length).toBeGreaterThan(1000);
    // Its lane once collapsed inside a sharp bend.
    if (generator === 2) expect(roads.map(({ id }) => id)).toContain(240821802295632);
    expect(strays).toEqual([]);
  },
);
