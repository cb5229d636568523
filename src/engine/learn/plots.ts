// How the example's ground is divided and built on. Maps have no lots, so a lot is taken to be the stretch of street
// from one house to the next, as deep as half the way to the street behind.

import { PAVEMENT_METRES, roadWidth } from '../core/basics/road.js';
import { BoxGrid } from '../core/geometry/box-grid.js';
import { boxOf, type Bbox, type Box } from '../core/geometry/box.js';
import { areaOf, middleOf } from '../core/geometry/convex.js';
import { clamp, hypot } from '../core/geometry/math.js';
import { lengthOf } from '../core/geometry/polyline.js';
import { gapSquared, nearestFraction } from '../core/geometry/segment.js';
import type { Plots } from '../core/style/style.js';
import type { LearnedRoad } from './roads.js';
import type { Polygon } from './street-map.js';

/** Metres from a centre line within which a building is on that street's lots. */
const FARTHEST = 55;
/** Metres: the depth of a lot, at least and at most, and the widest that is not a gap in the map. */
const DEPTHS = [12, 44] as const;
const WIDEST_LOT = 70;
/** Square metres below which a building is a shed or a garage, and has no lot of its own. */
const SMALLEST_HOUSE = 45;
/** The share of the narrower one's width by which a building must hide another from the street to share its lot. */
const HIDDEN = 0.5;
/** With fewer lots, or less of the frontage in lots, only some buildings were mapped, and seldom the typical ones. */
const FEWEST_LOTS = 100;
const LEAST_FRONTAGE = 0.2;

interface Segment {
  readonly bounds: Box;
  readonly line: readonly [number, number, number, number];
  readonly road: number;
  /** Metres along its road at which it starts. */
  readonly start: number;
}

/** A building as its street sees it. */
interface Frontage {
  readonly area: number;
  readonly along: number;
  readonly width: number;
  readonly setback: number;
}

export function learnPlots(
  roads: readonly LearnedRoad[],
  buildings: readonly Polygon[],
  window: Bbox,
  gap: number,
): Plots | undefined {
  if (buildings.length < FEWEST_LOTS) return undefined;
  const [minX, minY, maxX, maxY] = window;
  const grid = new BoxGrid({ minX: 0, minY: 0, maxX: maxX - minX, maxY: maxY - minY }, roads.flatMap(segmentsOf));
  const sides: Frontage[][] = Array.from({ length: 2 * roads.length }, () => []);
  for (const [outline, ...holes] of buildings) {
    const corners = outline.slice(0, -2).map((value, i) => value - (i % 2 ? minY : minX));
    const area = holes.reduce((left, hole) => left - Math.abs(areaOf(hole)), Math.abs(areaOf(corners)));
    const seen = seenFromStreet(corners, grid, roads);
    if (seen) sides[seen.side].push({ ...seen, area });
  }

  const depth = clamp(gap / 2 - roadWidth(2, 0) / 2 - PAVEMENT_METRES, ...DEPTHS);
  const lots = sides.flatMap((side) => lotsOf(side, depth));
  const frontage = 2 * roads.reduce((sum, { points }) => sum + lengthOf(points), 0);
  const known = lots.reduce((sum, { lotWidth }) => sum + lotWidth, 0);
  if (lots.length < FEWEST_LOTS || known < LEAST_FRONTAGE * frontage) return undefined;
  const median = (key: keyof Plots, steps: number) =>
    Math.round(steps * lots.map((lot) => lot[key]).sort((a, b) => a - b)[lots.length >> 1]) / steps;
  return { lotWidth: median('lotWidth', 10), setback: median('setback', 10), coverage: median('coverage', 100) };
}

function segmentsOf({ points }: LearnedRoad, road: number): Segment[] {
  const segments: Segment[] = [];
  for (let i = 2, start = 0; i < points.length; i += 2) {
    const line = [points[i - 2], points[i - 1], points[i], points[i + 1]] as const;
    segments.push({ bounds: boxOf(line, FARTHEST), line, road, start });
    start += lengthOf(line);
  }
  return segments;
}

function seenFromStreet(corners: readonly number[], grid: BoxGrid<Segment>, roads: readonly LearnedRoad[]) {
  const { x, y } = middleOf(corners);
  let [nearest, least]: [Segment | undefined, number] = [undefined, FARTHEST * FARTHEST];
  for (const segment of grid.near(boxOf([x, y]))) {
    const gap = gapSquared(x, y, ...segment.line);
    if (gap < least) [nearest, least] = [segment, gap];
  }
  if (!nearest) return undefined;
  const { line, road, start } = nearest;
  const length = hypot(line[2] - line[0], line[3] - line[1]);
  const [dx, dy] = [(line[2] - line[0]) / length, (line[3] - line[1]) / length];
  const hand = (y - line[1]) * dx - (x - line[0]) * dy > 0 ? 1 : -1;
  // In the street's frame: x along it, y away from it.
  const seen = boxOf(
    corners.map((_, i) => {
      const [u, v] = [corners[i & ~1] - line[0], corners[i | 1] - line[1]];
      return i % 2 ? hand * (v * dx - u * dy) : u * dx + v * dy;
    }),
  );
  return {
    side: 2 * road + Number(hand > 0),
    along: start + nearestFraction(x, y, ...line) * length,
    width: seen.maxX - seen.minX,
    setback: Math.max(0, seen.minY - roadWidth(roads[road].lanes, roads[road].flags) / 2 - PAVEMENT_METRES),
  };
}

/** One for each house on a side of a street. A house with no neighbour has as much room beside it as before it. */
function lotsOf(buildings: Frontage[], depth: number): Plots[] {
  const houses: Frontage[] = [];
  for (const one of buildings.sort((a, b) => a.setback - b.setback || a.along - b.along)) {
    const hides = (other: Frontage) =>
      (one.width + other.width) / 2 - Math.abs(one.along - other.along) > HIDDEN * Math.min(one.width, other.width);
    if (one.area >= SMALLEST_HOUSE && one.setback < depth && !houses.some(hides)) houses.push(one);
  }
  houses.sort((a, b) => a.along - b.along);
  return houses.flatMap(({ along, setback, width }, i) => {
    const neighbour = houses[i + 1] ?? houses[i - 1];
    const lotWidth = neighbour ? Math.abs(neighbour.along - along) : width + setback;
    if (lotWidth > WIDEST_LOT || lotWidth === 0) return [];
    const isOnLot = (one: Frontage) =>
      one.setback < depth && one.along >= along - lotWidth / 2 && one.along < along + lotWidth / 2;
    const roofs = buildings.filter(isOnLot).reduce((sum, { area }) => sum + area, 0);
    return [{ lotWidth, setback, coverage: Math.min(1, roofs / (lotWidth * depth)) }];
  });
}
