// A chunk takes longer for each mark that reaches its ground. More in one place than any design needs are refused.
import { InputError } from '../basics/errors.js';
import { boxOf, type Box } from '../geometry/box.js';
import type { Pair } from '../geometry/segment.js';
import type { Design } from './design.js';
import { circleOf, type TensorDesign } from './tensor.js';

/** Metres along the side of the squares in which marks are counted, and their points. */
const SQUARE = { marks: 2000, points: 500 };
/** The points of a line that are counted together, and the most that a list of marks may hold. */
const RUN = 20;
const MOST_POINTS = 100_000;

/** A mark's points, the metres that it reaches from them, and whether every point counts wherever it does. */
type Mark = readonly [points: readonly Pair[], reach: number, isWhole?: boolean];

export function checkCrowding({ areas, guidelines, tensor }: Design & { tensor: TensorDesign }): void {
  check(
    'areas',
    60,
    4000,
    areas.map(({ points, blendWidth }) => [points, blendWidth / 2, true]),
  );
  check(
    'guidelines',
    60,
    1000,
    guidelines.map(({ points, reach, source }) => [points, reach, !!source]),
  );
  check(
    'tensor.elements',
    60,
    200,
    tensor.elements.map((one) => ['at' in one ? [one.at] : one.points, one.radius]),
  );
  check(
    'tensor.edits',
    60,
    20,
    tensor.edits.map(circleOf).map(({ x, y, radius }) => [[[x, y]], radius]),
  );
  check(
    'tensor.diagonals',
    30,
    60,
    tensor.diagonals.map(({ from, to }) => [[from, to], 0]),
  );
}

function check(field: string, mostMarks: number, mostPoints: number, marks: readonly Mark[]): void {
  if (marks.reduce((sum, [points]) => sum + points.length, 0) > MOST_POINTS)
    throw new InputError(`Bad recipe: ${field} must hold at most ${MOST_POINTS} points in all.`);
  function refuseOver(most: number, things: keyof typeof SQUARE, runs: readonly (readonly [Mark, number])[]): void {
    const boxes = runs.map(([[points, reach], count]) => ({
      ...boxOf(points.flat(), reach + SQUARE[things] / 2),
      count,
    }));
    const place = crowdedPlace(boxes, most);
    if (place)
      throw new InputError(
        `Bad recipe: ${field} has more than ${most} ${things} that reach the square of ${SQUARE[things]} m round ` +
          `${place.map(Math.round).join(', ')}. Use fewer there, or let them reach less far.`,
      );
  }
  refuseOver(
    mostMarks,
    'marks',
    marks.map((mark) => [mark, 1]),
  );
  refuseOver(
    mostPoints,
    'points',
    marks.flatMap(([points, reach, isWhole]) => {
      const run = isWhole ? points.length : RUN;
      return points.flatMap((_, k) =>
        k % run ? [] : [[[points.slice(k, k + run + 1), reach], Math.min(run, points.length - k)] as const],
      );
    }),
  );
}

/** A place that lies in boxes whose counts add up to more than `most`. If any does, one on a box's west side does. */
function crowdedPlace(boxes: readonly (Box & { count: number })[], most: number): Pair | undefined {
  for (const { minX, minY, maxY } of boxes) {
    const met = boxes.filter((box) => box.minX <= minX && box.maxX >= minX && box.minY <= maxY && box.maxY >= minY);
    const sides = met.flatMap((box) => [
      [box.minY, box.count],
      [box.maxY, -box.count],
    ]);
    let sum = 0;
    for (const [y, count] of sides.sort((a, b) => a[0] - b[0])) if ((sum += count) > most) return [minX, y];
  }
  return undefined;
}
