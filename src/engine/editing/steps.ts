// An edit is made in steps, each small enough for one site. All that a step reads and changes follows from the recipe.
import { boundsOf, padded, type Bounds } from '../geometry/box-grid.js';
import { cutEvenly, lengthOf } from '../geometry/polyline.js';
import type { Pair } from '../recipe/places.js';
import type { Edit } from './recipe-fields.js';

/** Metres of a drawn road in one step. */
const LONGEST_STEP = 800;
/** Metres that a street is traced, or followed to its junction, each way. */
export const FOLLOWED = 300;
/** Metres round a step's points, or round what it follows, within which it knows every junction. */
const SURROUNDINGS = 120;
/** Metres beyond those junctions that their streets may run. */
const OVERHANG = 160;

export interface Step {
  /** Its edit's place in the recipe. */
  readonly index: number;
  readonly edit: Edit;
  /** It reads the streets that touch this box. */
  readonly sight: Bounds;
  /** It changes only streets that lie inside this one. */
  readonly bounds: Bounds;
}

export const stepsOf = (edits: readonly Edit[]): Step[] =>
  edits.flatMap((whole, index) =>
    (whole.kind === 'draw' ? stretchesOf(whole.points).map((points) => ({ ...whole, points })) : [whole]).map(
      (edit) => {
        const points = edit.kind === 'draw' ? edit.points : 'at' in edit ? [edit.at] : [edit.from, edit.to];
        const follows = edit.kind !== 'draw' && edit.kind !== 'move';
        const sight = boundsOf(points.flat(), SURROUNDINGS + (follows ? FOLLOWED : 0));
        return { index, edit, sight, bounds: padded(sight, OVERHANG) };
      },
    ),
  );

function stretchesOf(points: readonly Pair[]): Pair[][] {
  const line = points.filter(([x, y], i) => i === 0 || x !== points[i - 1][0] || y !== points[i - 1][1]).flat();
  return cutEvenly(line, Math.ceil(lengthOf(line) / LONGEST_STEP)).map((stretch) =>
    Array.from({ length: stretch.length / 2 }, (_, i): Pair => [stretch[2 * i], stretch[2 * i + 1]]),
  );
}
