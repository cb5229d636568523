import { hypot } from '../../core/geometry/math.js';
import { ramp } from '../../core/geometry/noise.js';
import { createCommons } from './commons.js';
import { Vegetation } from './cover.js';
import type { Land } from './land.js';
import { ShoreField, type Waters } from './shore-field.js';

/** Metres over which the slope that decides between field and forest is measured. */
const SLOPE_STEP = 60;
/** The slopes between which ground becomes too steep to plough. */
const PLOUGHED_SLOPE = 0.04;
const WOODED_SLOPE = 0.25;

export interface Terrain extends Waters {
  heightAt(x: number, y: number): number;
}

/** Completes height and water that come from outside with distances to the shore and seeded vegetation. */
export function givenLand(terrain: Terrain, shoreStep: number, seed: number): Land {
  const shores = new ShoreField(terrain, shoreStep);
  const vegetation = new Vegetation(seed);
  return {
    heightAt: (x, y) => terrain.heightAt(x, y),
    shoreAt: (x, y) => shores.shoreAt(x, y),
    mayBePark: (x, y) => vegetation.isPark(x, y),
    isCommon: createCommons(seed),
    coverAt(x, y, wild = false) {
      const height = terrain.heightAt(x, y);
      const rise = hypot(terrain.heightAt(x + SLOPE_STEP, y) - height, terrain.heightAt(x, y + SLOPE_STEP) - height);
      const ruggedness = ramp(PLOUGHED_SLOPE, WOODED_SLOPE, rise / SLOPE_STEP);
      return vegetation.coverAt(x, y, height, shores.shoreAt(x, y), ruggedness, wild);
    },
  };
}
