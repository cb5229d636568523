// A step works on what the earlier ones near it have left, so a chunk waits for a whole chain of them.

import { InputError } from '../../core/basics/errors.js';
import { latticeKey } from '../../core/basics/memo.js';
import { meet, type Box } from '../../core/geometry/box.js';
import { squares } from '../../runtime/cells.js';

/** The most steps in a recipe. Of those that one rests on: the most, and the square kilometres that they may touch. */
const MOST_STEPS = 4000;
const TANGLE = { steps: 1000, ground: 100 };
const KILOMETRES = squares(1000);

/** Refuses edits that would keep a chunk waiting for more than a few seconds. */
export function checkTangles(steps: readonly { index: number; sight: Box; bounds: Box }[]): void {
  if (steps.length > MOST_STEPS)
    throw new InputError(
      `Bad recipe: edits must come to at most ${MOST_STEPS} steps, one for each edit or 800 m of drawn road, not ${steps.length}.`,
    );
  // Each is a set of bits: for the steps that a step rests on, and for the squares that those touch.
  const earlier: bigint[] = [];
  const ground: bigint[] = [];
  const bits = new Map<number, bigint>();
  steps.forEach(({ index, sight }, i) => {
    [earlier[i], ground[i]] = [1n << BigInt(i), 0n];
    for (const cell of KILOMETRES.cellsIn(sight)) {
      const key = latticeKey(cell.i, cell.j);
      ground[i] |= bits.get(key) ?? bits.set(key, 1n << BigInt(bits.size)).get(key)!;
    }
    for (let k = i - 1; k >= 0; k--)
      if (meet(steps[k].bounds, sight)) [earlier[i], ground[i]] = [earlier[i] | earlier[k], ground[i] | ground[k]];
    if (countOf(earlier[i]) > TANGLE.steps || countOf(ground[i]) > TANGLE.ground)
      throw new InputError(
        `Bad recipe: edits[${index}] rests on a chain of overlapping edits that has over ${TANGLE.steps} steps or ` +
          `covers over ${TANGLE.ground} km². Use fewer edits there, or shape the streets with guidelines.`,
      );
  });
}

const countOf = (bits: bigint): number => bits.toString(2).replaceAll('0', '').length;
