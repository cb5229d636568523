import { blackNeighbours, FACES } from '../../../runtime/checkerboard.js';
import { cellLayer, fieldLayer, seedFor } from '../../../runtime/layer.js';
import { avenues } from '../../avenues/layer.js';
import { districts, LAND_REACH } from '../../districts/layer.js';
import { examples } from '../../examples/layer.js';
import { SIGHT } from '../graph/site.js';
import { planCell, type Planner } from './plan-cell.js';
import type { Plan } from './plan.js';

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

/** Which copy of an example, or which method, makes the streets on each plot of a face. */
export const plans = cellLayer({
  id: 'plans',
  version: 2,
  grid: FACES,
  needs: { planner: { layer: planner, padding: OUTLOOK }, avenues: { layer: avenues } },
  neighbours: blackNeighbours,
  open: (_, needs) => (cell, _, blackPlan: (side: number) => Plan) =>
    planCell(needs.planner, needs.avenues.faceOf(cell), needs.avenues.usual?.faceOf(cell), blackPlan),
});
