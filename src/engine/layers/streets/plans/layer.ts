import { blackNeighbours, FACES } from '../../../runtime/checkerboard.js';
import { cellLayer } from '../../../runtime/layer.js';
import { avenues } from '../../avenues/layer.js';
import { LAND_REACH } from '../../districts/layer.js';
import { SIGHT } from '../graph/site.js';
import { tiling } from '../tiles/layer.js';
import { planCell } from './plan-cell.js';
import type { Plan } from './plan.js';
import { planner } from './planner.js';

/** Metres beyond its reach within which a cell reads the land, the districts and the design. */
export const OUTLOOK = SIGHT + LAND_REACH;

/** Which copy of an example, or which method, makes the streets on each plot of a face. */
export const plans = cellLayer({
  id: 'plans',
  version: 2,
  grid: FACES,
  needs: { planner: { layer: planner, padding: OUTLOOK }, avenues: { layer: avenues }, tiling: { layer: tiling } },
  neighbours: blackNeighbours,
  open: (_, needs) => (cell, _, blackPlan: (side: number) => Plan) =>
    planCell(needs.planner, needs.tiling, needs.avenues.faceOf(cell), needs.avenues.usual?.faceOf(cell), blackPlan),
});
