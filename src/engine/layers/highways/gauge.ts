import { square } from '../../core/geometry/math.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import { between } from '../../core/geometry/vector.js';
import { SHORE_RANGE, type Land } from '../land/land.js';
import { SLOPE_RATE } from './search.js';

/** What a few samples tell of the straight line between two places. */
export interface Gauge {
  /** About what a road along it would cost. */
  readonly cost: number;
  /** Metres of it that are out of sight of land. */
  readonly openWater: number;
  /** Whether it is dry and gentle, so that a road will keep near it. */
  readonly isEasy: boolean;
}

/** Steps between samples from end to end, at least. */
const STEPS = 8;
/** What a level metre costs on average. */
export const USUAL_RATE = 1.4;
/** The share of a road's steepest grade up to which ground is gentle. Steps this long see only part of a slope. */
const GENTLE = 0.4;

export function gauge(land: Land, from: Point, to: Point, grade: number, longestStep: number): Gauge {
  const steps = Math.max(STEPS, Math.ceil(distance(from, to) / longestStep));
  const step = distance(from, to) / steps;
  let [cost, openWater, isEasy] = [0, 0, true];
  for (let k = 1, before = land.heightAt(from.x, from.y); k <= steps; k++) {
    const { x, y } = between(from, to, k / steps);
    const [shore, height] = [land.shoreAt(x, y), land.heightAt(x, y)];
    const steepness = Math.abs(height - before) / (step * grade);
    cost += step * (USUAL_RATE + SLOPE_RATE * square(steepness));
    if (shore <= -SHORE_RANGE) openWater += step;
    isEasy &&= steepness < GENTLE && shore > -SHORE_RANGE / 4;
    before = height;
  }
  return { cost, openWater, isEasy };
}
