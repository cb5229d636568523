import { LAND_SPACING } from '../../../engine/core/basics/units.js';
import type { LandLattice } from '../../../engine/core/chunk/chunk.js';
import type { Ground } from './ground.js';
import { noise } from './noise.js';
import { BUILT, FIELD, FOREST, PARK } from './terrain.js';

/** Points of a lattice that a plane's value rests on, each way: one for the slope and two for smoothing. */
export const PLANE_REACH = 3;

/** How much slopes are exaggerated at street level, and the power of the spacing by which that grows on a map. */
const RELIEF = 2.4;
const RELIEF_GROWTH = 0.2;
/** Metres across the soft patches that break up flat ground at street level, and their strength. */
const MOTTLE_LENGTH = 26;
const MOTTLE = 0.16;

/** The order of the planes. */
export const [LIGHT, SHORE, HEIGHT, FIELD_SHARE, FOREST_SHARE, PARK_SHARE, BUILT_SHARE] = [0, 1, 2, 3, 4, 5, 6];

/** What the painter needs to know at each point of the terrain, in forms that can be interpolated. */
export function landPlanes(ground: Ground): Float32Array[] {
  const { land } = ground.terrain;
  return [lightOn(ground), land.shore, land.height, ...[FIELD, FOREST, PARK, BUILT].map((kind) => shareOf(land, kind))];
}

/** From -1 in full shadow to 1 in full sun. */
function lightOn({ terrain: { land, margin }, corner, fade }: Ground): Float32Array {
  const { columns, spacing, height } = land;
  const relief = (RELIEF * (spacing / LAND_SPACING) ** RELIEF_GROWTH) / (2 * spacing);
  const light = new Float32Array(height.length);
  for (let at = columns; at < light.length - columns; at++) {
    // The sun is in the north-west, so ground that rises to the south-east faces it.
    const facing = (height[at + 1] - height[at - 1] + height[at + columns] - height[at - columns]) * relief;
    light[at] = facing / (1 + Math.abs(facing));
  }
  for (let at = 0; fade < 1 && at < light.length; at++) {
    const x = corner.x - margin + (at % columns) * spacing;
    const y = corner.y - margin + Math.floor(at / columns) * spacing;
    light[at] += MOTTLE * (1 - fade) * (2 * noise(x / MOTTLE_LENGTH, y / MOTTLE_LENGTH, 0) - 1);
  }
  // The banks of a road are as narrow as a chunk's lattice, and would show its steps. An overview has none.
  return spacing > LAND_SPACING ? light : smooth(light, columns);
}

/** How much of the ground round each point has one cover. Its half-way line is a smooth outline. */
function shareOf({ cover, columns }: LandLattice, kind: number): Float32Array {
  const share = new Float32Array(cover.length);
  if (!cover.includes(kind)) return share;
  for (let at = 0; at < share.length; at++) if (cover[at] === kind) share[at] = 1;
  return smooth(share, columns);
}

/** Blurs by 1, 4, 6, 4, 1 along each axis, in place. It spoils two points at each edge. */
function smooth(values: Float32Array, columns: number): Float32Array {
  const across = new Float32Array(values.length);
  blur(values, across, 1);
  blur(across, values, columns);
  return values;
}

function blur(from: Float32Array, to: Float32Array, step: number): void {
  for (let at = 2 * step; at < from.length - 2 * step; at++)
    to[at] = (from[at - 2 * step] + from[at + 2 * step] + 4 * (from[at - step] + from[at + step]) + 6 * from[at]) / 16;
}
