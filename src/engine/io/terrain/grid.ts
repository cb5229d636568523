import { InputError } from '../../core/basics/errors.js';
import { cos, DEGREE } from '../../core/geometry/math.js';
import { LONGEST_SIDE, type HeightMap } from '../../core/recipe/land.js';

/** On a sphere of the earth's mean radius. */
const METRES_PER_DEGREE = 111_195;

export type Placement = NonNullable<HeightMap['source']>;

/** Heights as a file holds them. */
export interface Grid {
  columns: number;
  rows: number;
  /** Metres, row by row from the north-west; NaN where there is no data. */
  heights: Float32Array;
  placement?: Placement;
}

export function checkGridSize(columns: number, rows: number): void {
  if ([columns, rows].every((cells) => Number.isInteger(cells) && cells >= 2 && cells <= LONGEST_SIDE)) return;
  throw new InputError(`it has ${columns} by ${rows} cells, and each side must have from 2 to ${LONGEST_SIDE}.`);
}

/** Metres east and north for each unit of a placement. Degrees are scaled as at its middle, so cells stay alike. */
export function metresPerUnit({ units, bounds: [, south, , north] }: Placement): [number, number] {
  if (units === 'metres') return [1, 1];
  return [METRES_PER_DEGREE * cos(((south + north) / 2) * DEGREE), METRES_PER_DEGREE];
}
