import { fold } from '../../core/basics/random.js';
import { Swell } from '../../core/geometry/noise.js';

/** Metres by which, and over which, valleys bend. The slope of the shift stays well under 1, so it never folds. */
const BEND = 420;
const BEND_LENGTH = 2300;
/** The most that the warp can stretch a distance. */
export const STRETCH = 1.5;

/** Bends the straight reaches of the drainage lattice into valleys: a smooth map from the ground to the lattice. */
export class Warp {
  private readonly eastward: Swell;
  private readonly southward: Swell;

  constructor(seed: number) {
    this.eastward = new Swell(fold(seed, 0) | 0, BEND_LENGTH);
    this.southward = new Swell(fold(seed, 1) | 0, BEND_LENGTH, 0.5, 0.5);
  }

  east(x: number, y: number): number {
    return BEND * this.eastward.at(x, y);
  }

  south(x: number, y: number): number {
    return BEND * this.southward.at(x, y);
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
