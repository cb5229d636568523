import { LAND_SPACING } from '../../../engine/core/basics/units.js';
import { COVERS, type Chunk, type LandLattice } from '../../../engine/core/chunk/chunk.js';
import type { Point } from '../../../engine/core/geometry/segment.js';
import { emptyLattice } from '../../../engine/layers/earthworks/sample-land.js';

export const [OPEN, FIELD, FOREST, PARK, BUILT] = (['open', 'field', 'forest', 'park', 'built'] as const).map((name) =>
  COVERS.indexOf(name),
);

/** The land under a tile and round it, in metres from the tile's corner. */
export class Terrain {
  constructor(
    readonly land: LandLattice,
    /** Metres by which the lattice starts west and north of the corner. */
    readonly margin: number,
  ) {}

  coverAt({ x, y }: Point): number {
    return this.land.cover[Math.round(this.index(y)) * this.land.columns + Math.round(this.index(x))];
  }

  isTown(point: Point): boolean {
    const cover = this.coverAt(point);
    return cover === BUILT || cover === PARK;
  }

  shoreAt({ x, y }: Point): number {
    const { shore, columns } = this.land;
    const [u, v] = [this.index(x), this.index(y)];
    const [column, row] = [Math.min(Math.floor(u), columns - 2), Math.min(Math.floor(v), columns - 2)];
    const along = (at: number) => shore[at] + (shore[at + 1] - shore[at]) * (u - column);
    const north = along(row * columns + column);
    return north + (along((row + 1) * columns + column) - north) * (v - row);
  }

  private index(metres: number): number {
    return Math.min(Math.max((metres + this.margin) / this.land.spacing, 0), this.land.columns - 1);
  }
}

/** Joins the land of chunks into one square lattice. All the lengths are whole numbers of its spacing. */
export function stitchTerrain(chunks: Chunk[], corner: Point, side: number, margin: number): Terrain {
  const points = (side + 2 * margin) / LAND_SPACING + 1;
  const joined = emptyLattice(points, points, LAND_SPACING);
  for (const { x, y, size, land } of chunks) {
    const left = (x * size - corner.x + margin) / LAND_SPACING;
    const top = (y * size - corner.y + margin) / LAND_SPACING;
    const last = size / LAND_SPACING;
    const isUniform = land.spacing === size;
    for (let row = Math.max(top, 0); row <= Math.min(top + last, points - 1); row++)
      for (let column = Math.max(left, 0); column <= Math.min(left + last, points - 1); column++) {
        const from = isUniform ? 0 : (row - top) * land.columns + column - left;
        joined.height[row * points + column] = land.height[from];
        joined.shore[row * points + column] = land.shore[from];
        joined.cover[row * points + column] = land.cover[from];
      }
  }
  return new Terrain(joined, margin);
}
