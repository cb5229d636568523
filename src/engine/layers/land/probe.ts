// The seeded land at one point. The ground is the floor of the nearby valleys, plus sides that rise with the distance
// from them, plus spurs and bumps; near a river or lake it bends to meet the water.

import { fold } from '../../core/basics/random.js';
import { clamp, mix, square } from '../../core/geometry/math.js';
import { gullies, ramp, Swell } from '../../core/geometry/noise.js';
import { SHORE_RANGE } from './land.js';
import type { Reach } from './reach.js';
import { VALLEY_RANGE, type Basin, type Valleys } from './valleys.js';
import { STRETCH } from './warp.js';

/** Metres from the foot of a valley's side at which it has risen by about its relief. */
const SIDE_LENGTH = 1100;
/** Metres over which the bottom of a valley is rounded. */
const ROUNDING = 60;
/** Metres by which a valley's floor stands above its river. */
const FREEBOARD = 2;
/** Metres from a shore within which the ground bends to the water's level. */
const BANK = 130;
/** Metres over which peaks and passes, spurs, gullies, bumps, crags and a lake's bays follow each other. */
const PEAK_LENGTH = 2700;
const SPUR_LENGTH = 950;
const GULLY_LENGTH = 370;
const BUMP_LENGTH = 820;
const CRAG_LENGTH = 260;
const BAY_LENGTH = 560;
/** Metres of relief between which spurs and gullies appear. */
const SMOOTH_RELIEF = 30;
const CUT_RELIEF = 160;
/** The warp and the bays stretch distances to a lake. Scaled by this, they are seldom too long. */
const LAKE_CAUTION = 0.75;

/**
 * Measures the land at a point and holds the results, since callers ask several things of one point. The water and the
 * ground are measured apart, each when it is first needed.
 */
export class Probe {
  /** Metres above sea level of the dry ground, as if there were no rivers and lakes; negative under the sea. */
  ground = NaN;
  /** Metres above sea level of the ground or the water. */
  height = NaN;
  /** Metres to the nearest shore of a river or lake, or as far as one was sought; negative in it. */
  shore = NaN;
  /** Metres from valley floor to ridge hereabouts, and from valley floor to this point. */
  relief = NaN;
  rise = NaN;
  /** Where it stands, on the ground and on the valleys' lattice. */
  private x = NaN;
  private y = NaN;
  private u = NaN;
  private v = NaN;
  private basin!: Basin;
  /** What is known there: the metres within which water has been sought, and whether the ground is measured. */
  private sought = 0;
  private hasGround = false;
  private waterLevel = NaN;
  private waterWeight = NaN;
  private readonly peaks: Swell;
  private readonly bumps: Swell;
  private readonly crags: Swell;
  private readonly bays: Swell;
  private readonly coves: Swell;
  private readonly spurSeed: number;
  private readonly gullySeed: number;

  constructor(
    seed: number,
    private readonly valleys: Valleys,
  ) {
    const seeds = Array.from({ length: 7 }, (_, n) => fold(seed, n) | 0);
    [this.spurSeed, this.gullySeed] = [seeds[2], seeds[3]];
    this.peaks = new Swell(seeds[0], PEAK_LENGTH);
    this.bumps = new Swell(seeds[1], BUMP_LENGTH);
    this.bays = new Swell(seeds[4], BAY_LENGTH);
    this.coves = new Swell(seeds[5], BAY_LENGTH / 3);
    this.crags = new Swell(seeds[6], CRAG_LENGTH);
  }

  /** Sets every field, but seeks a shore only as near as it bends the ground. */
  measure(x: number, y: number): void {
    this.measureGround(x, y);
    this.measureShore(x, y, BANK);
    this.height = Math.max(0, this.ground);
    if (this.waterWeight > 0)
      this.height = mix(this.waterLevel / this.waterWeight, this.height, bankProfile(this.shore));
  }

  /** Moves to a point, and gives the valleys round it. */
  moveTo(x: number, y: number): Basin {
    if (x === this.x && y === this.y) return this.basin;
    const { valleys } = this;
    this.x = x;
    this.y = y;
    this.u = x + valleys.warp.east(x, y);
    this.v = y + valleys.warp.south(x, y);
    this.sought = 0;
    this.hasGround = false;
    return (this.basin = valleys.near(this.u, this.v));
  }

  /** Sets `shore`, for a range from BANK to SHORE_RANGE. */
  measureShore(x: number, y: number, range: number): void {
    const { waters } = this.moveTo(x, y);
    if (this.sought >= range) return;
    const { u, v } = this;
    this.shore = this.sought = range;
    this.waterLevel = this.waterWeight = 0;
    for (let n = 0; n < waters.length; n++) {
      const reach = waters[n];
      const t = reach.nearestTo(u, v);
      const gap = square(u - reach.x - t * reach.dx) + square(v - reach.y - t * reach.dy);
      if (gap < square(reach.waterExtent + range * STRETCH)) this.meetWater(reach, t, Math.sqrt(gap), x, y);
    }
  }

