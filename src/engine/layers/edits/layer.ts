import { fieldLayer } from '../../runtime/layer.js';
import { districts, LAND_REACH } from '../districts/layer.js';
import { land } from '../land/layer.js';
import { network } from '../streets/layer.js';
import { field } from '../streets/tensor/layer.js';
import { EditedStreets } from './edited-streets.js';
import { stepsOf } from './steps.js';

/** The streets and highways, after the recipe's edits. */
export const edits = fieldLayer({
  id: 'edits',
  version: 1,
  params({ edits }, { marks, implied }) {
    const steps = stepsOf(edits);
    const placed = marks(
      // A step's key leaves out its place in the list, which changes when an edit far away is taken back.
      steps.map((step) => ({ ...step, toJSON: () => [step.edit, step.stretch] })),
      ({ bounds, sight }) => ({ box: bounds, reads: sight }),
    );
    return { steps: placed, indices: implied(steps.map(({ index }) => index)) };
  },
  needs: {
    land: { layer: land, padding: LAND_REACH },
    districts: { layer: districts, padding: LAND_REACH },
    field: { layer: field, padding: LAND_REACH },
    network: { layer: network },
  },
  open: ({ steps }, { land, districts, field, network }) =>
    new EditedStreets(steps, {
      land,
      worksIn: network.worksIn,
      tensorHeadings: (x, y) => (districts.methodAt(x, y) === 'tensor' ? field.headingAt(x, y) : undefined),
      styleAt: (x, y) => districts.quartersAt([{ x, y }])[0].style,
    }),
});
