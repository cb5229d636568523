import { hypot, mix } from '../geometry/math.js';
import { chanceAt, fold, hashAt, noise } from '../random.js';
import type { ResolvedRecipe } from '../recipe/recipe.js';
import type { Level } from '../style/example.js';
import type { Statistics } from '../style/style.js';

/** Metres across a district: a few minutes' drive. */
const DISTRICT = 4200;
/** Metres across a quarter, the least ground that has one style and is either copied or procedural. */
const QUARTER = 440;

/** What holds on a piece of ground. */
export interface Quarter {
  /** Index into the recipe's styles. */
  style: number;
  procedural: boolean;
}

/** Says which style and orientation hold where. It reads nothing but the recipe. */
export class Districts {
  private readonly seeds: number[];

  constructor(
    private readonly recipe: ResolvedRecipe,
    seed: number,
  ) {
    this.seeds = Array.from({ length: 9 }, (_, purpose) => fold(seed, purpose));
  }

  /** The heading, in radians, that street grids take at a point. */
  orientationAt(x: number, y: number): number {
    return (fold(this.districtAt(x, y), 1) / 0x1_0000_0000) * (Math.PI / 2);
  }

  quarterAt(x: number, y: number): Quarter {
    const { styles, procedural, blendWidth, interpolation } = this.recipe;
    if (styles.length === 1 && procedural === 0) return { style: 0, procedural: false };

    // Quarters are bricks with wandering sides.
    const [u, v] = [x / QUARTER, y / QUARTER];
    const j = Math.floor(v + 0.35 * noise(this.seeds[0], u, v));
    const i = Math.floor(u + j / 2 + 0.35 * noise(this.seeds[1], u, v));
    const chance = (purpose: number) => chanceAt(this.seeds[purpose], i, j);
    const isProcedural = chance(2) < procedural;
    if (interpolation !== null) return { style: Number(chance(3) < interpolation), procedural: isProcedural };

    // Blending: a quarter takes the style of a point some way off, so a district's style fades out past its border.
    const [offsetX, offsetY] = [chance(3) + chance(4) - 1, chance(5) + chance(6) - 1];
    const district = this.districtAt(
      (i + 0.5 - j / 2) * QUARTER + (offsetX * blendWidth) / 2,
      (j + 0.5) * QUARTER + (offsetY * blendWidth) / 2,
    );
    return { style: district % styles.length, procedural: isProcedural };
  }

  /** The figures that the procedural rule grows by. */
  statistics(style: number, level: Level): Statistics {
    const { styles, interpolation: weight } = this.recipe;
    if (weight === null) return styles[style].statistics[level];
    const [a, b] = styles.map((style) => style.statistics[level]);
    return {
      gap: mix(a.gap, b.gap, weight),
      lengths: a.lengths.map((length, i) => mix(length, b.lengths[i], weight)),
      curvature: mix(a.curvature, b.curvature, weight),
      crossroads: mix(a.crossroads, b.crossroads, weight),
      deadEnds: mix(a.deadEnds, b.deadEnds, weight),
    };
  }

  /** A hash that names the district: the nearest of a jittered lattice of points. */
  private districtAt(x: number, y: number): number {
    const [u, v] = [x / DISTRICT, y / DISTRICT];
    let [nearest, least] = [0, Infinity];
    for (let j = Math.round(v) - 1; j <= Math.round(v) + 1; j++)
      for (let i = Math.round(u) - 1; i <= Math.round(u) + 1; i++) {
        const jitter = hashAt(this.seeds[7], i, j);
        const gap = hypot(i + (jitter & 1023) / 1280 - 0.4 - u, j + (jitter >>> 22) / 1280 - 0.4 - v);
        if (gap < least) [nearest, least] = [hashAt(this.seeds[8], i, j), gap];
      }
    return nearest;
  }
}
