// Settles the claims. Each gives way to the roads, and then shares out with each rival the ground that both want.
// Both parties work out the same dividing line from their claims alone, so lots never overlap and no lot waits on another.

import { BoxGrid, type Bounds } from '../geometry/box-grid.js';
import { areaOf, clip, depthIn, extent, nears, overlap, type Polygon } from '../geometry/convex.js';
import { hypot, square } from '../geometry/math.js';
import { nearestFraction } from '../geometry/segment.js';
import type { Corridor } from './corridors.js';
import { outranks, type Claim } from './frontage.js';

/** Metres by which a claim may reach into a corridor or a rival unheeded: less than any building keeps from its lot. */
const CORRIDOR_SLACK = 0.2;
const RIVAL_SLACK = 0.02;
/** Two claims stand back to back if the cosine between their fronts is under this. */
const BACK_TO_BACK = -0.45;
/** Metres between two fronts below which one lot runs through from street to street. */
const THINNEST_BLOCK = 19;
/** Metres behind the middle of its front: the place that a lot least wants to lose. */
const DOORSTEP = 1.5;
/** The share of its worth that a lot keeps without that. */
const WITHOUT_DOORSTEP = 0.25;

/** The side of the line through x, y towards which nx, ny points. */
type Cut = readonly [x: number, y: number, nx: number, ny: number];

export class Lots {
  private readonly grid: BoxGrid<Claim>;
  private readonly cleared = new Map<Claim, Polygon>();

  /** The claims and corridors must come in an order that does not depend on the area. */
  constructor(
    area: Bounds,
    claims: readonly Claim[],
    private readonly corridors: BoxGrid<Corridor>,
  ) {
    this.grid = new BoxGrid(area, claims);
  }

  /** What a claim is left with. It may be empty. */
  settle(claim: Claim): Polygon {
    const own = this.clearOfRoads(claim);
    let lot = own;
    for (const rival of own.length ? this.grid.near(claim.bounds) : []) {
      if (rival === claim || !lot.length) continue;
      const theirs = this.clearOfRoads(rival);
      if (!theirs.length || !overlap(lot, theirs, RIVAL_SLACK)) continue;
      const isFirst = rival.side === claim.side ? claim.hash > rival.hash : outranks(claim.side, rival.side);
      const [x, y, nx, ny] = isFirst ? divide(claim, own, rival, theirs) : divide(rival, theirs, claim, own);
      lot = isFirst ? clip(lot, x, y, nx, ny) : clip(lot, x, y, -nx, -ny);
    }
    return lot;
  }

  private clearOfRoads(claim: Claim): Polygon {
    let polygon = this.cleared.get(claim);
    if (polygon) return polygon;
    polygon = claim.polygon;
    for (const corridor of this.corridors.near(claim.bounds))
      if (polygon.length && nears(polygon, corridor.segment, corridor.radius - CORRIDOR_SLACK))
        polygon = giveWay(claim, polygon, corridor);
    this.cleared.set(claim, polygon);
    return polygon;
  }
}

const doorstepX = ({ x, ux, uy, width }: Claim) => x + (ux * width) / 2 - uy * DOORSTEP;
const doorstepY = ({ y, ux, uy, width }: Claim) => y + (uy * width) / 2 + ux * DOORSTEP;

function worth(claim: Claim, polygon: Polygon): number {
  if (!polygon.length) return 0;
  return areaOf(polygon) * (depthIn(polygon, doorstepX(claim), doorstepY(claim)) > 0 ? 1 : WITHOUT_DOORSTEP);
}

/** The best that one straight cut leaves: along the road, square to the way to it, or along one of the claim's axes. */
function giveWay(claim: Claim, polygon: Polygon, { segment, radius }: Corridor): Polygon {
  const [ax, ay, bx, by] = segment;
  const { ux, uy } = claim;
  const [x, y] = [doorstepX(claim), doorstepY(claim)];
  const t = nearestFraction(x, y, ax, ay, bx, by);
  const directions = [ay - by, bx - ax, by - ay, ax - bx, uy, -ux, ux, uy, -ux, -uy, -uy, ux];
  if (t === 0 || t === 1) directions.push(x - ax - (bx - ax) * t, y - ay - (by - ay) * t);
  let best: Polygon = [];
  let most = 0;
  for (let i = 0; i < directions.length; i += 2) {
    const length = hypot(directions[i], directions[i + 1]);
    if (length === 0) continue;
    const nx = directions[i] / length;
    const ny = directions[i + 1] / length;
    const reach = extent(segment, ax, ay, nx, ny) + radius;
    const left = clip(polygon, ax + nx * reach, ay + ny * reach, nx, ny);
    const value = worth(claim, left);
    if (value > most) [best, most] = [left, value];
  }
  return best;
}

/** The line between two claims, facing the first, which outranks the second. */
function divide(a: Claim, first: Polygon, b: Claim, second: Polygon): Cut {
  const isBackToBack = a.ux * b.ux + a.uy * b.uy < BACK_TO_BACK;
  const between = midway(a, b);
  const isThin = isBackToBack && backOf(b, doorstepX(a), doorstepY(a)) + DOORSTEP < THINNEST_BLOCK;
  if (isBackToBack && !isThin) return between!;

  const cuts = isThin
    ? edgesOf(first, 1)
    : [...edgesOf(first, 1), ...edgesOf(second, -1), ...(between ? [between] : [])];
  const [wholeA, wholeB] = [worth(a, first), worth(b, second)];
  let best = cuts[0];
  let least = Infinity;
  for (const cut of cuts) {
    const [x, y, nx, ny] = cut;
    const loss =
      square(1 - worth(a, clip(first, x, y, nx, ny)) / wholeA) +
      square(1 - worth(b, clip(second, x, y, -nx, -ny)) / wholeB);
    if (loss < least) [best, least] = [cut, loss];
  }
  return best;
}

/** Metres by which a point lies behind a claim's front. */
const backOf = ({ x, y, ux, uy }: Claim, px: number, py: number): number => (py - y) * ux - (px - x) * uy;

/** The line that is equally far behind both fronts. Fronts that are nearly parallel have none. */
function midway(a: Claim, b: Claim): Cut | undefined {
  const [gx, gy] = [a.uy - b.uy, b.ux - a.ux];
  const slope = hypot(gx, gy);
  if (slope < 0.1) return undefined;
  const back = backOf(b, a.x, a.y) / square(slope);
  return [a.x - gx * back, a.y - gy * back, gx / slope, gy / slope];
}

/** Facing inwards if `sense` is 1, and outwards if it is -1. */
export function edgesOf(polygon: Polygon, sense: number): Cut[] {
  const cuts: Cut[] = [];
  for (let i = 0, k = polygon.length - 2; i < polygon.length; k = i, i += 2) {
    const [dx, dy] = [polygon[i] - polygon[k], polygon[i + 1] - polygon[k + 1]];
    const scale = sense / hypot(dx, dy);
    cuts.push([polygon[k], polygon[k + 1], -dy * scale, dx * scale]);
  }
  return cuts;
}
