import { boxOf, type Bbox } from '../core/geometry/box.js';
import { compareLines } from '../core/geometry/clip.js';
import { areaOf, middleOf } from '../core/geometry/convex.js';
import { essentialPoints } from '../core/geometry/polyline.js';
import { MOST_CORNERS, STYLE_STEPS, WIDEST_BUILDING, type Style } from '../core/style/style.js';
import type { Polygon } from './street-map.js';

/** Metres by which a wall may be straightened. Bays and porches would only be cut off as slivers. */
const TOLERANCE = 0.9;
/** Square metres. A smaller building, or a smaller courtyard, is left out. */
const SMALLEST = 20;

/** The example's buildings, as a style stores them. */
export function learnFootprints(buildings: readonly Polygon[], [minX, minY, maxX, maxY]: Bbox): Style['buildings'] {
  const kept: number[][][] = [];
  for (const polygon of buildings) {
    const [outline, ...holes] = polygon.map((ring) =>
      simplified(ring.map((value, i) => value - (i % 2 ? minY : minX))),
    );
    const { x, y } = middleOf(outline);
    const box = boxOf(outline);
    if (!isSizeable(outline) || !(x > 0 && y > 0 && x < maxX - minX && y < maxY - minY)) continue;
    if (Math.max(box.maxX - box.minX, box.maxY - box.minY) > WIDEST_BUILDING - 1) continue;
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
