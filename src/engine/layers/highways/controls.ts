import { boxOf, holdsPoint, meet, padded, type Box } from '../../core/geometry/box.js';
import { encloses } from '../../core/geometry/convex.js';
import { bell } from '../../core/geometry/math.js';
import type { Polyline } from '../../core/geometry/polyline.js';
import { gapSquared } from '../../core/geometry/segment.js';
import { LEVEL_NAMES, type Control } from '../../core/recipe/network.js';
import { HASTE } from './search.js';

/** Segments of a skeleton that share one bounding box. */
const RUN = 6;

/** A control cost: at its full value on a skeleton, or inside it if it is closed, and nothing `radius` metres away. */
export class Primitive {
  readonly box: Box;
  private readonly line: Polyline;
  private readonly runs: Box[] = [];

  constructor(
    skeleton: Polyline,
    private readonly radius: number,
    readonly cost: number,
    private readonly isArea = false,
  ) {
    this.line = isArea || skeleton.length === 2 ? [...skeleton, skeleton[0], skeleton[1]] : skeleton;
    this.box = padded(boxOf(skeleton), radius);
    for (let i = 0; i < this.line.length - 2; i += 2 * RUN)
      this.runs.push(padded(boxOf(this.line.slice(i, i + 2 * RUN + 2)), radius));
  }

  costAt(x: number, y: number): number {
    if (!holdsPoint(this.box, x, y)) return 0;
    if (this.isArea && encloses(this.line, x, y)) return this.cost;
    const { line, runs } = this;
    let least = Infinity;
    for (let run = 0; run < runs.length; run++) {
      if (!holdsPoint(runs[run], x, y)) continue;
      const end = Math.min(line.length - 2, 2 * RUN * (run + 1));
      for (let i = 2 * RUN * run; i < end; i += 2)
        least = Math.min(least, gapSquared(x, y, line[i], line[i + 1], line[i + 2], line[i + 3]));
    }
    return this.cost * bell(Math.sqrt(least) / this.radius);
  }
}

/** No control makes a metre cheaper than this. */
export const LEAST_RATE = 0.2;

/** What a search expects a metre to cost under a designer's controls: less, if any draws roads in. */
export const heuristicOf = (controls: readonly Primitive[]): number =>
  HASTE * controls.reduce((least, { cost }) => Math.min(least, Math.max(LEAST_RATE, 1 + cost)), 1);

export function controlCostAt(primitives: readonly Primitive[], x: number, y: number): number {
  let sum = 0;
  for (let i = 0; i < primitives.length; i++) sum += primitives[i].costAt(x, y);
  return sum;
}

/** The recipe's primitives for a level of road that reach a box. */
export type Controls = (level: number, box: Box) => Primitive[];

export function createControls(controls: readonly Control[]): Controls {
  const byLevel = LEVEL_NAMES.map((name) =>
    controls
      .filter(({ levels }) => levels.includes(name))
      .map(({ shape, points, radius, cost }) => new Primitive(points.flat(), radius, cost, shape === 'area')),
  );
  return (level, box) => byLevel[level].filter((primitive) => meet(primitive.box, box));
}
