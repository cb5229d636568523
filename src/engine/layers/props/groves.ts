import { chanceAt } from '../../core/basics/random.js';
import { CHUNK_SIZE } from '../../core/basics/units.js';
import type { Box } from '../../core/geometry/box.js';
import { mix } from '../../core/geometry/math.js';
import { SQUARES_A_SIDE, TREE_SPACING } from './saplings.js';

/** Metres between the points of the lattice that groves come and go on, and its points along a chunk's side. */
const GROVE_SIZE = 70;
const POINTS = Math.ceil(CHUNK_SIZE / GROVE_SIZE) + 2;

const ease = (t: number): number => t * t * (3 - 2 * t);

// Scratch: the noise along each line of the lattice, and along one row of squares.
const LINES = new Float64Array(POINTS * SQUARES_A_SIDE);
const ROW = new Float64Array(SQUARES_A_SIDE);

/** Smooth noise from 0 to 1 at the middle of each of a chunk's squares. One stands only until the next is made. */
export class Groves {
  private readonly firstLine: number;

  constructor(
    private readonly chunk: Box,
    seed: number,
  ) {
    this.firstLine = Math.floor(chunk.minY / GROVE_SIZE);
    for (let column = 0; column < SQUARES_A_SIDE; column++) {
      const across = (chunk.minX + (column + 0.5) * TREE_SPACING) / GROVE_SIZE;
      const i = Math.floor(across) | 0;
      const share = ease(across - i);
      for (let line = 0, j = this.firstLine | 0; line < POINTS; line++, j++)
        LINES[line * SQUARES_A_SIDE + column] = mix(chanceAt(seed, i, j), chanceAt(seed, i + 1, j), share);
    }
  }

  /** For each column of a row. It stands only until the next call. */
  along(row: number): Float64Array {
    const down = (this.chunk.minY + (row + 0.5) * TREE_SPACING) / GROVE_SIZE - this.firstLine;
    const first = (down | 0) * SQUARES_A_SIDE;
    const share = ease(down - (down | 0));
    for (let column = 0; column < SQUARES_A_SIDE; column++)
      ROW[column] = mix(LINES[first + column], LINES[first + SQUARES_A_SIDE + column], share);
    return ROW;
  }
}
