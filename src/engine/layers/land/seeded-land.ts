import { chanceAt, fold } from '../../core/basics/random.js';
import { clamp, hypot } from '../../core/geometry/math.js';
import { ramp } from '../../core/geometry/noise.js';
import { createCommons } from './commons.js';
import { Vegetation } from './cover.js';
import { SHORE_RANGE, type Cover, type Land } from './land.js';
import { Probe } from './probe.js';
import { createUplift, type Landscape, type Uplift } from './uplift.js';
import { Valleys } from './valleys.js';

/** Metres between the samples that give the slope of the ground at a coast. */
const SLOPE_STEP = 40;
/** The slope of a coast is taken to lie between these, the second with so much more for each metre of relief. */
const FLATTEST_COAST = 0.004;
const STEEPEST_COAST = 0.04;
const COAST_SLOPE_PER_RELIEF = 1 / 500;
/** The floors of valleys fall to the sea no more steeply than STEEPEST_COAST and this for each metre of relief. */
const FLOOR_SLOPE_PER_RELIEF = 1 / 4000;

/** Places tried for the origin: regions, within so many metres, and then spots in the best of them. */
const REGIONS_TRIED = 120;
const REGION_SEARCH = 400_000;
const SPOTS_TRIED = 40;
const SPOT_SEARCH = 5000;
/** Metres round the origin within which sea and mountains are wanted, and within which dry, level ground is. */
const VIEW = 13_000;
const HOME = 450;
/** Metres to water that is a walk away, and the metres of unevenness that it makes up for. */
const WALK = 1200;
const WATER_BONUS = 40;
/** More than rounding can add to a score. */
const ROUNDING = 1e-6;
const COMPASS = [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((x) => [x / (hypot(x, y) || 1), y / (hypot(x, y) || 1)]));

/** Land made from a seed alone. It is slid so that the origin falls on a dry plain. */
export class SeededLand implements Land {
  readonly isCommon: (x: number, y: number) => boolean;
  private readonly probe: Probe;
  private readonly beside: Probe;
  private readonly vegetation: Vegetation;
  private east = 0;
  private south = 0;

  constructor(seed: number, landscape: Landscape) {
    const upliftAt = createUplift(fold(seed, 0), landscape);
    const valleys = new Valleys(fold(seed, 1), upliftAt, landscape.riverFlow);
    this.probe = new Probe(fold(seed, 2), valleys);
    this.beside = new Probe(fold(seed, 2), valleys);
    this.vegetation = new Vegetation(fold(seed, 3));
    this.isCommon = createCommons(fold(seed, 3));
    const region = bestOf(fold(seed, 4), [0, 0], REGION_SEARCH, REGIONS_TRIED, (x, y, least) =>
      appeal(upliftAt, x, y, least),
    );
    [this.east, this.south] = bestOf(fold(seed, 5), region, SPOT_SEARCH, SPOTS_TRIED, this.comfort.bind(this));
  }

  heightAt(x: number, y: number): number {
    return this.at(x, y).height;
  }

  shoreAt(x: number, y: number): number {
    const { probe } = this;
    const east = x + this.east;
    const south = y + this.south;
    probe.measureShore(east, south, SHORE_RANGE);
    const shore = Math.max(probe.shore, -SHORE_RANGE);
    // Inland the ground need not be measured, and well above the sea its slope need not.
    const { lowest, roughest } = probe.moveTo(east, south);
    if (leastWayToSea(lowest, roughest) >= SHORE_RANGE) return shore;
    probe.measureGround(east, south);
    const { ground, relief, rise } = probe;
    const steepest = STEEPEST_COAST + COAST_SLOPE_PER_RELIEF * relief;
    const inland = Math.max(ground / steepest, leastWayToSea(Math.min(ground, ground - rise), relief));
    if (ground > 0 && inland >= shore) return shore;
    if (ground <= -steepest * SHORE_RANGE) return -SHORE_RANGE;
    // The coast is where the ground passes sea level, so height over slope estimates the way to it.
    const slope = hypot(this.groundAt(x + SLOPE_STEP, y) - ground, this.groundAt(x, y + SLOPE_STEP) - ground);
    const coast = ground / clamp(slope / SLOPE_STEP, FLATTEST_COAST, steepest);
    return Math.max(Math.min(shore, ground > 0 ? Math.max(inland, coast) : coast), -SHORE_RANGE);
  }

