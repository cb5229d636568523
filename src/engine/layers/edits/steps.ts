// An edit is made in steps, each small enough for one site. All that a step reads and changes follows from the recipe.
import { boxOf, padded, type Box } from '../../core/geometry/box.js';
import { lengthOf, lineThrough, partBetween, stationAt, type Polyline } from '../../core/geometry/polyline.js';
import type { Edit } from '../../core/recipe/edits.js';
import type { Land } from '../land/land.js';
import { BANK } from '../network/clearances.js';
import { checkTangles } from './tangles.js';

/** Metres of a drawn road in one step, and by which the end of one may slip along it to reach dry land. */
const LONGEST_STEP = 800;
const SLIP = 150;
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
  /** Metres along a drawn road at which it starts and ends. */
  readonly stretch?: readonly [number, number];
  /** It reads the streets that touch this box. */
  readonly sight: Box;
  /** It changes only streets that lie inside this one. */
  readonly bounds: Box;
}

/** The even stretches of a drawn road come before the odd ones, so that each rests on two others at most. */
export function stepsOf(edits: readonly Edit[]): Step[] {
  const steps = edits.flatMap((edit, index): Step[] => {
    const stepOn = (points: Polyline, pad: number, stretch?: [number, number]) => {
      const sight = boxOf(points, SURROUNDINGS + pad);
      return { index, edit, stretch, sight, bounds: padded(sight, OVERHANG) };
    };
    if (edit.kind !== 'draw')
      return [stepOn('at' in edit ? edit.at : [...edit.from, ...edit.to], edit.kind === 'move' ? 0 : FOLLOWED)];
    const line = lineThrough(edit.points);
    const length = lengthOf(line);
    const count = Math.ceil(length / LONGEST_STEP);
    const order = [...new Array(count).keys()].sort((a, b) => (a % 2) - (b % 2));
    return order.map((k) => {
      const [from, to] = [(k * length) / count, k + 1 === count ? length : ((k + 1) * length) / count];
      return stepOn(partBetween(line, Math.max(0, from - SLIP), Math.min(length, to + SLIP), 0), 0, [from, to]);
    });
  });
  checkTangles(steps);
  return steps;
}

/** A step's part of its drawn road. Where two steps would meet in water, they meet on the nearest bank. */
export function stretchOf(line: Polyline, stretch: readonly [number, number], land: Land): number[] {
  const [from, to] = stretch.map((metres) => {
    if (metres === 0 || metres === lengthOf(line)) return metres;
    for (let slip = 0; slip <= SLIP; slip += BANK / 2)
      for (const along of [metres - slip, metres + slip]) {
        const { x, y } = stationAt(line, along);
        if (land.shoreAt(x, y) >= BANK) return along;
      }
    return metres;
  });
  return partBetween(line, from, to, 0.5);
}
