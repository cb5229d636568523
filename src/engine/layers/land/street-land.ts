// The land as streets ask about it. Most of a town is dry and even, and one look at every 200 m shows that.

import { LatticeCache } from '../../core/geometry/lattice-cache.js';
import { hypot } from '../../core/geometry/math.js';
import { Cover, type Land } from './land.js';

/** Metres between the points that are looked at, and how many are remembered each way. */
const STEP = 200;
const REMEMBERED = 64;
export const STREET_LAND_REACH = STEP;
/** Metres from a shore within which the distance is exact. */
const NEAR_SHORE = 130;
/** A distance to the shore is an estimate, and may change by this much in a metre. */
const STEEPEST_SHORE = 1.3;
/** Metres between the highest and lowest corner of a square that is even. */
const EVEN = 9;

export class StreetLand implements Land {
  private readonly shores = new LatticeCache(REMEMBERED, (i, j) => this.land.shoreAt(i * STEP, j * STEP));
  private readonly heights = new LatticeCache(REMEMBERED, (i, j) => this.land.heightAt(i * STEP, j * STEP));
  private readonly evenness = new LatticeCache(REMEMBERED, (i, j) => {
    const corners = [0, 1, 2, 3].map((n) => this.heights.get(i + (n & 1), j + (n >> 1)));
    return Math.max(...corners) - Math.min(...corners) < EVEN;
  });

  constructor(private readonly land: Land) {}

  heightAt(x: number, y: number): number {
    return this.land.heightAt(x, y);
  }

  /** Far inland, it gives less than the distance. */
  shoreAt(x: number, y: number): number {
    const i = Math.round(x / STEP) | 0;
    const j = Math.round(y / STEP) | 0;
    const least = this.shores.get(i, j) - STEEPEST_SHORE * hypot(x - i * STEP, y - j * STEP);
    return least >= NEAR_SHORE ? least : this.land.shoreAt(x, y);
  }

  /** It tells only parks from other ground. */
  coverAt(x: number, y: number): Cover {
    return this.land.mayBePark?.(x, y) !== false && this.land.coverAt(x, y) === Cover.Park ? Cover.Park : Cover.Open;
  }

  /** Whether a street that climbs evenly there is sure to stay near the ground. */
  isEven(x: number, y: number): boolean {
    return this.evenness.at(x / STEP, y / STEP);
  }
}
