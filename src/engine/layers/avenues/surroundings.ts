import type { Box } from '../../core/geometry/box.js';
import type { Checkerboard } from '../../runtime/checkerboard.js';
import type { Districts } from '../districts/districts.js';
import type { Examples } from '../examples/layer.js';
import type { Land } from '../land/land.js';
import type { Street } from '../network/street.js';
import type { Towns } from '../settlements/painted-density.js';

/** What the avenues are laid out from. */
export interface Surroundings {
  readonly seed: number;
  readonly board: Checkerboard;
  readonly land: Land;
  readonly towns: Towns;
  /** Without their inlays, which may cut an avenue but do not move it. */
  readonly districts: Districts;
  readonly examples: Examples;
  /** Whether an avenue may be laid at a point. */
  isFree(x: number, y: number): boolean;
  highwaysIn(box: Box): Street[];
}
