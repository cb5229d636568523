import { holdsPoint, padded } from '../../core/geometry/box.js';
import { marksNear, Shape } from '../../core/geometry/shape.js';
import type { Area } from '../../core/recipe/design.js';
import type { Quarters } from './quarters.js';

export type Ruled = 'style' | 'method' | 'heading';

/** The last area over a point that rules on any of some fields. */
export type AreaAt = (x: number, y: number, ...fields: Ruled[]) => Area | undefined;

export function findAreas(areas: readonly Area[], quarters: Quarters): AreaAt {
  if (!areas.length) return () => undefined;
  const near = marksNear(
    areas.map((area) => {
      const shape = new Shape(area.points, 0, true);
      return { area, shape, bounds: padded(shape.bounds, area.blendWidth / 2) };
    }),
  );
  // One point is mostly asked about several times in a row.
  let last = { x: NaN, y: NaN, over: [] as Area[] };
  function areasOver(x: number, y: number): Area[] {
    const marks = near(x, y);
    if (!marks.length) return [];
    const sway = quarters.strayOf(...quarters.at(x, y), 1);
    return marks.flatMap(({ area, shape }) => {
      const at = [x + sway.x * area.blendWidth, y + sway.y * area.blendWidth] as const;
      return holdsPoint(shape.bounds, ...at) && shape.encloses(...at) ? area : [];
    });
  }
  return (x, y, ...fields) => {
    if (x !== last.x || y !== last.y) last = { x, y, over: areasOver(x, y) };
    return last.over.findLast((area) => fields.some((field) => area[field] !== undefined));
  };
}
