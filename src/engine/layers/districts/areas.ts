import { padded } from '../../core/geometry/box.js';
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
  return (x, y, ...fields) =>
    near(x, y).findLast(({ area, shape }) => {
      if (fields.every((field) => area[field] === undefined)) return false;
      const stray = quarters.strayOf(...quarters.at(x, y), area.blendWidth);
      return shape.encloses(x + stray.x, y + stray.y);
    })?.area;
}
