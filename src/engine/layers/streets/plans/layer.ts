import { fieldLayer, seedFor } from '../../../runtime/layer.js';
import { districts, LAND_REACH } from '../../districts/layer.js';
import { examples } from '../../examples/layer.js';
import { SIGHT } from '../graph/site.js';
import type { Planner } from './plan-cell.js';

/** Metres beyond its reach within which a cell reads the land, the districts and the design. */
export const OUTLOOK = SIGHT + LAND_REACH;

/** What copying an example reads. */
export const planner = fieldLayer({
  id: 'planner',
  version: 1,
  params: ({ seed, novelty, drivingSide }) => ({ seed, novelty, drivingSide }),
  needs: { districts: { layer: districts }, examples: { layer: examples } },
  open: ({ seed, ...recipe }, needs): Planner => ({
    recipe,
    seed: seedFor('plans', seed),
    districts: needs.districts,
    atlas: needs.examples.atlas,
  }),
});
