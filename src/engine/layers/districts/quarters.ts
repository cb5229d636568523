// Quarters are bricks with wandering sides: the least ground that has one style and is either copied or procedural.
import { chanceAt } from '../../core/basics/random.js';
import { Noise } from '../../core/geometry/noise.js';
import type { Point } from '../../core/geometry/segment.js';

/** Metres across. */
const QUARTER = 440;

export class Quarters {
  private readonly southward: Noise;
  private readonly eastward: Noise;

  constructor(private readonly seeds: readonly number[]) {
    this.southward = new Noise(seeds[0], QUARTER);
    this.eastward = new Noise(seeds[1], QUARTER);
  }

  /** Its column and row. */
  at(x: number, y: number): [number, number] {
    const j = this.rowAt(x, y);
    return [this.columnAt(x, y, j), j];
  }

  rowAt(x: number, y: number): number {
    return Math.floor(y / QUARTER + 0.35 * this.southward.at(x, y));
  }

  columnAt(x: number, y: number, row: number): number {
    return Math.floor(x / QUARTER + row / 2 + 0.35 * this.eastward.at(x, y));
  }

  /** From 0 to 1: for whether it is procedural, and for which side of an interpolation it takes. */
  chance(purpose: 'procedural' | 'side', i: number, j: number): number {
    return chanceAt(this.seeds[purpose === 'side' ? 3 : 2], i, j);
  }

  /** Blending: a quarter takes what holds at a point so far off, so that a style fades out past its border. */
  strayOf(i: number, j: number, blendWidth: number): Point {
    const chance = (purpose: number) => chanceAt(this.seeds[purpose], i, j);
    return {
      x: ((chance(3) + chance(4) - 1) * blendWidth) / 2,
      y: ((chance(5) + chance(6) - 1) * blendWidth) / 2,
    };
  }
}
