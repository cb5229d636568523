import type { Box } from '../../core/geometry/box.js';
import type { Way } from './way.js';

/** One road as it shows on a map of a whole region. */
export interface OverviewLine {
  /** x0, y0, x1, y1, ... in world metres, about 200 m apart. */
  readonly points: readonly number[];
  /** Index into ROAD_KINDS. */
  readonly kind: number;
  readonly toll: boolean;
}

/** The ways that were laid together, and a number that names them. */
export interface Works {
  readonly hash: number;
  /** Shared by the works of one road from end to end, which it names. */
  readonly route: number;
  readonly ways: readonly Way[];
}

/** The roads of one preset. */
export interface Network {
  /** At least all the works that touch a box. */
  worksIn(box: Box): Works[];
  /** Leaves out the levels smaller than `least`. */
  overview(box: Box, least: number): OverviewLine[];
}
