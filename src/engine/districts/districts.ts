import { REACH, type Cell } from '../cells/cell.js';
import { atan2, clamp, hypot, mix } from '../geometry/math.js';
import type { Point } from '../geometry/segment.js';
import { FLAT_LAND, type Land } from '../land/land.js';
import { chanceAt, fold, hashAt, noise } from '../random.js';
import type { Method, ResolvedRecipe } from '../recipe/recipe.js';
import type { Settlements } from '../settlements/settlement.js';
import { charactersOf, type Character } from '../style/character.js';
import type { Level } from '../style/example.js';
import type { Setting, Statistics } from '../style/style.js';
import { StyleChooser } from './choose-style.js';
import { grainOf } from './guidelines.js';

/** Metres across a district: a few minutes' drive. */
const DISTRICT = 4200;
/** Metres across a quarter, the least ground that has one style and is either copied or procedural. */
const QUARTER = 440;

/** Below this density a town thins out: its streets are sparser, and fields show between them. */
const OUTSKIRTS = 0.25;
const SPARSEST_STREETS = 0.6;
/** The share of junctions that are left out at the very edge. */
const MOST_THINNED = 0.5;
/** Metres across the fields that break up a town's edge. */
const FIELD = 230;
/** Metres of water that a copy is carried across, so that both banks of a river are one piece of town. */
const WIDEST_RIVER = 160;
/** Metres over which the lie of the land is judged; the slope that makes it mountain; and the slope that turns a grid. */
const SURROUNDINGS = 330;
const MOUNTAIN_SLOPE = 0.07;
const TURNING_SLOPE = 0.04;

/** What holds on a piece of built ground. */
export interface Quarter {
  /** Index into the recipe's styles. */
  readonly style: number;
  readonly procedural: boolean;
}

/** `hash` names it, and x, y is the lattice point that it belongs to. */
export interface District extends Point {
  readonly hash: number;
  /** Radians: the heading of its streets, where nothing else decides it. */
  readonly heading: number;
}

const ONLY_QUARTER: Quarter = { style: 0, procedural: false };

/** Says where streets grow, and by which method, in which style and orientation. */
export class Districts {
  /** Whether the town has no edge. */
  readonly isEndless: boolean;
  readonly characters: readonly Character[];
  private readonly methods: readonly Method[];
  private readonly seeds: number[];
  private readonly styles: StyleChooser;

  constructor(
    private readonly recipe: ResolvedRecipe,
    seed: number,
    private readonly land: Land,
    private readonly settlements: Settlements,
  ) {
    this.seeds = Array.from({ length: 11 }, (_, purpose) => fold(seed, purpose));
    this.isEndless = recipe.preset === 'metropolis';
    this.characters = charactersOf(recipe.styles);
    this.methods = [recipe.method].flat();
    this.styles = new StyleChooser(this.characters);
  }

  mayBuildNear({ x, y }: Cell): boolean {
    if (this.isEndless) return true;
    return this.settlements.within(x - REACH, y - REACH, x + REACH, y + REACH).length > 0;
  }

  isBuilt(x: number, y: number): boolean {
    if (!this.isEndless) {
      const density = this.settlements.densityAt(x, y);
      if (density <= 0 || density < 0.6 * OUTSKIRTS * noise(this.seeds[9], x / FIELD, y / FIELD)) return false;
    }
    return this.land.shoreAt(x, y) > -WIDEST_RIVER / 2;
  }

  /** Whether a town is too thin at a point to have main roads of its own. */
  isOutskirts(x: number, y: number): boolean {
    return !this.isEndless && this.settlements.densityAt(x, y) < OUTSKIRTS;
  }

  /** Whether a junction at a point is left out, as ever more are towards the edge of town. */
  isThinned(x: number, y: number): boolean {
    if (this.isEndless) return false;
    const thinness = 1 - this.settlements.densityAt(x, y) / OUTSKIRTS;
    return chanceAt(this.seeds[10], Math.floor(x), Math.floor(y)) < MOST_THINNED * thinness;
  }

  /** What holds at each of the built points of one cell. They share its setting and density, to keep styles whole. */
  quartersAt(points: readonly Point[]): Quarter[] {
    const { styles, procedural } = this.recipe;
    if (!points.length || (styles.length <= 1 && procedural === 0)) return points.map(() => ONLY_QUARTER);
    const middle = points[points.length >> 1];
    const choose = this.styles.forPlace(this.settingAt(middle.x, middle.y), this.meanDensity(points));
    const quarters = new Map<number, Quarter>();
    return points.map(({ x, y }) => {
      // Quarters are bricks with wandering sides.
      const u = x / QUARTER;
      const v = y / QUARTER;
      const j = Math.floor(v + 0.35 * noise(this.seeds[0], u, v));
      const i = Math.floor(u + j / 2 + 0.35 * noise(this.seeds[1], u, v));
      const key = (j & 255) * 256 + (i & 255);
      if (!quarters.has(key)) quarters.set(key, this.makeQuarter(i, j, choose));
      return quarters.get(key)!;
    });
  }

