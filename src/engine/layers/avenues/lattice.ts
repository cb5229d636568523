import { latticeKey, memoise } from '../../core/basics/memo.js';
import type { Box } from '../../core/geometry/box.js';
import { FACE, isBlack, STRIP, SWAY, type Square } from '../../runtime/checkerboard.js';
import { LONGEST_PIECE } from '../network/clearances.js';
import { Border } from './border.js';
import { placeCorner } from './corners.js';
import type { Surroundings } from './surroundings.js';
import { Face, INWARDS } from './territory.js';

/** Corners and borders that are remembered: those of about 25 by 25 km. */
const REMEMBERED = 500;

/** For each side of a face, clockwise: the steps to the corner that its border starts at, and that border's axis. */
const SIDES = [
  [0, 0, 0],
  [1, 0, 1],
  [0, 1, 0],
  [0, 0, 1],
];

/** The board, bent to the land: the corners and borders that part the streets into faces. */
export class Lattice {
  constructor(
    private readonly around: Surroundings,
    /** The same lattice without the design's inlays, if it has any. */
    readonly usual?: Lattice,
  ) {}

  readonly cornerAt = memoise(REMEMBERED, latticeKey, (i, j) => placeCorner(this.around, i, j));

  private readonly borderAt = memoise(
    REMEMBERED,
    (i: number, j: number, axis: number) => 2 * latticeKey(i, j) + axis,
    (i, j, axis) => new Border(this.around, i, j, axis, this.cornerAt(i, j), this.cornerAt(i + 1 - axis, j + axis)),
  );

  private borderOf({ i, j }: Square, side: number): Border {
    return this.borderAt(i + SIDES[side][0], j + SIDES[side][1], SIDES[side][2]);
  }

  faceOf(cell: Square): Face {
    return new Face(
      cell,
      SIDES.map((_, side) => this.borderOf(cell, side)),
    );
  }

  /** Whether a face's works may touch a box. It lays out no border that it can tell without. */
  touches(cell: Square, { minX, minY, maxX, maxY }: Box): boolean {
    const { dx, dy } = cell.board;
    const [xs, ys] = [
      [minX, maxX, minX, maxX],
      [minY, minY, maxY, maxY],
    ];
    const outside = SIDES.map((_, side) => {
      const [u, v] = side % 2 ? [dx, dy] : [-dy, dx];
      const sense = side === 1 || side === 2 ? 1 : -1;
      return {
        side,
        metres: Math.min(...xs.map((x, n) => sense * ((x - cell.x) * u + (ys[n] - cell.y) * v))) - FACE / 2,
      };
    });
    return outside
      .sort((a, b) => b.metres - a.metres)
      .every(({ side, metres }) => {
        if (metres < -SWAY) return true;
        const border = this.borderOf(cell, side);
        const reach = border.isOpen && !isBlack(cell) ? STRIP : border.isCrossed ? LONGEST_PIECE + 10 : 10;
        const alongs = xs.map((x, n) => border.along(x, ys[n]));
        const abreast = border.offsets.subarray(
          border.stretchAt(Math.min(...alongs)),
          border.stretchAt(Math.max(...alongs)) + 2,
        );
        const deepest = Math.max(...xs.map((x, n) => INWARDS[side] * border.offChord(x, ys[n])));
        return deepest + reach >= Math.min(...abreast.map((offset) => INWARDS[side] * offset));
      });
  }
}
