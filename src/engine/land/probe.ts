// The seeded land at one point. The ground is the floor of the nearby valleys, plus sides that rise with the distance
// from them, plus spurs and bumps; near a river or lake it bends to meet the water.

import { clamp, mix } from '../geometry/math.js';
import { fold } from '../random.js';
import { SHORE_RANGE } from './land.js';
import { gullies, ramp, swell } from './noise.js';
import type { Reach } from './reach.js';
import { VALLEY_RANGE, type Valleys } from './valleys.js';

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

/** Measures the land at a point and holds the results, so that a measurement allocates nothing. */
export class Probe {
  /** Metres above sea level of the dry ground, as if there were no rivers and lakes; negative under the sea. */
  ground = NaN;
  /** Metres above sea level of the ground or the water. */
  height = NaN;
  /** Metres to the nearest shore of a river or lake; negative in it. */
  shore = NaN;
  /** Metres from valley floor to ridge hereabouts, and from valley floor to this point. */
  relief = NaN;
  rise = NaN;
  private waterLevel = NaN;
  private waterWeight = NaN;
  private readonly seeds: Int32Array;

  constructor(
    seed: number,
    private readonly valleys: Valleys,
  ) {
    this.seeds = Int32Array.from({ length: 7 }, (_, n) => fold(seed, n));
  }

  measure(x: number, y: number): void {
    const u = x + this.valleys.warp.east(x, y);
    const v = y + this.valleys.warp.south(x, y);
    const reaches = this.valleys.near(u, v);
    this.shore = SHORE_RANGE;
    this.waterLevel = this.waterWeight = 0;

    // Inverse-distance weights that reach zero at the range. Squared once more, they give a soft least distance.
    let weights = 0;
    let level = 0;
    let relief = 0;
    let sharpWeights = 0;
    let floor = 0;
    let upX = 0;
    let upY = 0;
    for (let n = 0; n < reaches.length; n++) {
      const reach = reaches[n];
      const t = clamp(((u - reach.x) * reach.dx + (v - reach.y) * reach.dy) * reach.overLengthSquared, 0, 1);
      const offX = u - reach.x - t * reach.dx;
      const offY = v - reach.y - t * reach.dy;
      const gap = offX * offX + offY * offY + ROUNDING * ROUNDING;
      if (gap >= VALLEY_RANGE * VALLEY_RANGE) continue;
      if (gap < reach.waterRangeSquared) this.meetWater(reach, t, offX * offX + offY * offY, x, y);
      const nearness = (VALLEY_RANGE * VALLEY_RANGE) / gap - 1;
      const weight = nearness * nearness;
      const sharp = weight * weight;
      weights += weight;
      level += weight * reach.levelAt(t);
      relief += weight * reach.reliefAt(t);
      floor += weight * reach.floorAt(t);
      sharpWeights += sharp;
      upX += weight * offX;
      upY += weight * offY;
    }
    const distance = VALLEY_RANGE / Math.sqrt(Math.sqrt(Math.sqrt(sharpWeights)) + 1);
    const side = Math.max(0, distance - ROUNDING - floor / weights) / SIDE_LENGTH;
    this.relief = relief / weights;
    this.rise = this.relief * this.shape(x, y, side, upX / (weights * distance), upY / (weights * distance));
    this.ground = level / weights + FREEBOARD + this.rise;
    this.height = Math.max(0, this.ground);
    if (this.waterWeight > 0)
      this.height = mix(this.waterLevel / this.waterWeight, this.height, bankProfile(this.shore));
  }

  /** Height over the valley floor as a share of the relief. (upX, upY) points uphill, and is short on a ridge. */
  private shape(x: number, y: number, side: number, upX: number, upY: number): number {
    if (side === 0) return 0;
    const { seeds } = this;
    const profile = (1.7 * side * side) / ((side + 0.16) * (1 + 0.45 * side));
    const peaks = swell(seeds[0], x / PEAK_LENGTH, y / PEAK_LENGTH);
    const bumps = swell(seeds[1], x / BUMP_LENGTH, y / BUMP_LENGTH);
    const offFloor = profile / (profile + 0.25);
    // Bumps are a tenth of the relief, and a few metres even in a plain.
    let shape = profile * (0.9 + 0.55 * peaks) + (0.1 + 3 / (this.relief + 10)) * offFloor * bumps;
    if (this.relief > SMOOTH_RELIEF) {
      const spurs = gullies(seeds[2], x / SPUR_LENGTH, y / SPUR_LENGTH, 1.2 * upX, 1.2 * upY);
      const rills = gullies(seeds[3], x / GULLY_LENGTH, y / GULLY_LENGTH, 1.2 * upX, 1.2 * upY);
      const crags = swell(seeds[6], x / CRAG_LENGTH, y / CRAG_LENGTH);
      shape += offFloor * ramp(SMOOTH_RELIEF, CUT_RELIEF, this.relief) * (0.12 * spurs + 0.02 * rills + 0.02 * crags);
    }
    return shape;
  }

  private meetWater(reach: Reach, t: number, offAxisSquared: number, x: number, y: number): void {
    let shore = SHORE_RANGE;
    if (reach.hasRiver) {
      const halfWidth = reach.widthAt(t) / 2;
      const limit = Math.max(this.shore, BANK) + halfWidth + 1;
      shore = reach.channel.distanceTo(x, y, limit) - halfWidth;
    }
    if (reach.hasLake) {
      const bays =
        swell(this.seeds[4], x / BAY_LENGTH, y / BAY_LENGTH) +
        0.3 * swell(this.seeds[5], (3 * x) / BAY_LENGTH, (3 * y) / BAY_LENGTH);
      shore = Math.min(shore, LAKE_CAUTION * reach.lakeShore(t, Math.sqrt(offAxisSquared), bays));
    }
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