  coverAt(x: number, y: number, wild = false): Cover {
    const { ground, height, shore, relief, rise } = this.at(x, y);
    const ruggedness = ramp(30, 220, relief) * ramp(0, 50, rise);
    return this.vegetation.coverAt(x, y, height, ground < 0 ? ground : shore, ruggedness, wild);
  }

  mayBePark(x: number, y: number): boolean {
    return this.vegetation.isPark(x, y);
  }

  private at(x: number, y: number): Probe {
    this.probe.measure(x + this.east, y + this.south);
    return this.probe;
  }

  private groundAt(x: number, y: number): number {
    this.beside.measureGround(x + this.east, y + this.south);
    return this.beside.ground;
  }

  /** High where the ground round a point is dry and level, and a little higher with water a walk away. */
  private comfort(x: number, y: number, least: number): number {
    const level = this.heightAt(x, y);
    let comfort = 0;
    for (const [n, [dx, dy]] of COMPASS.entries()) {
      const [px, py] = [x + HOME * dx, y + HOME * dy];
      comfort += Math.min(this.shoreAt(px, py), HOME / 2) - Math.abs(this.heightAt(px, py) - level);
      if (comfort + ((COMPASS.length - 1 - n) * HOME) / 2 + WATER_BONUS < least) return -Infinity;
    }
    const isByWater = COMPASS.some(([dx, dy]) => this.shoreAt(x + WALK * dx, y + WALK * dy) < SHORE_RANGE);
    return comfort + (isByWater ? WATER_BONUS : 0);
  }
}

/** Metres to the sea, at least, from a valley floor at some height. */
const leastWayToSea = (floor: number, relief: number) => floor / (STEEPEST_COAST + FLOOR_SLOPE_PER_RELIEF * relief);

/** High on a plain that has both low ground and high ground in view. */
function appeal(upliftAt: (x: number, y: number) => Uplift, x: number, y: number, least: number): number {
  let plain = 0;
  let [lowest, roughest] = [Infinity, -Infinity];
  for (const radius of [SPOT_SEARCH, VIEW]) {
    [lowest, roughest] = [Infinity, -Infinity];
    for (const [dx, dy] of COMPASS) {
      const { level, relief } = upliftAt(x + radius * dx, y + radius * dy);
      lowest = Math.min(lowest, level);
      roughest = Math.max(roughest, relief);
      if (radius === SPOT_SEARCH) plain = 4 * ramp(-10, 10, lowest) - roughest / 70;
      if (plain + 3 < least) return -Infinity;
    }
  }
  return plain + 1.5 * ramp(50, -20, lowest) + 1.5 * ramp(100, 400, roughest);
}

/** The highest-scoring of some whole-numbered points in a square. A score may give up once it cannot reach `least`. */
function bestOf(
  seed: number,
  [middleX, middleY]: [number, number],
  side: number,
  tries: number,
  score: (x: number, y: number, least: number) => number,
): [number, number] {
  let best: [number, number] = [middleX, middleY];
  let highest = -Infinity;
  for (let n = 0; n < tries; n++) {
    const x = middleX + Math.round(side * (chanceAt(seed, n, 0) - 0.5));
    const y = middleY + Math.round(side * (chanceAt(seed, n, 1) - 0.5));
    const value = score(x, y, highest - ROUNDING);
    if (value > highest) [best, highest] = [[x, y], value];
  }
  return best;
}
