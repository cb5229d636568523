// An inlay is a small mark. It is set into streets that were planned without it, so those round it stay as they were.
import { boxOf } from '../../core/geometry/box.js';
import type { Area, PlacedCopy } from '../../core/recipe/design.js';

/** Metres: the largest radius of a copy that is inlaid, such as a plaza; and the most across an area, with its blend. */
const WIDEST_COPY = 250;
const WIDEST_AREA = 2000;

export const isInlaidCopy = ({ radius }: PlacedCopy): boolean => radius <= WIDEST_COPY;

export function isInlaidArea({ points, blendWidth }: Area): boolean {
  const { minX, minY, maxX, maxY } = boxOf(points.flat(), blendWidth / 2);
  return Math.max(maxX - minX, maxY - minY) <= WIDEST_AREA;
}