  uses(method: Method): boolean {
    return this.methods.includes(method) || (method === 'tiles' && this.recipe.tiles.pins.length > 0);
  }

  /** The district's method, or `tiles` round a pin. */
  methodAt(x: number, y: number): Method {
    const { size, pins } = this.recipe.tiles;
    if (pins.some(({ at, radius }) => hypot(x - at[0], y - at[1]) < radius + size)) return 'tiles';
    const { methods } = this;
    return methods.length === 1 ? methods[0] : methods[fold(this.districtAt(x, y).hash, 2) % methods.length];
  }

  /** How dense streets should be on some ground, where 1 is as dense as the example. */
  streetDensity(points: readonly Point[]): number {
    if (this.isEndless) return 1;

    return mix(SPARSEST_STREETS, 1, clamp(this.meanDensity(points) / OUTSKIRTS, 0, 1));
  }

  /** The heading, in radians, for a street grid on some ground: along the contours, or else the district's own. */
  orientation(points: readonly Point[]): number {
    const { x, y } = points[points.length >> 1];
    let [cosine, sine, count] = [0, 0, 0];
    for (let i = 0; i < points.length && this.land !== FLAT_LAND; i += 16, count++) {
      const [dx, dy] = this.slopeAt(points[i].x, points[i].y);
      const slope = hypot(dx, dy);
      const grain = slope > 0 ? grainOf(dx / slope, dy / slope) : [0, 0];
      cosine += slope * grain[0];
      sine += slope * grain[1];
    }
    if (hypot(cosine, sine) > TURNING_SLOPE * count) return atan2(sine, cosine) / 4;
    return this.districtAt(x, y).heading;
  }

  /** The figures that the procedural rule grows by. */
  statistics(style: number, level: Level): Statistics {
    const { styles, interpolation: weight } = this.recipe;
    if (weight === null) return this.characters[style].statistics[level];
    const [a, b] = styles.map((style) => style.statistics[level]);
    return {
      gap: mix(a.gap, b.gap, weight),
      lengths: a.lengths.map((length, i) => mix(length, b.lengths[i], weight)),
      curvature: mix(a.curvature, b.curvature, weight),
      crossroads: mix(a.crossroads, b.crossroads, weight),
      deadEnds: mix(a.deadEnds, b.deadEnds, weight),
    };
  }

  private meanDensity(points: readonly Point[]): number {
    const some = points.filter((_, i) => i % 8 === 0);
    return some.reduce((sum, { x, y }) => sum + this.settlements.densityAt(x, y), 0) / some.length;
  }

  private makeQuarter(i: number, j: number, choose: (luck: number) => number): Quarter {
    const { procedural: share, blendWidth, interpolation } = this.recipe;
    const chance = (purpose: number) => chanceAt(this.seeds[purpose], i, j);
    const procedural = chance(2) < share;
    if (interpolation !== null) return { style: Number(chance(3) < interpolation), procedural };

    // Blending: a quarter takes the style of a point some way off, so a style fades out past its border.
    const x = (i + 0.5 - j / 2) * QUARTER + ((chance(3) + chance(4) - 1) * blendWidth) / 2;
    const y = (j + 0.5) * QUARTER + ((chance(5) + chance(6) - 1) * blendWidth) / 2;
    const luck = this.districtAt(x, y).hash / 0x1_0000_0000;
    return { style: choose(luck), procedural };
  }

  private settingAt(x: number, y: number): Setting {
    if (hypot(...this.slopeAt(x, y)) > MOUNTAIN_SLOPE) return 'mountain';
    // Open water is what lies further from every shore than a river is wide.
    const far = 2 * SURROUNDINGS;
    const isOpenWater = ([dx, dy]: number[]) => this.land.shoreAt(x + dx * far, y + dy * far) < -WIDEST_RIVER;
    return [
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
    ].some(isOpenWater)
      ? 'coast'
      : 'flat';
  }

  private slopeAt(x: number, y: number): [number, number] {
    const { land } = this;
    const half = SURROUNDINGS / 2;
    return [
      (land.heightAt(x + half, y) - land.heightAt(x - half, y)) / SURROUNDINGS,
      (land.heightAt(x, y + half) - land.heightAt(x, y - half)) / SURROUNDINGS,
    ];
  }

  /** The district of the nearest of a jittered lattice of points. */
  districtAt(x: number, y: number): District {
    const [u, v] = [x / DISTRICT, y / DISTRICT];
    let [column, row, least] = [0, 0, Infinity];
    for (let j = Math.round(v) - 1; j <= Math.round(v) + 1; j++)
      for (let i = Math.round(u) - 1; i <= Math.round(u) + 1; i++) {
        const jitter = hashAt(this.seeds[7], i, j);
        const gap = hypot(i + (jitter & 1023) / 1280 - 0.4 - u, j + (jitter >>> 22) / 1280 - 0.4 - v);
        if (gap < least) [column, row, least] = [i, j, gap];
      }
    const hash = hashAt(this.seeds[8], column, row);
    return { hash, x: column * DISTRICT, y: row * DISTRICT, heading: (fold(hash, 1) / 0x1_0000_0000) * (Math.PI / 2) };
  }
}
