import { boxOf } from '../../core/geometry/box.js';
import { atan2, hypot, square } from '../../core/geometry/math.js';
import { gapSquared, grainOf } from '../../core/geometry/segment.js';
import { marksNear } from '../../core/geometry/shape.js';
import type { Guideline } from '../../core/recipe/design.js';

/** Metres. Within about this distance, the pieces of a guideline count alike, which rounds its corners. */
const SOFTNESS = 120;

/** The heading in radians that is asked for at a point, up to quarter turns; undefined where none is. */
export type Guide = (x: number, y: number) => number | undefined;

export function guideOf(guidelines: readonly Guideline[]): Guide {
  const near = marksNear(
    guidelines.flatMap(({ points, reach }) =>
      points.slice(1).flatMap(([bx, by], i) => {
        const [ax, ay] = points[i];
        const length = hypot(bx - ax, by - ay);
        if (length === 0) return [];
        const grain = grainOf((bx - ax) / length, (by - ay) / length);
        return { ax, ay, bx, by, reach, grain, bounds: boxOf([ax, ay, bx, by], reach) };
      }),
    ),
  );
  return (x, y) => {
    let [cosine, sine, holds] = [0, 0, false];
    for (const { ax, ay, bx, by, reach, grain } of near(x, y)) {
      const gap = gapSquared(x, y, ax, ay, bx, by);
      if (gap > square(reach)) continue;
      const weight = 1 / square(square(1 + gap / square(SOFTNESS)));
      cosine += weight * grain[0];
      sine += weight * grain[1];
      holds = true;
    }
    return holds ? atan2(sine, cosine) / 4 : undefined;
  };
}
