// Fits a settled claim to the land, and makes it a lot.

import { LAND_SPACING, STEPS_PER_METRE } from '../../core/basics/units.js';
import { IntBox } from '../../core/geometry/box.js';
import { areaOf, clip, extent, middleOf, roundedConvex, startingAt, type Polygon } from '../../core/geometry/convex.js';
import { hypot, mix } from '../../core/geometry/math.js';
import type { Relief } from '../earthworks/relief.js';
import { Cover } from '../land/land.js';
import type { Claim } from './claims.js';

const SMALLEST_AREA = 24;
const SHORTEST_FRONT = 2;
/** Metres by which the front may have been pushed back from the pavement, and the cosine by which it may have turned. */
const FRONT_PLAY = 5;
const FRONT_TURN = 0.8;
/** Metres from water that a lot keeps, between the places where that is checked, and by which it shrinks to get there. */
const BANK = 6;
const BANK_STEP = 7;
/** A distance to the shore is an estimate, which may be this many times too long. */
const SHORE_DOUBT = 1.6;
/** The most rise over run, from the street to the middle of a lot, that is built on. */
const STEEPEST_LOT = 0.75;
/** Square metres of triangle below which a corner is dropped. */
const FLAT_CORNER = 0.02;

export const onLattice = (polygon: Polygon): Polygon => roundedConvex(polygon, STEPS_PER_METRE, FLAT_CORNER);

export interface Plot {
  readonly claim: Claim;
  /** On the lattice, starting with its front. */
  readonly outline: Polygon;
  readonly bounds: IntBox;
  readonly number: number;
}

export function plotOf(claim: Claim, polygon: Polygon, number: number, land: Relief): Plot | undefined {
  if (!number || areaOf(polygon) < SMALLEST_AREA) return undefined;
  const { x, y } = middleOf(polygon);
  const point = land.near(x, y);
  const cover = land.slots.cover[point];
  if (claim.side.street.form.name === 'farm' ? cover !== Cover.Field : cover === Cover.Park) return undefined;
  const height = land.slots.height[point];
  const run = claim.side.offset + (y - claim.y) * claim.ux - (x - claim.x) * claim.uy;
  if (Math.abs(height - claim.level) > STEEPEST_LOT * run) return undefined;

  const { minX, minY, maxX, maxY } = claim.bounds;
  const dry =
    land.slots.shore[point] >
    BANK + SHORE_DOUBT * (LAND_SPACING + hypot(Math.max(x - minX, maxX - x), Math.max(y - minY, maxY - y)))
      ? polygon
      : ashore(claim, polygon, land);
  const outline = onLattice(dry);
  const front = frontOf(claim, outline);
  if (front < 0 || areaOf(outline) < SMALLEST_AREA) return undefined;
  return { claim, outline: startingAt(outline, front), bounds: new IntBox(outline), number };
}

/** Takes ground off the back until all of it is dry. */
function ashore({ x, y, ux, uy }: Claim, polygon: Polygon, land: Relief): Polygon {
  for (let depth = extent(polygon, x, y, -uy, ux); polygon.length && !isDry(polygon, land);) {
    depth -= BANK_STEP;
    polygon = clip(polygon, x - uy * depth, y + ux * depth, uy, -ux);
  }
  return polygon;
}

export function isDry(polygon: Polygon, land: Relief): boolean {
  const middle = middleOf(polygon);
  for (let i = 0, k = polygon.length - 2; i < polygon.length; k = i, i += 2) {
    const length = hypot(polygon[i] - polygon[k], polygon[i + 1] - polygon[k + 1]);
    for (let metres = 0; metres < length;) {
      const t = metres / length;
      const spare = land.shoreAt(mix(polygon[k], polygon[i], t), mix(polygon[k + 1], polygon[i + 1], t)) - BANK;
      if (spare < 0) return false;
      metres += Math.max(BANK_STEP, spare / SHORE_DOUBT);
    }
  }
  return land.shoreAt(middle.x, middle.y) >= BANK;
}

/** The index of the coordinate that starts the longest edge along the street, or -1. */
function frontOf({ x, y, ux, uy }: Claim, outline: Polygon): number {
  let front = -1;
  let longest = SHORTEST_FRONT;
  for (let i = 0, k = outline.length - 2; i < outline.length; k = i, i += 2) {
    const dx = outline[i] - outline[k];
    const dy = outline[i + 1] - outline[k + 1];
    const along = dx * ux + dy * uy;
    const back = (outline[k + 1] + dy / 2 - y) * ux - (outline[k] + dx / 2 - x) * uy;
    if (along > longest && along > FRONT_TURN * hypot(dx, dy) && back < FRONT_PLAY) {
      front = k;
      longest = along;
    }
  }
  return front;
}
