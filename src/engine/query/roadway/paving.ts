import { PAVEMENT_METRES } from '../../core/basics/road.js';
import { cos, sin } from '../../core/geometry/math.js';
import { lineOf } from '../../core/geometry/polyline.js';
import type { Point } from '../../core/geometry/segment.js';
import { towards, turnBetween } from '../../core/geometry/vector.js';
import type { Corner, Layout, Taper } from './kerbs.js';
import { isDriven, type Roadway } from './roadway.js';

/** Metres by which a taper starts inside the wide street, so that no seam shows between the two. */
const OVERLAP = 1;
const TAPER_STEPS = 8;
/** Radians between the points of a curved kerb: within 2 cm of the circle at a radius of 7 m. */
const ARC_STEP = 0.15;

/** Ground that a junction adds to the strips of its roads. */
export interface Paving {
  /** Asphalt lies over pavement, whether that is a junction's or a road's. */
  readonly surface: 'asphalt' | 'pavement';
  readonly layer: number;
  /** x0, y0, x1, y1, ... in world metres: clockwise, not closed, and not always convex. */
  readonly outline: readonly number[];
}

/** A junction's pavement and then its asphalt, for each layer. */
export function pavingOf(layout: Layout): Paving[] {
  const layers = new Set(layout.arms.map(({ street }) => street.road.layer));
  const lowest = Math.min(...layers);
  return [...layers].flatMap((layer) => {
    const here = layout.arms.map(({ street }) => street).filter(({ road }) => road.layer === layer);
    // Where a road goes on in a lower layer, it ends square: that layer has the junction.
    if (here.length === 1 && layer > lowest) return [];
    const pave = (surface: Paving['surface'], outset: number, takes: (street: Roadway) => boolean) =>
      junctionOutlines(layout, outset, (street) => here.includes(street) && takes(street)).map((outline) => ({
        surface,
        layer,
        outline: lineOf(clockwise(outline)),
      }));
    return [
      ...pave('pavement', PAVEMENT_METRES, (street) => street.road.pavements || !isDriven(street)),
      ...pave('asphalt', 0, isDriven),
    ];
  });
}

/** The street that sets the size of a junction's round middle: the second widest, so that no wide one bulges through. */
export function hubOf({ arms }: Layout, takes: (street: Roadway) => boolean): Roadway | undefined {
  const streets = arms.map(({ street }) => street).filter(takes);
  return streets.sort((a, b) => b.half - a.half)[Math.min(1, streets.length - 1)];
}

/** The middle, corners and tapers among some of a junction's streets, out to `outset` metres beyond the kerb. */
export function junctionOutlines(layout: Layout, outset: number, takes: (street: Roadway) => boolean): Point[][] {
  const hub = hubOf(layout, takes);
  if (!hub) return [];
  const corners = layout.corners.filter(({ between, radius }) => between.every(takes) && radius > outset);
  const tapers = layout.tapers.filter(({ wide, narrow }) => takes(wide.street) && takes(narrow.street));
  return [
    arc(layout.at, { x: hub.half + outset, y: 0 }, 2 * Math.PI).slice(0, -1),
    ...corners.map((corner) => cornerOutline(corner, outset)),
    ...tapers.map((taper) => taperOutline(taper, outset)),
  ];
}

/** The tip of a spoke as it turns clockwise by `sweep` radians. */
function arc(centre: Point, spoke: Point, sweep: number): Point[] {
  const steps = Math.max(Math.ceil(Math.abs(sweep) / ARC_STEP), 1);
  const [c, s] = [cos(sweep / steps), sin(sweep / steps)];
  const points: Point[] = [];
  for (let { x, y } = spoke; points.length <= steps; [x, y] = [x * c - y * s, x * s + y * c])
    points.push({ x: centre.x + x, y: centre.y + y });
  return points;
}

function cornerOutline({ centre, radius, back }: Corner, outset: number): Point[] {
  const [first, last] = [towards(centre, back[back.length - 1]), towards(centre, back[0])];
  const scale = (radius - outset) / Math.sqrt(first.x * first.x + first.y * first.y);
  return [...back, ...arc(centre, { x: first.x * scale, y: first.y * scale }, turnBetween(first, last))];
}

function taperOutline({ wide, narrow, side, length }: Taper, outset: number): Point[] {
  const from = wide.street.half + outset;
  const to = narrow.street.half + outset;
  const kerb = Array.from({ length: TAPER_STEPS + 1 }, (_, step) => {
    const t = step / TAPER_STEPS;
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

function clockwise(outline: Point[]): Point[] {
  let area = 0;
  for (let i = 2; i < outline.length; i++) {
    const [a, b] = [towards(outline[0], outline[i - 1]), towards(outline[0], outline[i])];
    area += a.x * b.y - a.y * b.x;
  }
  return area < 0 ? outline.toReversed() : outline;
}
