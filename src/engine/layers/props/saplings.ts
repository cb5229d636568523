// The places in a chunk where a tree may yet stand. There are thousands, so they are kept in columns, and each lot,
// road or wall asks for the few that it may cover.

import { CHUNK_SIZE } from '../../core/basics/units.js';
import type { IntBox } from '../../core/geometry/box.js';

/** Metres. Trees stand one to a square of this side, at most. It is a power of two. */
export const TREE_SPACING = 8;
const SPACING_BITS = 31 - Math.clz32(TREE_SPACING);
export const SQUARES_A_SIDE = CHUNK_SIZE / TREE_SPACING;
const SQUARES = SQUARES_A_SIDE * SQUARES_A_SIDE;

export class Saplings {
  count = 0;
  /** The square that it stands in, counted row by row. They are kept in this order. */
  readonly square = new Int32Array(SQUARES);
  /** World metres. */
  readonly x = new Float64Array(SQUARES);
  readonly y = new Float64Array(SQUARES);
  readonly hash = new Int32Array(SQUARES);
  /** From 0 in a clearing to 1 in the heart of a grove. */
  readonly grove = new Float64Array(SQUARES);
  /** What kind of ground it stands on, by any numbering. */
  readonly setting = new Uint8Array(SQUARES);
  /** Metres of crown: 0 for one that has been felled. */
  readonly radius = new Float64Array(SQUARES);
  /** The saplings that the last `findIn` found. */
  readonly found = new Int32Array(SQUARES);
  /** For each pair of squares, row by row, how many saplings stand before it. */
  private readonly before = new Int32Array(SQUARES / 2 + 1);

  /** To be called when the columns have been filled with so many. */
  index(count: number): void {
    const { before, square } = this;
    this.count = count;
    before.fill(0);
    for (let i = 0; i < count; i++) before[(square[i] >> 1) + 1]++;
    for (let at = 1, sum = 0; at < before.length; at++) before[at] = sum += before[at];
  }

  /** Finds those in the pairs of squares that a box touches, or comes within `pad` whole metres of, and returns how many they are. */
  findIn(box: IntBox, chunk: IntBox, pad = 0): number {
    const { before, found } = this;
    const first = squaresTo(box.minX - pad - chunk.minX);
    const end = squaresTo(box.maxX + pad - chunk.minX + TREE_SPACING);
    const endRow = squaresTo(box.maxY + pad - chunk.minY + TREE_SPACING);
    let count = 0;
    for (let row = squaresTo(box.minY - pad - chunk.minY); row < endRow; row++)
      for (let i = before[(row * SQUARES_A_SIDE + first) >> 1]; i < before[(row * SQUARES_A_SIDE + end + 1) >> 1]; i++)
        found[count++] = i;
    return count;
  }
}

const squaresTo = (metres: number): number =>
  metres <= 0 ? 0 : metres >= CHUNK_SIZE ? SQUARES_A_SIDE : metres >> SPACING_BITS;
