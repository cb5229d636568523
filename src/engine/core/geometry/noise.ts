// Noise for the land. It is called a dozen times for each height, so it hashes more lightly than random.ts does,
// and it uses gradients, which show no lattice under hill shading.

import { chanceAt } from '../basics/random.js';
import { clamp, cos, sin } from './math.js';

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

/**
 * Smooth noise within about -1 to 1, with a standard deviation of 0.35, that changes over `length`. It keeps the
 * gradients of the square that it was last asked about, since the next point is most often in the same one.
 */
export class Swell {
  private column = NaN;
  private row = NaN;
  /** East and south parts of the gradient at each corner, row by row. */
  private readonly gradients = new Float64Array(8);

  /** Noise is zero at its lattice points. `shiftX` and `shiftY`, in lengths, keep those of two fields apart. */
  constructor(
    private readonly seed: number,
    private readonly length: number,
    private readonly shiftX = 0,
    private readonly shiftY = 0,
  ) {}

  at(east: number, south: number): number {
    const x = east / this.length + this.shiftX;
    const y = south / this.length + this.shiftY;
    const i = Math.floor(x);
    const j = Math.floor(y);
    if (i !== this.column || j !== this.row) this.enter(i, j);
    const g = this.gradients;
    const u = x - i;
    const v = y - j;
    const northWest = g[0] * u + g[1] * v;
    const southWest = g[4] * u + g[5] * (v - 1);
    const across = u * u * (3 - 2 * u);
    const top = northWest + (g[2] * (u - 1) + g[3] * v - northWest) * across;
    const bottom = southWest + (g[6] * (u - 1) + g[7] * (v - 1) - southWest) * across;
    return 1.6 * (top + (bottom - top) * v * v * (3 - 2 * v));
  }

  private enter(i: number, j: number): void {
    this.column = i;
    this.row = j;
    for (let n = 0; n < 4; n++) {
      const direction = corner(Math.imul(i + (n & 1), COLUMN_STEP) + this.seed, Math.imul(j + (n >> 1), ROW_STEP));
      this.gradients[2 * n] = EAST[direction];
      this.gradients[2 * n + 1] = SOUTH[direction];
    }
  }
}

/** `noise` of random.ts, over `length`, for points that come close together: it too keeps its last square. */
export class Noise {
  private column = NaN;
  private row = NaN;
  private readonly corners = new Float64Array(4);

  constructor(
    private readonly seed: number,
    private readonly length: number,
  ) {}

  at(east: number, south: number): number {
    const x = east / this.length;
    const y = south / this.length;
    const i = Math.floor(x);
    const j = Math.floor(y);
    if (i !== this.column || j !== this.row) this.enter(i, j);
    const c = this.corners;
    const u = ease(x - i);
    const v = ease(y - j);
    return 2 * ((c[0] * (1 - u) + c[1] * u) * (1 - v) + (c[2] * (1 - u) + c[3] * u) * v) - 1;
  }

  private enter(i: number, j: number): void {
    this.column = i;
    this.row = j;
    for (let n = 0; n < 4; n++) this.corners[n] = chanceAt(this.seed, i + (n & 1), j + (n >> 1));
  }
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
