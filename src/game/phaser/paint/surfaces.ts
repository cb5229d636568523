import type { Corner, Junction, Taper } from './junctions.js';
import type { Point } from './line.js';
import { disc, fill, stroke, trace, type Pen } from './pen.js';
import type { Street } from './streets.js';

/** Metres by which a taper starts inside the wide street, so that no seam shows between the two. */
const OVERLAP = 1;

/**
 * Fills every street and junction out to `outset` metres beyond the kerb. Pavement, kerb and asphalt are this one
 * shape at shrinking outsets, which is why they merge wherever streets meet. A street with no colour is left out.
 */
export function paintSurface(
  pen: Pen,
  streets: Street[],
  junctions: Junction[],
  outset: number,
  colourOf: (street: Street) => string | undefined,
): void {
  for (const { at, arms, corners, tapers } of junctions) {
    const painted = arms.map((arm) => arm.street).filter(colourOf);
    if (painted.length === 0) continue;
    // The second widest, so that a wide street that ends on a narrow one does not bulge through it.
    const street = painted.sort((a, b) => b.half - a.half)[Math.min(1, painted.length - 1)];
    const colour = colourOf(street)!;
    disc(pen, at.x, at.y, street.half + outset, colour);
    for (const corner of corners)
      if (corner.between.every(colourOf) && corner.radius > outset) paintCorner(pen, corner, outset, colour);
    for (const taper of tapers)
      if (colourOf(taper.wide.street) && colourOf(taper.narrow.street)) fill(pen, taperOutline(taper, outset), colour);
  }
  for (const street of streets) {
    const colour = colourOf(street);
    if (colour) stroke(pen, [street.line.points], 2 * (street.half + outset), colour);
  }
}

function paintCorner(pen: Pen, { centre, radius, back }: Corner, outset: number, colour: string): void {
  const angleTo = ({ x, y }: Point) => Math.atan2(y - centre.y, x - centre.x);
  const start = angleTo(back[back.length - 1]);
  const turn = angleTo(back[0]) - start;
  const sweep = Math.atan2(Math.sin(turn), Math.cos(turn));
  pen.beginPath();
  trace(pen, back);
  pen.arc(centre.x, centre.y, radius - outset, start, start + sweep, sweep < 0);
  pen.fillStyle = colour;
  pen.fill();
}

function taperOutline({ wide, narrow, side, length }: Taper, outset: number): Point[] {
  const from = wide.street.half + outset;
  const to = narrow.street.half + outset;
  const steps = 8;
  const kerb = Array.from({ length: steps + 1 }, (_, step) => {
    const t = step / steps;
    return narrow.line.point(t * length, side * (from + (to - from) * t * t * (3 - 2 * t)));
  });
  return [
    wide.line.point(OVERLAP),
    wide.line.point(OVERLAP, -side * from),
    wide.line.point(0, -side * from),
    ...kerb,
    ...narrow.line.slice(0, length).reverse(),
  ];
}
