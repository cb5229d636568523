import { COVERS, type LandLattice } from '../../core/chunk/chunk.js';
import { Cover, type Land } from '../land/land.js';
import type { Settlements } from '../settlements/settlement.js';

const BUILT = COVERS.indexOf('built');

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
  // The shore comes first, since the height can then use the water that was found.
  into.shore[at] = land.shoreAt(x, y);
  into.height[at] = land.heightAt(x, y);
  if (into.shore[at] < 0) into.cover[at] = Cover.Open;
  else if (!isEndless && settlements.densityAt(x, y) <= 0) into.cover[at] = land.coverAt(x, y, true);
  else into.cover[at] = land.coverAt(x, y) === Cover.Park ? Cover.Park : BUILT;
}
