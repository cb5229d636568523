// Stands an example's own buildings among the generated lots. Each gives way to the roads and to those that outrank it,
// as they were drawn and whether or not they stand, so that no building waits on another.

import { chanceAt } from '../../core/basics/random.js';
import { isArterial } from '../../core/basics/road.js';
import type { Block } from '../../core/chunk/fabric.js';
import { BoxGrid } from '../../core/geometry/box-grid.js';
import { boxOf, type Box } from '../../core/geometry/box.js';
import {
  areaOf,
  clip,
  clipBy,
  Cut,
  depthIn,
  encloses,
  extent,
  middleOf,
  nears,
  overlap,
  within,
  type Polygon,
} from '../../core/geometry/convex.js';
import { clamp, hypot, mix, square } from '../../core/geometry/math.js';
import { gapToLineSquared } from '../../core/geometry/polyline.js';
import { nearestFraction } from '../../core/geometry/segment.js';
import type { Relief } from '../earthworks/relief.js';
import { Cover } from '../land/land.js';
import type { Corridor } from '../lots/corridors.js';
import { isDry, type Plot } from '../lots/plots.js';
import { Ground, PARTY_WALL, type Structure } from './ground.js';

/** Metres. No piece is wider, whichever way it is measured. */
export const WIDEST_FOOTPRINT = 56;
/** Metres from a building's middle within which it must find a lot, to take its address from. */
export const FARTHEST_LOT = 40;
/** The share of a building that must be left for it to stand; and of one that belongs to the next tile. */
const LEAST_LEFT = { own: 0.4, straddling: 0.9 };

/** A convex piece of a real building, in the world. */
export interface Footprint {
  readonly polygon: Polygon;
  readonly bounds: Box;
  /** Hashes of the whole building, and of this piece. */
  readonly building: number;
  readonly hash: number;
  /** Square metres of the whole building. */
  readonly area: number;
  /** Whether its middle lies beyond the tile that brought it. */
  readonly straddles: boolean;
}

export interface Surroundings {
  readonly area: Box;
  readonly land: Relief;
  readonly corridors: BoxGrid<Corridor>;
  readonly blocks: readonly Block[];
}

const byRank = (a: Footprint, b: Footprint) =>
  Number(a.straddles) - Number(b.straddles) || a.building - b.building || a.hash - b.hash;

/** What is left of the footprints that are `wanted`, if enough is. */
export function settleFootprints(
  all: readonly Footprint[],
  wanted: (footprint: Footprint) => boolean,
  around: Surroundings,
): Footprint[] {
  const ranked = all.toSorted(byRank);
  const rivals = new BoxGrid(around.area, ranked);
  const open = around.blocks.filter(({ kind }) => kind !== 'built');
  return ranked.filter(wanted).flatMap((footprint) => {
    let polygon = within(footprint.polygon, footprint.polygon, PARTY_WALL);
    for (const corridor of around.corridors.near(footprint.bounds))
      if (polygon.length && nears(polygon, corridor.segment, corridor.radius)) polygon = besideRoad(polygon, corridor);
    for (const rival of rivals.near(footprint.bounds)) {
      if (rival === footprint || !polygon.length) break;
      if (overlap(polygon, rival.polygon, -PARTY_WALL / 2)) polygon = besideRival(polygon, rival.polygon);
    }
    if (areaOf(polygon) < LEAST_LEFT[footprint.straddles ? 'straddling' : 'own'] * areaOf(footprint.polygon)) return [];
    const { x, y } = middleOf(polygon);
    const { land } = around;
    if (land.slots.cover[land.near(x, y)] === Cover.Park || open.some(({ outline }) => encloses(outline, x, y)))
      return [];
    if (land.shoreAt(x, y) < 2 * WIDEST_FOOTPRINT && !isDry(polygon, land)) return [];
    return polygon.length ? { ...footprint, polygon, bounds: boxOf(polygon) } : [];
  });
}

