// The natural land on one lattice for the whole world. Few points are measured: the rest are interpolated, halving the
// step again and again, wherever the land is smooth, far from a shore and of one cover.

import { LAND_SPACING } from '../../core/basics/units.js';
import type { LandLattice } from '../../core/chunk/chunk.js';
import { mix } from '../../core/geometry/math.js';
import { FLAT_LAND } from '../land/land.js';
import { emptyLattice, samplePoint, type Country } from './sample-land.js';

/** Points from one that is always measured to the next: on seeded land, which has no small features, and on any other. */
export const STRIDES = { seeded: 8, given: 2 };
/** Metres from a point to the farthest that it rests on. */
export const RELIEF_REACH = 3 * STRIDES.seeded * LAND_SPACING;
/** Metres of third difference above which a curve through four points is not trusted. Its error is a few hundredths of that. */
const ROUGH = 1.5;
/** Steps from a shore within which the land bends too sharply to be interpolated. */
const WATERSIDE = 1.1;
/** Points remembered each way, on a square that wraps round. A power of two, wider than twice the reach. */
const SIDE = 128;
const LAST = SIDE - 1;

/** Whether two points, `step` to either side of a third, have one cover and no shore near. */
function isPlain(shore: Float32Array, cover: Uint8Array, a: number, b: number, step: number): boolean {
  const waterside = WATERSIDE * step * LAND_SPACING;
  return (
    cover[a] === cover[b] &&
    (shore[a] > 0 ? shore[a] > waterside && shore[b] > waterside : shore[a] < -waterside && shore[b] < -waterside)
  );
}

export class Relief {
  /** The points that are remembered. */
  readonly slots = emptyLattice(SIDE, SIDE, LAND_SPACING);
  /** For each slot, the last column and the last row of the square that its point lies in. Neither is ever 0. */
  private readonly squares = new Int32Array(2 * SIDE * SIDE);

  constructor(
    private readonly country: Country,
    private readonly stride: number,
    /** Whether a place may have small features, even on seeded land. */
    private readonly isPainted: (x: number, y: number) => boolean,
  ) {}

  /** Whether it is the same everywhere, as in a flat metropolis. */
  get isUniform(): boolean {
    return this.country.land === FLAT_LAND && this.country.isEndless === true;
  }

  /** The slot of a point. It stands until one that is far away is asked for. */
  at(column: number, row: number): number {
    const slot = (row & LAST) * SIDE + (column & LAST);
    if (this.squares[2 * slot] !== (column | LAST) || this.squares[2 * slot + 1] !== (row | LAST))
      this.fill(slot, column, row);
    return slot;
  }

  /** The slot of the point nearest to a place. */
  near(x: number, y: number): number {
    return this.at(Math.floor(x / LAND_SPACING + 0.5) | 0, Math.floor(y / LAND_SPACING + 0.5) | 0);
  }

  /** Fills a lattice whose first point has this column and row. */
  copyInto({ columns, rows, height, shore, cover }: LandLattice, west: number, north: number): void {
    const { slots } = this;
    if (this.isUniform) {
      const slot = this.at(west & -this.stride, north & -this.stride);
      height.fill(slots.height[slot], 0, columns * rows);
      shore.fill(slots.shore[slot], 0, columns * rows);
      return void cover.fill(slots.cover[slot], 0, columns * rows);
    }
    const copy = (at: number, column: number, row: number) => {
      const slot = this.at(west + column, north + row);
      height[at] = slots.height[slot];
      shore[at] = slots.shore[slot];
      cover[at] = slots.cover[slot];
    };
    // Three points in four lie midway between two others, and are seldom worth a slot.
    const fillBetween = (at: number, step: number) => {
      if (!isPlain(shore, cover, at - step, at + step, 1)) return false;
      height[at] = (height[at - step] + height[at + step]) / 2;
      shore[at] = (shore[at - step] + shore[at + step]) / 2;
      cover[at] = cover[at - step];
      return true;
    };
    for (let row = north & 1; row < rows; row += 2) {
      for (let column = west & 1; column < columns; column += 2) copy(row * columns + column, column, row);
      for (let column = ~west & 1, at = row * columns + column; column < columns; column += 2, at += 2)
        if (column === 0 || column === columns - 1 || !fillBetween(at, 1)) copy(at, column, row);
    }
    for (let row = ~north & 1; row < rows; row += 2)
      for (let column = 0, at = row * columns; column < columns; column++, at++)
        if (row === 0 || row === rows - 1 || !fillBetween(at, columns)) copy(at, column, row);
  }

  shoreAt(x: number, y: number): number {
    const { shore } = this.slots;
    const i = Math.floor(x / LAND_SPACING) | 0;
    const j = Math.floor(y / LAND_SPACING) | 0;
    const across = x / LAND_SPACING - i;
    const north = mix(shore[this.at(i, j)], shore[this.at(i + 1, j)], across);
    return mix(north, mix(shore[this.at(i, j + 1)], shore[this.at(i + 1, j + 1)], across), y / LAND_SPACING - j);
  }

  private fill(slot: number, column: number, row: number): void {
    const bits = column | row | this.stride;
    const step = bits & -bits;
    if (step === this.stride || !this.interpolate(slot, column, row, step))
      samplePoint(this.country, this.slots, slot, column * LAND_SPACING, row * LAND_SPACING);
    this.squares[2 * slot] = column | LAST;
    this.squares[2 * slot + 1] = row | LAST;
  }

  /** Fills a slot from the points `step` to either side of it, if those can be trusted. */
  private interpolate(slot: number, column: number, row: number, step: number): boolean {
    if (step > 1 && this.isPainted(column * LAND_SPACING, row * LAND_SPACING)) return false;
    const { height, shore, cover } = this.slots;
    const down = row & step;
    const across = step - down;
    const a = this.at(column - across, row - down);
    const b = this.at(column + across, row + down);
    if (!isPlain(shore, cover, a, b, step)) return false;
    let middle = (height[a] + height[b]) / 2;
    if (step > 1 && shore[a] > 0) {
      const before = height[this.at(column - 3 * across, row - 3 * down)];
      const after = height[this.at(column + 3 * across, row + 3 * down)];
      if (Math.abs(after - before + 3 * (height[a] - height[b])) > ROUGH) return false;
      middle += (2 * middle - before - after) / 16;
    }
    height[slot] = middle;
    shore[slot] = (shore[a] + shore[b]) / 2;
    cover[slot] = cover[a];
    return true;
  }
}
