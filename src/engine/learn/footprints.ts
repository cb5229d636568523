import { areaOf, middleOf } from '../geometry/convex.js';
import { essentialPoints } from '../geometry/polyline.js';
import { compareLines } from '../maps/lines.js';
import type { Polygon } from '../maps/street-map.js';
import { MOST_CORNERS, STYLE_STEPS, WIDEST_BUILDING, type Style } from '../style/style.js';
import { boundsOf } from '../geometry/box-grid.js';
import type { Box } from './select.js';

/** Metres by which a wall may be straightened. Bays and porches would only be cut off as slivers. */
const TOLERANCE = 0.9;
/** Square metres. A smaller building, or a smaller courtyard, is left out. */
const SMALLEST = 20;

/** The example's buildings, as a style stores them. */
export function learnFootprints(buildings: readonly Polygon[], [west, north, east, south]: Box): Style['buildings'] {
  const kept: number[][][] = [];
  for (const polygon of buildings) {
    const [outline, ...holes] = polygon.map((ring) =>
      simplified(ring.map((value, i) => value - (i % 2 ? north : west))),
    );
    const { x, y } = middleOf(outline);
    const box = boundsOf(outline);
    if (!isSizeable(outline) || !(x > 0 && y > 0 && x < east - west && y < south - north)) continue;
    if (Math.max(box.east - box.west, box.south - box.north) > WIDEST_BUILDING - 1) continue;
    const rings = [outline, ...holes.filter(isSizeable)];
    if (rings.flat().length <= 2 * MOST_CORNERS) kept.push(rings.map(asOffsets));
  }
  return kept.sort((a, b) => compareLines(a[0], b[0]));
}

const isSizeable = (ring: readonly number[]) => ring.length >= 6 && Math.abs(areaOf(ring)) >= SMALLEST;

/** It starts at its most westerly corner, which is surely a true one, and no longer repeats that at its end. */
function simplified(closed: readonly number[]): number[] {
  let first = 0;
  for (let i = 2; i < closed.length - 2; i += 2) if (closed[i] < closed[first]) first = i;
  const ring = [...closed.slice(first, -2), ...closed.slice(0, first + 2)];
  return essentialPoints(ring, TOLERANCE)
    .slice(0, -1)
    .flatMap((i) => [ring[2 * i], ring[2 * i + 1]]);
}

function asOffsets(ring: readonly number[]): number[] {
  const steps = ring.map((metres) => Math.round(metres * STYLE_STEPS));
  return steps.map((value, i) => value - (steps[i - 2] ?? 0) + 0);
}
