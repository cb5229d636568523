// How built up the ground is, with what a designer has painted and placed.
import { noise } from '../../core/basics/random.js';
import { meet, padded, type Box } from '../../core/geometry/box.js';
import { mix } from '../../core/geometry/math.js';
import { ramp } from '../../core/geometry/noise.js';
import { checkPile, marksNear, Shape } from '../../core/geometry/shape.js';
import type { Design } from '../../core/recipe/design.js';
import type { Style } from '../../core/style/style.js';
import { outlineOf } from '../examples/placements.js';
import type { Settlements } from './settlement.js';

/** The least density under a map, that of a small town; and under a copy, the least at which no street is left out. */
const LEAST_DENSITY = { map: 0.45, copy: 0.25 };
/** Metres over which the town round a copy thins out to nothing. */
export const COPY_RIM = 400;
/** The share of a stroke's radius over which it sets in. */
const SOFT_EDGE = 0.6;
/** The share of a soft edge by which it is drawn in here and there, over so many metres. */
const RAGGED = { share: 0.5, length: 470 };

export interface Towns extends Settlements {
  /** Whether the town has no edge, so that the density is above 0 everywhere. */
  readonly isEndless: boolean;
  /** Whether the designer may have put town in a box, settlement or no. */
  isPaintedIn(box: Box): boolean;
}

export function withDensity(
  settlements: Settlements,
  recipe: Pick<Design, 'paint' | 'maps' | 'copies'> & Pick<Towns, 'isEndless'>,
  styles: readonly Style[],
  seed: number,
): Towns {
  const placed = (shape: Shape) => ({ shape, edge: shape.radius, amount: LEAST_DENSITY.map, isFloor: true });
  const marks = [
    ...recipe.maps.map((map) => placed(new Shape(outlineOf(map, styles[map.style]), map.rim, true))),
    ...recipe.copies.map(({ at, radius }) => ({
      ...placed(new Shape([at], radius + COPY_RIM, false)),
      edge: COPY_RIM,
      amount: LEAST_DENSITY.copy,
    })),
    ...recipe.paint.flatMap((stroke) => {
      if (stroke.kind !== 'density') return [];
      const { points, radius, filled, amount } = stroke;
      return { shape: new Shape(points, radius, filled), edge: SOFT_EDGE * radius, amount, isFloor: false };
    }),
  ].map((mark) => ({ ...mark, bounds: padded(mark.shape.bounds, 1) }));
  checkPile(
    marks.filter(({ isFloor }) => !isFloor).map(({ shape }) => shape),
    'paint',
  );
  const near = marksNear(marks);

  function densityAt(x: number, y: number): number {
    let density = settlements.densityAt(x, y);
    for (const { shape, edge, amount, isFloor } of near(x, y)) {
      const depth = shape.depthAt(x, y, 0, edge + 1);
      if (depth <= 0) continue;
      const start = (edge * RAGGED.share * (1 + noise(seed, x / RAGGED.length, y / RAGGED.length))) / 2;
      const weight = depth >= edge ? 1 : ramp(start, edge, depth);
      density = isFloor ? Math.max(density, weight * amount) : mix(density, amount, weight);
    }
    return density;
  }

  return {
    ...settlements,
    isEndless: recipe.isEndless,
    densityAt: marks.length ? densityAt : settlements.densityAt,
    isPaintedIn: (box) => marks.some(({ bounds }) => meet(bounds, box)),
  };
}
