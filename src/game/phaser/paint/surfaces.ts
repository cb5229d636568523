import type { Layout as Junction } from '../../../engine/query/roadway/kerbs.js';
import { hubOf, junctionOutlines } from '../../../engine/query/roadway/paving.js';
import { fill, stroke, type Pen } from './pen.js';
import type { Roadway } from './streets.js';

/**
 * Fills every street and junction out to `outset` metres beyond the kerb. Pavement, kerb and asphalt are this one
 * shape at shrinking outsets, which is why they merge wherever streets meet. A street with no colour is left out.
 */
export function paintSurface(
  pen: Pen,
  streets: Roadway[],
  junctions: Junction[],
  outset: number,
  colourOf: (street: Roadway) => string | undefined,
): void {
  const isPainted = (street: Roadway) => colourOf(street) !== undefined;
  for (const junction of junctions) {
    const hub = hubOf(junction, isPainted);
    if (hub) for (const outline of junctionOutlines(junction, outset, isPainted)) fill(pen, outline, colourOf(hub)!);
  }
  for (const street of streets) {
    const colour = colourOf(street);
    if (colour) stroke(pen, [street.line.points], 2 * (street.half + outset), colour);
  }
}
