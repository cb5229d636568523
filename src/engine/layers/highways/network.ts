import type { Box } from '../../core/geometry/box.js';
import type { Way } from './way.js';

/** The ways that were laid together, and a number that names them. */
export interface Works {
  readonly hash: number;
  /** Shared by the works of one road from end to end, which it names. */
  readonly route: number;
  readonly ways: readonly Way[];
}

/**
 * The roads of one preset: at least all the works that touch a box, down to the level `least`. The works of one road
 * come in their order along it. With `isBare`, their interchanges may be left out.
 */
export type Network = (box: Box, least: number, isBare?: boolean) => Works[];
