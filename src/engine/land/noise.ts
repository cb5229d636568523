// Noise for the land. It is called a dozen times for each height, so it hashes more lightly than random.ts does,
// and it uses gradients, which show no lattice under hill shading.

import { clamp, cos, sin } from '../geometry/math.js';

const DIRECTIONS = 256;
const directions = (of: (angle: number) => number) =>
  Float64Array.from({ length: DIRECTIONS }, (_, n) => of((2 * Math.PI * (n + 0.5)) / DIRECTIONS));
const EAST = directions(cos);
const SOUTH = directions(sin);
const COLUMN_STEP = 0x27d4eb2d;
const ROW_STEP = 0x165667b1;

/** One of 256 values for a lattice point, from its column's and its row's multiples of the steps. */
function corner(column: number, row: number): number {
  const hash = Math.imul(column ^ row, 0x85ebca6b);
  return Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) >>> 24;
}

/** Rises from 0 at 0 to 1 at 1, and is level at both. */
export const ease = (t: number): number => t * t * (3 - 2 * t);

/** Rises smoothly from 0 at `low` to 1 at `high`. */
export const ramp = (low: number, high: number, value: number): number =>
  ease(clamp((value - low) / (high - low), 0, 1));

/** Smooth noise within about -1 to 1, with a standard deviation of 0.35, that changes over a distance of 1. */
export function swell(seed: number, x: number, y: number): number {
  const i = Math.floor(x);
  const j = Math.floor(y);
  const u = x - i;
  const v = y - j;
  const west = (Math.imul(i, COLUMN_STEP) + seed) | 0;
  const east = (west + COLUMN_STEP) | 0;
  const north = Math.imul(j, ROW_STEP);
  const south = (north + ROW_STEP) | 0;
  const a = corner(west, north);
  const b = corner(east, north);
  const c = corner(west, south);
  const d = corner(east, south);
  const northWest = EAST[a] * u + SOUTH[a] * v;
  const southWest = EAST[c] * u + SOUTH[c] * (v - 1);
  const across = u * u * (3 - 2 * u);
  const top = northWest + (EAST[b] * (u - 1) + SOUTH[b] * v - northWest) * across;
  const bottom = southWest + (EAST[d] * (u - 1) + SOUTH[d] * (v - 1) - southWest) * across;
  return 1.6 * (top + (bottom - top) * v * v * (3 - 2 * v));
}

/** A wave from -1 to 1 with a period of 1 that peaks at whole numbers: a cheap cosine. */
export function wave(phase: number): number {
  const t = Math.abs(2 * (phase - Math.floor(phase)) - 1);
  return 2 * t * t * (3 - 2 * t) - 1;
}

/**
 * Spurs and gullies, from -1 to 1, that run along the vector (alongX, alongY) and lie one over its length apart.
 * Each lattice point starts its own waves, so that they fork where the slope turns.
 */
export function gullies(seed: number, x: number, y: number, alongX: number, alongY: number): number {
  const i = Math.floor(x);
  const j = Math.floor(y);
  const u = x - i;
  const v = y - j;
  const west = (Math.imul(i, COLUMN_STEP) + seed) | 0;
  const east = (west + COLUMN_STEP) | 0;
  const north = Math.imul(j, ROW_STEP);
  const south = (north + ROW_STEP) | 0;
  const phase = u * alongY - v * alongX;
  const northWest = wave(phase + corner(west, north) / DIRECTIONS);
  const northEast = wave(phase - alongY + corner(east, north) / DIRECTIONS);
  const southWest = wave(phase + alongX + corner(west, south) / DIRECTIONS);
  const southEast = wave(phase - alongY + alongX + corner(east, south) / DIRECTIONS);
  const across = u * u * (3 - 2 * u);
  const top = northWest + (northEast - northWest) * across;
  const bottom = southWest + (southEast - southWest) * across;
  return top + (bottom - top) * v * v * (3 - 2 * v);
}
