import { CHUNK_SIZE, GROUND_STEPS, LAND_SPACING, SHORE_STEPS } from '../../core/basics/units.js';
import { COVERS, type LandLattice } from '../../core/chunk/chunk.js';
import { Cover, FLAT_LAND, type Land } from '../land/land.js';
import type { Settlements } from '../settlements/settlement.js';

const BUILT = COVERS.indexOf('built');
const SIDE = CHUNK_SIZE / LAND_SPACING + 1;
/** Metres from a shore within which the land bends too sharply to be interpolated. */
const WATERSIDE = 3 * LAND_SPACING;

/** The layers under the roads. */
export interface Country {
  readonly land: Land;
  readonly settlements: Pick<Settlements, 'densityAt'>;
  /** Whether the town has no edge, so that the density is above 0 everywhere. */
  readonly isEndless?: boolean;
}

export const emptyLattice = (columns: number, rows: number, spacing: number): LandLattice => ({
  columns,
  rows,
  spacing,
  height: new Float32Array(columns * rows),
  shore: new Float32Array(columns * rows),
  cover: new Uint8Array(columns * rows),
});

/** Fills one point of a lattice. A park counts only in a settlement, and all its other dry ground is built up. */
export function samplePoint(
  { land, settlements, isEndless }: Country,
  into: LandLattice,
  at: number,
  x: number,
  y: number,
): void {
  into.height[at] = land.heightAt(x, y);
  into.shore[at] = land.shoreAt(x, y);
  if (into.shore[at] < 0) into.cover[at] = Cover.Open;
  else if (!isEndless && settlements.densityAt(x, y) <= 0) into.cover[at] = land.coverAt(x, y, true);
  else into.cover[at] = land.coverAt(x, y) === Cover.Park ? Cover.Park : BUILT;
}

/**
 * The natural land of a chunk. Only every other point of every other row is measured, unless a shore or a change of
 * cover passes by. A point on an edge rests on points of that edge alone, so the neighbour comes to the same value.
 */
export function sampleChunkLand(country: Country, west: number, north: number): LandLattice {
  if (country.isEndless && country.land === FLAT_LAND) {
    const corners = emptyLattice(2, 2, CHUNK_SIZE);
    for (let at = 0; at < 4; at++) samplePoint(country, corners, at, west, north);
    return corners;
  }
  const lattice = emptyLattice(SIDE, SIDE, LAND_SPACING);
  const { height, shore, cover } = lattice;
  const measure = (column: number, row: number) =>
    samplePoint(country, lattice, row * SIDE + column, west + column * LAND_SPACING, north + row * LAND_SPACING);
  const fillBetween = (column: number, row: number, step: number) => {
    const at = row * SIDE + column;
    const a = at - step;
    const b = at + step;
    if (cover[a] !== cover[b] || Math.abs(shore[a]) < WATERSIDE || Math.abs(shore[b]) < WATERSIDE)
      return measure(column, row);
    height[at] = (height[a] + height[b]) / 2;
    shore[at] = (shore[a] + shore[b]) / 2;
    cover[at] = cover[a];
  };

  for (let row = 0; row < SIDE; row += 2) {
    for (let column = 0; column < SIDE; column += 2) measure(column, row);
    for (let column = 1; column < SIDE; column += 2) fillBetween(column, row, 1);
  }
  for (let row = 1; row < SIDE; row += 2) for (let column = 0; column < SIDE; column++) fillBetween(column, row, SIDE);
  return lattice;
}

/** Rounds a chunk's land to the steps that it is stored in, and keeps only its corners if it is the same all over. */
export function finishLand(lattice: LandLattice): LandLattice {
  const { height, shore, cover } = lattice;
  let isUniform = true;
  for (let at = 0; at < height.length; at++) {
    // Adding 0 turns -0 into 0, which is what decoding gives.
    height[at] = Math.round(height[at] * GROUND_STEPS) / GROUND_STEPS + 0;
    shore[at] = Math.round(shore[at] * SHORE_STEPS) / SHORE_STEPS + 0;
    isUniform &&= height[at] === height[0] && shore[at] === shore[0] && cover[at] === cover[0];
  }
  if (!isUniform || height.length === 4) return lattice;
  const corners = { height: height.slice(0, 4), shore: shore.slice(0, 4), cover: cover.slice(0, 4) };
  return { columns: 2, rows: 2, spacing: CHUNK_SIZE, ...corners };
}
