// Lines are flat: x0, y0, x1, y1, ...
import type { Bbox } from './box.js';

export const isClosed = (line: readonly number[]): boolean =>
  line.length >= 8 && line[0] === line[line.length - 2] && line[1] === line[line.length - 1];

export function compareLines(a: readonly number[], b: readonly number[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

/** The stretches of a line between the points that a file lacks, which are NaN. */
export function knownStretches(line: number[]): number[][] {
  const stretches: number[][] = [];
  for (let start = 0, i = 0; i <= line.length; i += 2) {
    if (i < line.length && !Number.isNaN(line[i])) continue;
    if (i - start >= 4) stretches.push(line.slice(start, i));
    start = i + 2;
  }
  return stretches;
}

/** The stretches of a line inside a rectangle, by Liang and Barsky's method. Points inside keep their exact values. */
export function clipLine(line: readonly number[], rectangle: Bbox): number[][] {
  const stretches: number[][] = [];
  let continues = false;
  for (let i = 2; i < line.length; i += 2) {
    let [enter, leave] = [0, 1];
    for (let axis = 0; axis < 2; axis++) {
      const from = line[i - 2 + axis];
      const step = line[i + axis] - from;
      const [low, high] = [rectangle[axis] - from, rectangle[axis + 2] - from];
      if (step !== 0) {
        enter = Math.max(enter, (step > 0 ? low : high) / step);
        leave = Math.min(leave, (step > 0 ? high : low) / step);
      } else if (low > 0 || high < 0) leave = -1;
    }
    const at = (t: number) => [0, 1].map((axis) => line[i - 2 + axis] * (1 - t) + line[i + axis] * t);
    if (enter < leave) {
      if (!continues) stretches.push(at(enter));
      stretches[stretches.length - 1].push(...at(leave));
    }
    continues = enter < leave && leave === 1;
  }
  return stretches;
}
