import { fold } from '../random.js';
import { swell } from './noise.js';

/** Metres by which, and over which, valleys bend. The slope of the shift stays well under 1, so it never folds. */
const BEND = 420;
const BEND_LENGTH = 2300;

/** Bends the straight reaches of the drainage lattice into valleys: a smooth map from the ground to the lattice. */
export class Warp {
  private readonly eastSeed: number;
  private readonly southSeed: number;

  constructor(seed: number) {
    this.eastSeed = fold(seed, 0) | 0;
    this.southSeed = fold(seed, 1) | 0;
  }

  east(x: number, y: number): number {
    return BEND * swell(this.eastSeed, x / BEND_LENGTH, y / BEND_LENGTH);
  }

  south(x: number, y: number): number {
    return BEND * swell(this.southSeed, x / BEND_LENGTH + 0.5, y / BEND_LENGTH + 0.5);
  }

  /** Moves a line from the lattice to the ground, in place. Each point starts from the shift of the one before. */
  undo(line: Float64Array): void {
    let east = 0;
    let south = 0;
    for (let p = 0; p < line.length; p += 2) {
      const isEnd = p === 0 || p === line.length - 2;
      for (let round = isEnd ? 12 : 1; round > 0; round--) {
        east = this.east(line[p] - east, line[p + 1] - south);
        south = this.south(line[p] - east, line[p + 1] - south);
      }
      line[p] -= east;
      line[p + 1] -= south;
    }
  }
}