const largest = (polygons: Polygon[]): Polygon => polygons.reduce((a, b) => (areaOf(b) > areaOf(a) ? b : a));

/** The most that one cut leaves: along the road on either side, or square to the way to it. */
function besideRoad(polygon: Polygon, { segment, radius }: Corridor): Polygon {
  const [ax, ay, bx, by] = segment;
  const { x, y } = middleOf(polygon);
  const t = nearestFraction(x, y, ax, ay, bx, by);
  const directions = [[ay - by, bx - ax], [by - ay, ax - bx], [x - mix(ax, bx, t), y - mix(ay, by, t)]]; // prettier-ignore
  return largest(
    directions.map(([dx, dy]) => {
      if (dx === 0 && dy === 0) return [];
      const [nx, ny] = [dx / hypot(dx, dy), dy / hypot(dx, dy)];
      const reach = extent(segment, ax, ay, nx, ny) + radius + PARTY_WALL;
      return clip(polygon, ax + nx * reach, ay + ny * reach, nx, ny);
    }),
  );
}

function besideRival(polygon: Polygon, rival: Polygon): Polygon {
  const outside = (edge: number) =>
    new Cut()
      .along(rival, 2 * edge)
      .turn()
      .advance(PARTY_WALL);
  return largest(Array.from({ length: rival.length / 2 }, (_, edge) => clipBy(polygon, outside(edge))));
}

/** The lot that holds a footprint's middle, or else the nearest. */
export function lotFor({ polygon }: Footprint, plots: BoxGrid<Plot>): Plot | undefined {
  const { x, y } = middleOf(polygon);
  let [nearest, least]: [Plot | undefined, number] = [undefined, square(FARTHEST_LOT)];
  for (const plot of plots.near(boxOf([x, y], FARTHEST_LOT))) {
    const { outline } = plot;
    const gap = depthIn(outline, x, y) > 0 ? 0 : gapToLineSquared(x, y, [...outline, outline[0], outline[1]]);
    if (gap < least) [nearest, least] = [plot, gap];
  }
  return nearest;
}

/** Square metres below which a building is a garage, and above which it is a hall. */
const GARAGE = 32;
const HOUSE = 230;
const HALL = 1100;

/** Maps seldom give heights, so use, roof and storeys follow from the building's size and its street. */
export function structureOf({ polygon, building, area }: Footprint, plot: Plot): Structure | undefined {
  const { form, intensity, kind } = plot.claim.side.street;
  const luck = (purpose: number) => chanceAt(building, purpose, 0);
  const ground = new Ground(plot, true);
  const across = isLongerAcross(polygon, plot);
  const { isUrban } = form;
  const isShop = luck(1) < (isArterial(kind) ? 0.45 : 0.1);
  const flats = 2 + 4 * clamp(intensity, 0.2, 1.1) + 1.6 * (luck(2) - 0.5);
  if (area < GARAGE) ground.add(polygon, 'garage', 'flat', 1, 2.7);
  else if (area > HALL && !isUrban && form.name !== 'flats')
    ground.add(polygon, isShop ? 'retail' : 'industrial', 'flat', 1, mix(6, 10, luck(3)));
  else if (area > HOUSE)
    ground.add(
      polygon,
      isShop ? 'retail' : 'apartments',
      luck(3) < 0.4 && area < HALL ? 'hipped' : 'flat',
      flats,
      3.1,
      across,
    );
  else if (isUrban) ground.add(polygon, isShop ? 'retail' : 'terrace', 'gabled', flats - 1, 3, across);
  else ground.add(polygon, 'house', luck(3) < 0.4 ? 'hipped' : 'gabled', luck(2) < 0.3 ? 1 : 2, 2.9, across);
  return ground.structures[0];
}

function isLongerAcross(polygon: Polygon, { claim: { x, y, ux, uy } }: Plot): boolean {
  const width = (dx: number, dy: number) => extent(polygon, x, y, dx, dy) + extent(polygon, x, y, -dx, -dy);
  return width(-uy, ux) > width(ux, uy);
}
