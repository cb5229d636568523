import { Checkerboard, FACE, SWAY } from '../../runtime/checkerboard.js';
import { fieldLayer, seedFor } from '../../runtime/layer.js';
import type { Districts } from '../districts/districts.js';
import { districts, LAND_REACH } from '../districts/layer.js';
import { examples } from '../examples/layer.js';
import { highways } from '../highways/layer.js';
import { streetLand } from '../land/layer.js';
import { towns } from '../settlements/layer.js';
import { Lattice } from './lattice.js';

/** The avenues: a through network of main roads, which parts the streets into faces that can be made alone. */
export const avenues = fieldLayer({
  id: 'avenues',
  version: 1,
  params: ({ seed }) => ({ seed }),
  needs: {
    land: { layer: streetLand, padding: LAND_REACH },
    // Whether a face is part of a city is told by all its corners.
    towns: { layer: towns, padding: 1.5 * FACE },
    highways: { layer: highways, padding: SWAY },
    districts: { layer: districts, padding: LAND_REACH },
    examples: { layer: examples },
  },
  open({ seed }, { highways, districts, ...needs }) {
    const latticeOf = (ruling: Districts, usual?: Lattice) =>
      new Lattice(
        {
          ...needs,
          districts: districts.usual,
          isFree: (x, y) => ruling.takesAvenues(x, y),
          seed: seedFor('avenues', seed),
          board: new Checkerboard(seed),
          highwaysIn: (box) => highways.streetsIn(box),
        },
        usual,
      );
    return latticeOf(districts, districts.usual === districts ? undefined : latticeOf(districts.usual));
  },
});
