// On the inside of a bend that is tighter than its offset, an offset line runs backwards and crosses itself: a fold.

import { firstCrossing, type Line } from '../../core/geometry/line.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import { between, towards } from '../../core/geometry/vector.js';

/** Metres between the places at which a folded line is tried. A sound stretch that is shorter may go with its folds. */
const SAMPLE_STEP = 0.25;
/** Metres by which a sound point may lie nearer to the centre line than its offset, from rounding. */
const ROUNDING = 1e-3;

interface Sample {
  point: Point;
  isVertex: boolean;
  /** Whether the line runs backwards on its way here. */
  isReversed: boolean;
}

/**
 * `moved` is `centre`, a stretch of `line`, with each point moved sideways by `offset`. This cuts out its folds, and
 * leaves a corner where each one crossed itself. The two ends stay. It returns `moved` itself if that has no fold.
 */
export function cutFolds(line: Line, centre: Point[], moved: Point[], offset: number): Point[] {
  const reversals = moved.map((point, i) => {
    if (i === 0) return false;
    const [ahead, own] = [towards(centre[i - 1], centre[i]), towards(moved[i - 1], point)];
    return ahead.x * own.x + ahead.y * own.y < 0;
  });
  if (!reversals.includes(true)) return moved;

  const samples = sample(moved, reversals);
  const last = samples.length - 1;
  const isClear = (point: Point) => line.nearest(point).distance >= Math.abs(offset) - ROUNDING;
  const isSound = (i: number) => !samples[i].isReversed && !samples[i + 1]?.isReversed && isClear(samples[i].point);
  const pointsOf = (from: number, to: number) => samples.slice(from, to + 1).map(({ point }) => point);
  const kept = [moved[0]];
  let done = 0;
  const keepUpTo = (end: number) => {
    while (done < end) if (samples[++done].isVertex) kept.push(samples[done].point);
  };
  // A fold reaches out from where the line runs backwards, for as long as that is too near the centre line.
  for (let i = 1; i <= last; i++) {
    if (!samples[i].isReversed) continue;
    const foldStart = i;
    let [before, foldEnd] = [i - 1, i];
    while (before > done && !isSound(before)) before--;
    for (; i < last && !isSound(i); i++) if (samples[i + 1].isReversed) foldEnd = i + 1;
    keepUpTo(before);
    const corner = firstCrossing(pointsOf(before, foldStart - 1), pointsOf(foldEnd, i));
    // A fold at an end is cut short before it crosses itself.
    kept.push(...(corner ? [corner] : [samples[before].point, samples[i].point]));
    if (samples[i].isVertex) kept.push(samples[i].point);
    done = i;
  }
  keepUpTo(last);
  return kept;
}

function sample(points: Point[], reversals: boolean[]): Sample[] {
  return points.flatMap((point, i) => {
    const steps = i === 0 ? 1 : Math.max(Math.ceil(distance(points[i - 1], point) / SAMPLE_STEP), 1);
    return Array.from({ length: steps }, (_, n) => {
      const isVertex = n === steps - 1;
      const place = isVertex ? point : between(points[i - 1], point, (n + 1) / steps);
      return { point: place, isVertex, isReversed: reversals[i] };
    });
  });
}
