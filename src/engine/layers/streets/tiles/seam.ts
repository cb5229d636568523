// How well two tiles meet along a side. A side's road ends are a flat list, in order along it, of three numbers each:
// metres from the side's middle, the road's size, and the sine of the angle at which it leans along the side.
import { ROAD_KINDS, type RoadKind } from '../../../core/basics/road.js';
import { square } from '../../../core/geometry/math.js';

export const END = 3;

const SIZES: Partial<Record<RoadKind, number>> = { trunk: 3, primary: 3, secondary: 2.7, tertiary: 2.3 };
export const sizeOf = (kind: number): number => SIZES[ROAD_KINDS[kind]] ?? 1;

/** Metres. Ends further apart than this are not one road. An end that meets none costs as if it were this far off. */
const WIDEST_MATCH = 48;
/** Metres of distance that a full lean counts for, and that a road of twice the size does. */
const LEAN_METRES = 45;
const SIZE_METRES = 30;

/**
 * The paper's cost: the squared distance between two ends, times the ratio of their sizes and times both sizes.
 * Ends that lean apart or differ in size cost a little even in one place. Each pair's indices are pushed to `pairs`.
 */
export const seamCost = (wanted: readonly number[], ends: readonly number[], pairs?: number[]): number =>
  costOfRun(wanted, 0, ends, 0, ends.length, pairs);

/** The same, for a run of a longer list whose metres count from `start`. */
export function costOfRun(
  wanted: readonly number[],
  start: number,
  ends: readonly number[],
  from: number,
  to: number,
  pairs?: number[],
): number {
  let cost = 0;
  let i = 0;
  let j = from;
  while (i < wanted.length && j < to) {
    const here = wanted[i] + start;
    const gap = Math.abs(here - ends[j]);
    const isWantedFirst = here < ends[j];
    const hasNearer = isWantedFirst
      ? wanted.length - i > to - j && Math.abs(wanted[i + END] + start - ends[j]) < gap
      : to - j > wanted.length - i && Math.abs(ends[j + END] - here) < gap;
    if (gap > WIDEST_MATCH || hasNearer) {
      cost += square(WIDEST_MATCH * (isWantedFirst ? wanted[i + 1] : ends[j + 1]));
      if (isWantedFirst) i += END;
      else j += END;
      continue;
    }
    const a = wanted[i + 1];
    const b = ends[j + 1];
    const ratio = a > b ? a / b : b / a;
    const squared = gap * gap + square(LEAN_METRES * (wanted[i + 2] - ends[j + 2])) + square(SIZE_METRES) * (ratio - 1);
    cost += squared * ratio * a * b;
    pairs?.push(i / END, (j - from) / END);
    i += END;
    j += END;
  }
  for (; i < wanted.length; i += END) cost += square(WIDEST_MATCH * wanted[i + 1]);
  for (; j < to; j += END) cost += square(WIDEST_MATCH * ends[j + 1]);
  return cost;
}

/** The same ends, as seen from the other side of the seam. */
export function mirrored(ends: readonly number[]): number[] {
  const other: number[] = [];
  for (let i = ends.length - END; i >= 0; i -= END) other.push(-ends[i], ends[i + 1], ends[i + 2]);
  return other;
}
