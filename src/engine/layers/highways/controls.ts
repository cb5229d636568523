import { boxOf, holdsPoint, meet, type Box } from '../../core/geometry/box.js';
import { bell } from '../../core/geometry/math.js';
import type { Polyline } from '../../core/geometry/polyline.js';
import { checkPile } from '../../core/geometry/shape.js';
import { Skeleton } from '../../core/geometry/skeleton.js';
import { LEVEL_NAMES, type Control } from '../../core/recipe/network.js';
import { HASTE } from './search.js';

/** A control cost: at its full value on a skeleton, or inside it if it is closed, and nothing `radius` metres away. */
export class Primitive {
  readonly bounds: Box;
  readonly skeleton: Skeleton;

  constructor(
    line: Polyline,
    private readonly radius: number,
    readonly cost: number,
    private readonly isArea = false,
  ) {
    this.skeleton = new Skeleton(isArea || line.length === 2 ? [...line, line[0], line[1]] : line);
    this.bounds = boxOf(line, radius);
  }

  costAt(x: number, y: number): number {
    if (!holdsPoint(this.bounds, x, y)) return 0;
    if (this.isArea && this.skeleton.encloses(x, y)) return this.cost;
    return this.cost * bell(this.skeleton.gapTo(x, y, this.radius) / this.radius);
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
  const primitives = controls.map(
    ({ shape, points, radius, cost }) => new Primitive(points.flat(), radius, cost, shape === 'area'),
  );
  checkPile(primitives, 'controls');
  const byLevel = LEVEL_NAMES.map((name) => primitives.filter((_, i) => controls[i].levels.includes(name)));
  return (level, box) => byLevel[level].filter(({ bounds }) => meet(bounds, box));
}
