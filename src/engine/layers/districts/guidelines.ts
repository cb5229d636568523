import { boxOf, meet, type Box } from '../../core/geometry/box.js';
import { atan2, hypot, square } from '../../core/geometry/math.js';
import { gapSquared, grainOf } from '../../core/geometry/segment.js';
import type { Guideline } from '../../core/recipe/design.js';

/** Metres. Within about this distance, the pieces of a guideline count alike, which rounds its corners. */
const SOFTNESS = 120;

/** The heading in radians that guidelines ask for at a point, up to quarter turns; undefined where none holds. */
export type Guide = (x: number, y: number) => number | undefined;

export const unguided: Guide = () => undefined;

/** The guidelines as they bear on a box. */
export function guideFor(box: Box, guidelines: readonly Guideline[]): Guide {
  const pieces = guidelines.flatMap(({ points, reach }) =>
    points.slice(1).flatMap(([bx, by], i) => {
      const [ax, ay] = points[i];
      const length = hypot(bx - ax, by - ay);
      if (length === 0 || !meet(box, boxOf([ax, ay, bx, by], reach))) return [];
      return [{ ax, ay, bx, by, reach, grain: grainOf((bx - ax) / length, (by - ay) / length) }];
    }),
  );
  if (!pieces.length) return unguided;
  return (x, y) => {
    let [cosine, sine, holds] = [0, 0, false];
    for (const { ax, ay, bx, by, reach, grain } of pieces) {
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
