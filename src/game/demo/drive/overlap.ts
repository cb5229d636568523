import type { Point } from '../basics/plane.js';

/** Something that a car cannot enter, in world metres: a convex outline, wound either way, or a circle. */
export type Solid =
  { readonly outline: readonly number[] } | { readonly x: number; readonly y: number; readonly radius: number };

/** How a disc gets out of a solid: by `depth` metres along the unit vector `x`, `y`. */
export interface Overlap {
  x: number;
  y: number;
  depth: number;
}

/** `undefined` if they are apart, and `inside` if the disc's middle is in the solid, where no way out is the right one. */
export function overlapOf(solid: Solid, x: number, y: number, radius: number): Overlap | 'inside' | undefined {
  const isRound = !('outline' in solid);
  const nearest = isRound ? solid : nearestOnOutline(solid.outline, x, y);
  if (!nearest) return 'inside';
  const distance = Math.hypot(x - nearest.x, y - nearest.y);
  const gap = distance - (isRound ? solid.radius : 0);
  if (gap <= 0) return 'inside';
  if (gap >= radius) return undefined;
  return { x: (x - nearest.x) / distance, y: (y - nearest.y) / distance, depth: radius - gap };
}

/** `undefined` for a point inside. */
function nearestOnOutline(outline: readonly number[], x: number, y: number): Point | undefined {
  const nearest = { x, y };
  let least = Infinity;
  let [isLeftOfSome, isRightOfSome] = [false, false];
  for (let i = 0, before = outline.length - 2; i < outline.length; before = i, i += 2) {
    const [ax, ay] = [outline[before], outline[before + 1]];
    const [dx, dy] = [outline[i] - ax, outline[i + 1] - ay];
    const side = dx * (y - ay) - dy * (x - ax);
    isLeftOfSome ||= side < 0;
    isRightOfSome ||= side > 0;
    const t = Math.min(Math.max(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0, 0), 1);
    const squared = (ax + t * dx - x) ** 2 + (ay + t * dy - y) ** 2;
    if (squared < least) [least, nearest.x, nearest.y] = [squared, ax + t * dx, ay + t * dy];
  }
  return isLeftOfSome && isRightOfSome ? nearest : undefined;
}
