import { boxAround, boxOf, padded } from '../../../core/geometry/box.js';
import { circleOf } from '../../../core/recipe/tensor.js';
import { fieldLayer, seedFor, type Inputs } from '../../../runtime/layer.js';
import { usesMethod } from '../../districts/districts.js';
import { land } from '../../land/layer.js';
import { towns } from '../../settlements/layer.js';
import { OUTLOOK } from '../plans/layer.js';
import { Field } from './field.js';
import { SCATTER_REACH } from './scatter.js';

const reachOf = (recipe: Inputs) => (usesMethod(recipe, 'tensor') ? SCATTER_REACH : 0);

/** The tensor field, which the streets of the `tensor` method follow. */
export const field = fieldLayer({
  id: 'field',
  version: 1,
  params(recipe, { marks }) {
    const { seed, tensor } = recipe;
    const reach = reachOf(recipe);
    const design = {
      ...tensor,
      elements: marks(tensor.elements, (one) => ({
        box: boxOf('at' in one ? one.at : one.points.flat(), one.radius + reach),
      })),
      diagonals: marks(tensor.diagonals, ({ from, to }) => ({ box: boxOf([...from, ...to], reach) })),
      edits: marks(tensor.edits, (edit) => {
        const circle = circleOf(edit);
        const box = boxAround(circle, circle.radius);
        return { box, reads: padded(box, OUTLOOK) };
      }),
    };
    return { seed, design };
  },
  needs: { land: { layer: land, padding: reachOf }, towns: { layer: towns, padding: reachOf } },
  open: ({ seed, design }, needs) => new Field(design, seedFor('tensor', seed), needs.land, needs.towns),
});
