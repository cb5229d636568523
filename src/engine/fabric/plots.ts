// Fits a settled claim to the land, and makes it a lot.

import { boundsOf, type Bounds } from '../geometry/box-grid.js';
import { areaOf, clip, extent, middleOf, startingAt, strictlyConvex, type Polygon } from '../geometry/convex.js';
import { clamp, hypot, mix } from '../geometry/math.js';
import { distance } from '../geometry/segment.js';
import { Cover, type Land } from '../land/land.js';
import { metresAlong } from '../names/course.js';
import { snap } from '../streets/street.js';
import type { Claim } from './frontage.js';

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
/** Rise over run from the street to the middle of a lot: the most that is built on, and the most that a floor lies off. */
const STEEPEST_LOT = 0.75;
const STEEPEST_DRIVE = 0.4;
/** Metres of street to each pair of house numbers, and the numbers after which they start again. */
const METRES_A_NUMBER = 5.5;
const MOST_NUMBERS = 5000;
/** Square metres of triangle below which a corner is dropped. */
export const FLAT_CORNER = 0.02;

export interface Plot {
  readonly claim: Claim;
  /** On the lattice, starting with its front. */
  readonly outline: Polygon;
  readonly bounds: Bounds;
  /** Metres above sea level of its ground floors. */
  readonly base: number;
  readonly number: number;
}

export function plotOf(claim: Claim, polygon: Polygon, land: Land): Plot | undefined {
  if (areaOf(polygon) < SMALLEST_AREA) return undefined;
  const { x, y } = middleOf(polygon);
  const [height, cover, shore] = [land.heightAt(x, y), land.coverAt(x, y), land.shoreAt(x, y)];
  if (claim.side.street.form.name === 'farm' ? cover !== Cover.Field : cover === Cover.Park) return undefined;
  const run = claim.side.offset + (y - claim.y) * claim.ux - (x - claim.x) * claim.uy;
  if (Math.abs(height - claim.level) > STEEPEST_LOT * run) return undefined;

  const { west, north, east, south } = claim.bounds;
  const dry = shore > SHORE_DOUBT * hypot(east - west, south - north) ? polygon : ashore(claim, polygon, land);
  const outline = strictlyConvex(dry.map(snap), FLAT_CORNER);
  const front = frontOf(claim, outline);
  if (front < 0 || areaOf(outline) < SMALLEST_AREA) return undefined;
  const base = snap(claim.level + clamp(height - claim.level, -STEEPEST_DRIVE * run, STEEPEST_DRIVE * run));
  return { claim, outline: startingAt(outline, front), bounds: boundsOf(outline), base, number: numberOf(claim) };
}

/** Takes ground off the back until all of it is dry. */
function ashore({ x, y, ux, uy }: Claim, polygon: Polygon, land: Land): Polygon {
  for (let depth = extent(polygon, x, y, -uy, ux); polygon.length && !isDry(polygon, land);) {
    depth -= BANK_STEP;
    polygon = clip(polygon, x - uy * depth, y + ux * depth, uy, -ux);
  }
  return polygon;
}

export function isDry(polygon: Polygon, land: Land): boolean {
  const middle = middleOf(polygon);
  for (let i = 0, k = polygon.length - 2; i < polygon.length; k = i, i += 2) {
    const steps = Math.ceil(hypot(polygon[i] - polygon[k], polygon[i + 1] - polygon[k + 1]) / BANK_STEP);
    for (let step = 0; step < steps; step++)
      if (
        land.shoreAt(mix(polygon[k], polygon[i], step / steps), mix(polygon[k + 1], polygon[i + 1], step / steps)) <
        BANK
      )
        return false;
  }
  return land.shoreAt(middle.x, middle.y) >= BANK;
}

/** The index of the coordinate that starts the longest edge along the street, or -1. */
function frontOf({ x, y, ux, uy }: Claim, outline: Polygon): number {
  let [front, longest] = [-1, SHORTEST_FRONT];
  for (let i = 0, k = outline.length - 2; i < outline.length; k = i, i += 2) {
    const [dx, dy] = [outline[i] - outline[k], outline[i + 1] - outline[k + 1]];
    const along = dx * ux + dy * uy;
    const back = (outline[k + 1] + dy / 2 - y) * ux - (outline[k] + dx / 2 - x) * uy;
    if (along > longest && along > FRONT_TURN * hypot(dx, dy) && back < FRONT_PLAY) [front, longest] = [k, along];
  }
  return front;
}

/** Even on the right, as the numbers rise. */
function numberOf({ side, x, y, ux, uy, width }: Claim): number {
  const { course } = side.street;
  const [start, end] = [0, side.points.length - 2].map((i) => ({ x: side.points[i], y: side.points[i + 1] }));
  const [from, to] = [metresAlong(course, start), metresAlong(course, end)];
  const before = { x: x + (ux * width) / 2 + uy * side.offset, y: y + (uy * width) / 2 - ux * side.offset };
  const share = distance(start, before) / (distance(start, before) + distance(before, end));
  return 2 * (Math.floor(mix(from, to, share) / METRES_A_NUMBER) % MOST_NUMBERS) + (to > from ? 2 : 1);
}
