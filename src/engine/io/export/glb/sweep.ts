import type { Colour } from './materials.js';
import type { Primitive } from './primitive.js';
import { beside, type Section } from './way.js';

/** Points across a road, as metres aside and metres up. Solid matter lies to the right of the line through them. */
export type Profile = readonly (readonly [aside: number, up: number])[];

/** Draws a profile along some sections. */
export function sweep(part: Primitive, sections: Section[], profile: Profile, colour: Colour): void {
  for (let i = 1; i < sections.length; i++)
    for (let k = 1; k < profile.length; k++) {
      const [a, b, from, to] = [sections[i - 1], sections[i], profile[k - 1], profile[k]];
      const aside = from[1] - to[1];
      const facing = [(a.dx + b.dx) * aside, (a.dy + b.dy) * aside, 2 * (to[0] - from[0])];
      part.flat([beside(a, ...from), beside(b, ...from), beside(b, ...to), beside(a, ...to)], facing, colour);
    }
}

/** Closes both ends of a sweep with a convex profile. */
export function capEnds(part: Primitive, sections: Section[], profile: Profile, colour: Colour): void {
  for (const [end, next] of [sections.slice(0, 2), sections.slice(-2).reverse()])
    part.flat(
      profile.map((point) => beside(end, ...point)),
      [end.x - next.x, end.y - next.y, 0],
      colour,
    );
}

export const rectangle = (inner: number, outer: number, bottom: number, top: number): Profile => [
  [inner, bottom],
  [inner, top],
  [outer, top],
  [outer, bottom],
];

/** A closed bar of a convex profile. */
export function addBeam(part: Primitive, sections: Section[], profile: Profile, colour: Colour): void {
  sweep(part, sections, [...profile, profile[0]], colour);
  capEnds(part, sections, profile, colour);
}
