import {
  DIVIDED,
  MOTORWAY,
  ONE_WAY,
  PROCEDURAL,
  RAMP,
  ROAD_KINDS,
  STEEPEST_GRADE,
  TERTIARY,
} from '../../core/basics/road.js';

/** The levels of the network, which are also the sizes of the settlements that they join. */
export const HIGHWAY = 0;
export const MAJOR = 1;
export const MINOR = 2;
export const LEVELS = [HIGHWAY, MAJOR, MINOR];

/** How one class of road is sought and built. Lengths are in metres. */
export interface Standard {
  readonly kind: number;
  readonly lanes: number;
  readonly flags: number;
  /** The steepest rise over run. A little under the class's limit, so that ramps can lie beside it on a bend. */
  readonly grade: number;
  /** Between the stations of the finished road. */
  readonly spacing: number;
  /** Between the nodes of the fine search, and the most between those of the coarse one. */
  readonly fineStep: number;
  readonly coarseStep: number;
  /** Each way along the road, over which it is smoothed. */
  readonly smoothing: number;
  /** The radius below which a bend is eased. */
  readonly tightest: number;
  /** The Fréchet distance within which it merges with a road like itself, if they keep company for long enough. */
  readonly leash: number;
  /** From its coarse route, within which all that is built for it lies. */
  readonly stray: number;
}

const PRIMARY = ROAD_KINDS.indexOf('primary');
const SECONDARY = ROAD_KINDS.indexOf('secondary');

export const MOTORWAY_STANDARD: Standard = {
  kind: MOTORWAY,
  lanes: 4,
  flags: PROCEDURAL | DIVIDED,
  grade: 0.85 * STEEPEST_GRADE[MOTORWAY],
  spacing: 32,
  fineStep: 180,
  coarseStep: 1536,
  smoothing: 1100,
  tightest: 500,
  leash: 700,
  stray: 900,
};
export const PRIMARY_STANDARD: Standard = {
  kind: PRIMARY,
  lanes: 2,
  flags: PROCEDURAL,
  grade: 0.95 * STEEPEST_GRADE[PRIMARY],
  spacing: 20,
  fineStep: 115,
  coarseStep: 768,
  smoothing: 280,
  tightest: 60,
  leash: 450,
  stray: 560,
};
export const SECONDARY_STANDARD: Standard = {
  ...PRIMARY_STANDARD,
  kind: SECONDARY,
  grade: 0.95 * STEEPEST_GRADE[SECONDARY],
  spacing: 16,
  fineStep: 92,
  coarseStep: 384,
  smoothing: 160,
  tightest: 28,
  leash: 400,
  stray: 500,
};
export const TERTIARY_STANDARD: Standard = {
  ...SECONDARY_STANDARD,
  kind: TERTIARY,
  grade: 0.95 * STEEPEST_GRADE[TERTIARY],
  smoothing: 140,
  tightest: 24,
};
export const RAMP_STANDARD: Standard = {
  ...MOTORWAY_STANDARD,
  lanes: 1,
  flags: PROCEDURAL | RAMP | ONE_WAY,
  grade: 0.995 * STEEPEST_GRADE[MOTORWAY],
  spacing: 16,
};
