import { boxOf, holdsPoint, padded } from '../../core/geometry/box.js';
import { marksNear } from '../../core/geometry/shape.js';
import type { Paint } from '../../core/recipe/design.js';
import { fieldLayer } from '../../runtime/layer.js';
import { land } from '../land/layer.js';
import { towns } from '../settlements/layer.js';
import { Relief, RELIEF_REACH, STRIDES } from './relief.js';

/** A stroke's edge wanders by less than its radius. */
const boundsOf = ({ points, radius }: Paint) => boxOf(points.flat(), 2 * radius);

/** The natural land, at the points of the chunks' lattice. */
export const relief = fieldLayer({
  id: 'relief',
  version: 1,
  params: ({ heightMap, host, paint }, { marks }) => ({
    stride: heightMap || host !== undefined ? STRIDES.given : STRIDES.seeded,
    painted: marks(paint.map(boundsOf), (box) => ({ box: padded(box, RELIEF_REACH) })),
  }),
  needs: { land: { layer: land, padding: RELIEF_REACH }, towns: { layer: towns, padding: RELIEF_REACH } },
  open({ stride, painted }, { land, towns }) {
    const near = marksNear(painted.map((bounds) => ({ bounds })));
    const isPainted = (x: number, y: number) =>
      painted.length > 0 && near(x, y).some(({ bounds }) => holdsPoint(bounds, x, y));
    return new Relief({ land, settlements: towns, isEndless: towns.isEndless }, stride, isPainted);
  },
});
