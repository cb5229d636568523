import { hypot } from '../../core/geometry/math.js';
import type { Point } from '../../core/geometry/segment.js';

/** Indices into two lines that are coupled with each other. */
export type Couple = readonly [number, number];

/**
 * The longest parts of two lines, running the same way, whose discrete Fréchet distance is at most `leash`: the couples
 * of a walk along both that never goes back and never stretches the leash. Length is counted in points of `a`, and of
 * equal walks the closest is taken. Empty if the lines never come so near.
 */
export function longestCoupling(a: readonly Point[], b: readonly Point[], leash: number): Couple[] {
  const bx = b.map(({ x }) => x);
  const by = b.map(({ y }) => y);
  let best: Step | undefined;
  /** For each point of `b`, the last step that was coupled with it. */
  const latest = new Array<Step | undefined>(b.length).fill(undefined);
  for (let i = 0; i < a.length; i++) {
    const { x, y } = a[i];
    let diagonal: Step | undefined;
    let beside: Step | undefined;
    for (let j = 0; j < b.length; j++) {
      const above = latest[j];
      const gap = Math.abs(x - bx[j]) > leash || Math.abs(y - by[j]) > leash ? Infinity : hypot(x - bx[j], y - by[j]);
      let step: Step | undefined;
      if (gap <= leash) {
        let before = better(better(above, diagonal), beside);
        if (before?.first === i) before = undefined;
        step = { i, j, first: before?.first ?? i, gaps: (before?.gaps ?? 0) + gap, before };
        if (!best || reach(step) > reach(best) || (reach(step) === reach(best) && step.gaps < best.gaps)) best = step;
      }
      diagonal = above;
      beside = latest[j] = step;
    }
  }
  const couples: Couple[] = [];
  for (let step = best; step; step = step.before) couples.push([step.i, step.j]);
  return couples.reverse();
}

/** The last couple of a walk that began at point `first` of `a`, with the sum of its gaps. */
interface Step {
  readonly i: number;
  readonly j: number;
  readonly first: number;
  readonly gaps: number;
  readonly before: Step | undefined;
}

const reach = (step: Step) => step.i - step.first;

const better = (one: Step | undefined, other: Step | undefined) =>
  other && (!one || other.first < one.first || (other.first === one.first && other.gaps < one.gaps)) ? other : one;
