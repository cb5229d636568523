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
  touches(cell: Square, box: Box): boolean {
    const { dx, dy } = cell.board;
    const x = (box.minX + box.maxX) / 2;
    const y = (box.minY + box.maxY) / 2;
    const spanOf = (dx: number, dy: number) => Math.abs(dx) * (box.maxX - x) + Math.abs(dy) * (box.maxY - y);
    const along = (x - cell.x) * dx + (y - cell.y) * dy;
    const across = (y - cell.y) * dx - (x - cell.x) * dy;
    const isWithin = (side: number, metres: number) => {
      if (metres < FACE / 2 - SWAY) return true;
      const border = this.borderOf(cell, side);
      const reach = border.isOpen && !isBlack(cell) ? STRIP : border.isCrossed ? LONGEST_PIECE + 10 : 10;
      const deepest = INWARDS[side] * border.offChord(x, y) + spanOf(border.dy, border.dx) + reach;
      const last = border.stretchAt(border.along(x, y) + spanOf(border.dx, border.dy)) + 1;
      for (let k = border.stretchAt(border.along(x, y) - spanOf(border.dx, border.dy)); k <= last; k++)
        if (deepest >= INWARDS[side] * border.offsets[k]) return true;
      return false;
    };
    const first = () => isWithin(along > 0 ? 1 : 3, Math.abs(along) - spanOf(dx, dy));
    const second = () => isWithin(across > 0 ? 2 : 0, Math.abs(across) - spanOf(dy, dx));
    return Math.abs(along) > Math.abs(across) ? first() && second() : second() && first();
  }
}
