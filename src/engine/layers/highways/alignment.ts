import { cos } from '../../core/geometry/math.js';
import { Noise, ramp } from '../../core/geometry/noise.js';
import { lineOf, pointsOf, straightnessAt, type Polyline } from '../../core/geometry/polyline.js';
import type { Point } from '../../core/geometry/segment.js';
import { passThrough, resample, smooth, sweep } from '../../core/geometry/smoothing.js';
import { headingAt, nearestIndex, offset } from '../../core/geometry/vector.js';
import { Cover, SHORE_RANGE, type Land } from '../land/land.js';
import type { Context } from './context.js';
import { controlCostAt, heuristicOf, LEAST_RATE, type Primitive } from './controls.js';
import { Field, leastCostPath } from './search.js';
import type { Section } from './sections.js';
import type { Standard } from './standards.js';

/** How hard the fine search looks. */
export interface Effort {
  /** Steps that the road may lie to either side of its route. */
  readonly breadth: number;
  /** What a metre costs extra at twice the steepest grade. The dearer, the more hairpins. */
  readonly overSteep: number;
  /** Whether it spares the search on easy ground. */
  readonly mayWander?: boolean;
}

/** The cost of a right-angled turn: so many steps, and so many of the class's tightest radius. */
const TURN_STEPS = 0.6;
const TURN_TIGHTEST = 2;
/** Metres from water within which a metre costs up to so much extra, so that smoothing does not take it in. */
const BANK = 50;
const BANK_RATE = 2;
/** What a metre costs extra out of sight of land. */
const OPEN_WATER_RATE = 30;
/** Field boundaries and the like add up to twice this to a metre, and change over so many steps. */
const QUIRK_SWING = 0.4;
const QUIRK_STEPS = 6;
/** The first search of a section expects a metre to cost so many times as much, and so looks at fewer nodes. */
const HURRY = 1.5;
/** Ground is easy up to this share of the steepest grade. A road there strays up to so many steps from its route. */
const EASY_GRADE = 0.85;
const WANDER_STEPS = 1.3;
/** Rounds in which bends that are too tight are eased. */
const EASINGS = 24;

/**
 * The line of a road, with its stations evenly spaced. It is sought on a ribbon of nodes that bends with the route, so
 * that going straight on follows a curve, and no direction of a lattice shows.
 */
export function align(
  { land, seed, survey }: Context,
  { route: { link }, points, joints }: Section,
  pins: readonly Point[],
  { breadth, overSteep, mayWander }: Effort,
  controls: readonly Primitive[],
): number[] {
  const { standard } = link;
  const route = lineOf(points);
  const { fineStep, grade, spacing, smoothing } = standard;
  const spine = pointsOf(passThrough(smooth(resample(route, fineStep), 4), pins, 8));
  const headings = spine.map((_, i) => headingAt(spine, i));
  const pinned = pins.map((pin) => nearestIndex(spine, pin));
  const quirks = new Noise(~seed, QUIRK_STEPS * fineStep);
  const field = () =>
    new Field(spine.length, 2 * breadth + 1, (field, node, column, row) => {
      const right = (row - breadth) * fineStep;
      const x = (field.x[node] = spine[column].x - headings[column].y * right);
      const y = (field.y[node] = spine[column].y + headings[column].x * right);
      const shore = (field.shore[node] = land.shoreAt(x, y));
      field.height[node] = land.heightAt(x, y);
      const water = shore <= -SHORE_RANGE ? OPEN_WATER_RATE : BANK_RATE * Math.max(0, 1 - Math.max(0, shore) / BANK);
      const quirk = QUIRK_SWING * (1 + quirks.at(x, y));
      const rate = survey.groundRate(x, y) + water + quirk + controlCostAt(controls, x, y);
      field.rate[node] = right !== 0 && pinned.includes(column) ? Infinity : Math.max(LEAST_RATE, rate);
    });
  const start = breadth * spine.length;
  const terms = {
    grade,
    overSteep,
    turn: TURN_TIGHTEST * standard.tightest + TURN_STEPS * fineStep,
    heuristicRate: heuristicOf(controls) * (mayWander ? HURRY : 1) + QUIRK_SWING / 2,
  };
  const wander = mayWander && !pins.length && wanderAlong(land, spine, headings, quirks, standard, controls);
  const path = wander || (leastCostPath(field(), start, start + spine.length - 1, terms)?.line ?? route);
  const eased = easeBends(smooth(resample(path, spacing), smoothing / spacing), standard);
  const reach = (2 * smoothing) / spacing;
  return resample(meetJoints(passThrough(eased, pins, reach), joints, reach / 2, spacing), spacing);
}

/** A line that strays from a spine as field boundaries would make it, if the ground is so easy that no search is needed. */
function wanderAlong(
  land: Land,
  spine: readonly Point[],
  headings: readonly Point[],
  quirks: Noise,
  { fineStep, grade }: Standard,
  controls: readonly Primitive[],
): number[] | undefined {
  const last = spine.length - 1;
  const line: number[] = [];
  for (let i = 0, before = NaN; i <= last; i++) {
    const swing = WANDER_STEPS * fineStep * ramp(0, QUIRK_STEPS, Math.min(i, last - i));
    const { x, y } = offset(spine[i], headings[i], 0, swing * quirks.at(spine[i].x, spine[i].y));
    line.push(x, y);
    if (controlCostAt(controls, x, y)) return undefined;
    if (i % 2) continue;
    if (land.shoreAt(x, y) < fineStep || (land.mayBePark?.(x, y) !== false && land.coverAt(x, y) === Cover.Park))
      return undefined;
    const height = land.heightAt(x, y);
    if (Math.abs(height - before) > 2 * fineStep * EASY_GRADE * grade) return undefined;
    before = height;
  }
  return line;
}

/** Redraws up to `reach` points at each end that is a joint, so that the road passes it on the heading agreed there. */
function meetJoints(line: Polyline, [opening, closing]: Section['joints'], reach: number, spacing: number): number[] {
  const points = pointsOf(line);
  const end = points.length - 1;
  const lead = Math.floor(Math.min(reach, end / 3));
  const [first, last] = [opening ? lead : 0, closing ? end - lead : end];
  const head = opening ? sweep(points[0], opening, points[first], headingAt(points, first), spacing).slice(0, -2) : [];
  const tail = closing ? sweep(points[last], headingAt(points, last), points[end], closing, spacing).slice(2) : [];
  return head.concat(line.slice(2 * first, 2 * last + 2), tail);
}

/** Smooths a line further, but only round the bends that are tighter than its standard allows. */
function easeBends(line: Polyline, { spacing, tightest }: Standard): number[] {
  const sharpest = cos(spacing / tightest);
  const reach = Math.ceil(tightest / spacing) + 3;
  let eased = resample(line, spacing);
  for (let round = 0; round < EASINGS; round++) {
    const shares = new Float64Array(eased.length / 2);
    let isTight = false;
    for (let i = 1; i < shares.length - 1; i++) {
      if (straightnessAt(eased, i) >= sharpest) continue;
      isTight = true;
      for (let k = Math.max(0, i - 2 * reach); k <= Math.min(shares.length - 1, i + 2 * reach); k++)
        shares[k] = Math.max(shares[k], Math.min(1, 2 - Math.abs(k - i) / reach));
    }
    if (!isTight) break;
    const smoother = smooth(eased, reach);
    eased = resample(
      eased.map((value, i) => value + (smoother[i] - value) * shares[i >> 1]),
      spacing,
    );
  }
  return eased;
}
