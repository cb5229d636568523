import type { Box } from '../../core/geometry/box.js';

/** The largest first. */
export const SIZES = ['city', 'town', 'village'] as const;
export type Size = (typeof SIZES)[number];

export interface Settlement {
  readonly id: number;
  readonly name: string;
  readonly size: Size;
  /** Its centre, on dry land, in world metres. */
  readonly x: number;
  readonly y: number;
  /** Metres from the centre to the edge, on average. */
  readonly radius: number;
}

export interface Settlements {
  /** Those whose ground may touch a box, leaving out any smaller than `least`. */
  within(box: Box, least?: Size): Settlement[];
  /** Those whose centre lies within `reach` metres of a box. */
  centresNear(box: Box, reach: number, least: Size): Settlement[];
  /** The one whose centre is nearest. Generated settlements are sought for 128 km. */
  nearest(x: number, y: number): Settlement | undefined;
  /** Metres from its centre to its edge, along evenly spaced spokes. */
  outlineOf(settlement: Settlement): Float64Array;
  /**
   * How built up a point is: 0 in open country, rising smoothly from an outline to about 0.35 in the middle of a
   * village, 0.65 of a town and 1 of a city. Streets grow wherever it is above 0.
   */
  densityAt(x: number, y: number): number;
}