  /** Sets `ground`, `relief` and `rise`. */
  measureGround(x: number, y: number): void {
    const { reaches } = this.moveTo(x, y);
    if (this.hasGround) return;
    this.hasGround = true;
    const { u, v } = this;

    // Inverse-distance weights that reach zero at the range. Squared once more, they give a soft least distance.
    const rangeSquared = VALLEY_RANGE * VALLEY_RANGE;
    const roundingSquared = ROUNDING * ROUNDING;
    let weights = 0;
    let level = 0;
    let relief = 0;
    let sharpWeights = 0;
    let floor = 0;
    let upX = 0;
    let upY = 0;
    for (let n = 0; n < reaches.length; n++) {
      const reach = reaches[n];
      const t = reach.nearestTo(u, v);
      const offX = u - reach.x - t * reach.dx;
      const offY = v - reach.y - t * reach.dy;
      const gap = offX * offX + offY * offY + roundingSquared;
      if (gap >= rangeSquared) continue;
      const nearness = rangeSquared / gap - 1;
      const weight = nearness * nearness;
      const sharp = weight * weight;
      const eased = t * t * (3 - 2 * t);
      weights += weight;
      level += weight * reach.levelAt(t);
      relief += weight * (reach.headRelief + reach.reliefChange * eased);
      floor += weight * (reach.headFloor + reach.floorChange * eased);
      sharpWeights += sharp;
      upX += weight * offX;
      upY += weight * offY;
    }
    const distance = VALLEY_RANGE / Math.sqrt(Math.sqrt(Math.sqrt(sharpWeights)) + 1);
    const side = Math.max(0, distance - ROUNDING - floor / weights) / SIDE_LENGTH;
    this.relief = relief / weights;
    this.rise = this.relief * this.shape(x, y, side, upX / (weights * distance), upY / (weights * distance));
    this.ground = level / weights + FREEBOARD + this.rise;
  }

  /** Height over the valley floor as a share of the relief. (upX, upY) points uphill, and is short on a ridge. */
  private shape(x: number, y: number, side: number, upX: number, upY: number): number {
    if (side === 0) return 0;
    const profile = (1.7 * side * side) / ((side + 0.16) * (1 + 0.45 * side));
    const peaks = this.peaks.at(x, y);
    const bumps = this.bumps.at(x, y);
    const offFloor = profile / (profile + 0.25);
    // Bumps are a tenth of the relief, and a few metres even in a plain.
    let shape = profile * (0.9 + 0.55 * peaks) + (0.1 + 3 / (this.relief + 10)) * offFloor * bumps;
    if (this.relief > SMOOTH_RELIEF) {
      const spurs = gullies(this.spurSeed, x / SPUR_LENGTH, y / SPUR_LENGTH, 1.2 * upX, 1.2 * upY);
      const rills = gullies(this.gullySeed, x / GULLY_LENGTH, y / GULLY_LENGTH, 1.2 * upX, 1.2 * upY);
      const crags = this.crags.at(x, y);
      shape += offFloor * ramp(SMOOTH_RELIEF, CUT_RELIEF, this.relief) * (0.12 * spurs + 0.02 * rills + 0.02 * crags);
    }
    return shape;
  }

  private meetWater(reach: Reach, t: number, offAxis: number, x: number, y: number): void {
    let shore = SHORE_RANGE;
    if (reach.hasRiver) {
      const halfWidth = reach.widthAt(t) / 2;
      const limit = Math.max(this.shore, BANK) + halfWidth + 1;
      shore = reach.channel.distanceTo(x, y, limit) - halfWidth;
    }
    if (reach.hasLake) {
      const bays = this.bays.at(x, y) + 0.3 * this.coves.at(x, y);
      shore = Math.min(shore, LAKE_CAUTION * reach.lakeShore(t, offAxis, bays));
    }
    // The ground must not depend on how far water was sought, even where the warp stretches more than it should.
    if (offAxis >= reach.waterExtent + BANK * STRETCH) shore = Math.max(shore, BANK);
    if (shore < this.shore) this.shore = shore;
    if (shore >= BANK) return;
    const nearness = (BANK + 1) / (Math.max(0, shore) + 1) - 1;
    this.waterWeight += nearness * nearness;
    this.waterLevel += nearness * nearness * Math.max(0, reach.levelAt(t));
  }
}

/** From 0 at the water's edge to 1 at the top of the bank, steepest at the edge. */
function bankProfile(shore: number): number {
  const left = 1 - clamp(shore / BANK, 0, 1);
  return 1 - left * left;
}
