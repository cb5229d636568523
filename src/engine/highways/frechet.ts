import { distance, type Point } from '../geometry/segment.js';

/** Indices into two lines that are coupled with each other. */
export type Couple = readonly [number, number];

/**
 * The longest parts of two lines, running the same way, whose discrete Fréchet distance is at most `leash`: the couples
 * of a walk along both that never goes back and never stretches the leash. Length is counted in points of `a`, and of
 * equal walks the closest is taken. Empty if the lines never come so near.
 */
export function longestCoupling(a: readonly Point[], b: readonly Point[], leash: number): Couple[] {
  interface Step {
    readonly couple: Couple;
    readonly first: number;
    readonly gaps: number;
    readonly before: Step | undefined;
  }
  const reach = (step: Step) => step.couple[0] - step.first;
  let best: Step | undefined;
  let above: (Step | undefined)[] = new Array(b.length);
  let row: (Step | undefined)[] = new Array(b.length);
  for (let i = 0; i < a.length; i++) {
    row.fill(undefined);
    for (let j = 0; j < b.length; j++) {
      if (Math.abs(a[i].x - b[j].x) > leash) continue;
      const gap = distance(a[i], b[j]);
      if (gap > leash) continue;
      let before = above[j];
      for (const other of j ? [above[j - 1], row[j - 1]] : [])
        if (
          other &&
          (!before || other.first < before.first || (other.first === before.first && other.gaps < before.gaps))
        )
          before = other;
      if (before?.first === i) before = undefined;
      const step: Step = { couple: [i, j], first: before?.first ?? i, gaps: (before?.gaps ?? 0) + gap, before };
      row[j] = step;
      if (!best || reach(step) > reach(best) || (reach(step) === reach(best) && step.gaps < best.gaps)) best = step;
    }
    [above, row] = [row, above];
  }
  const couples: Couple[] = [];
  for (let step = best; step; step = step.before) couples.push(step.couple);
  return couples.reverse();
}
