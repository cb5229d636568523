import { snap } from '../../core/basics/units.js';
import { holdsBy, type Polygon } from '../../core/geometry/convex.js';
import { hypot } from '../../core/geometry/math.js';
import type { Frame } from '../lots/claims.js';
import type { Structure } from './ground.js';

/** Metres from a door to the middle of its doorstep, and round that which must be free. */
export const DOORSTEP = { out: 0.8, radius: 0.5 };
/** Metres: the shortest wall that has room for a door. */
const SHORTEST_WALL = 1.5;

/** Whether a doorstep at a point is free. */
export type IsFree = (x: number, y: number) => boolean;

export const isOnDoorstep = (shape: Polygon, x: number, y: number): boolean => holdsBy(shape, x, y, -DOORSTEP.radius);

/** Puts the door in the middle of the free wall that runs farthest along the street. Returns whether there is one. */
export function placeDoor(structure: Structure, { ux, uy }: Frame, isFree: IsFree): boolean {
  const { footprint } = structure;
  for (let tried = 0; ;) {
    let wall = -1;
    let farthest = -Infinity;
    for (let i = 0, k = footprint.length - 2; i < footprint.length; k = i, i += 2) {
      const along = (footprint[i] - footprint[k]) * ux + (footprint[i + 1] - footprint[k + 1]) * uy;
      if (along <= farthest || tried & (1 << (k >> 1))) continue;
      wall = k;
      farthest = along;
    }
    if (wall < 0) return false;
    tried |= 1 << (wall >> 1);
    const next = wall + 2 < footprint.length ? wall + 2 : 0;
    const dx = footprint[next] - footprint[wall];
    const dy = footprint[next + 1] - footprint[wall + 1];
    const length = hypot(dx, dy);
    const x = (structure.doorX = snap(footprint[wall] + dx / 2));
    const y = (structure.doorY = snap(footprint[wall + 1] + dy / 2));
    structure.outX = dy / length;
    structure.outY = -dx / length;
    if (length >= SHORTEST_WALL && isFree(x + DOORSTEP.out * structure.outX, y + DOORSTEP.out * structure.outY))
      return true;
  }
}
