// Settles the claims. Each gives way to the roads, and then shares out with each rival the ground that both want.
// Both parties work out the same dividing line from their claims alone, so lots never overlap and no lot waits on another.

import { BoxGrid, meet, type Bounds } from '../geometry/box-grid.js';
import { areaBeyond, areaOf, clip, holds, nears, NOTHING, overlap, type Polygon } from '../geometry/convex.js';
import { hypot, square } from '../geometry/math.js';
import { nearestFraction } from '../geometry/segment.js';
import type { Corridor } from './corridors.js';
import { outranks, type Claim } from './frontage.js';
import type { Row } from './rows.js';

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
interface Cut {
  readonly x: number;
  readonly y: number;
  readonly nx: number;
  readonly ny: number;
}

export class Lots {
  private readonly grid: BoxGrid<Row>;

  /** The rows and corridors must come in an order that does not depend on the area. */
  constructor(
    area: Bounds,
    rows: readonly Row[],
    private readonly corridors: BoxGrid<Corridor>,
  ) {
    this.grid = new BoxGrid(area, rows);
  }

  /** What a claim of a row is left with. It may be empty. */
  settle(claim: Claim, row: Row): Polygon {
    const own = this.clearOfRoads(claim, row);
    let lot = own;
    for (const other of (row.rivals ??= this.rivalsOf(row))) {
      if (!meet(other.bounds, claim.bounds)) continue;
      for (const rival of other.claims) {
        if (rival === claim || !meet(rival.bounds, claim.bounds)) continue;
        const theirs = this.clearOfRoads(rival, other);
        if (!lot.length || !theirs.length || !overlap(lot, theirs, RIVAL_SLACK)) continue;
        const isFirst =
          rival.side === claim.side ? claim.hash >>> 0 > rival.hash >>> 0 : outranks(claim.side, rival.side);
        const { x, y, nx, ny } = isFirst ? divide(claim, own, rival, theirs) : divide(rival, theirs, claim, own);
        lot = isFirst ? clip(lot, x, y, nx, ny) : clip(lot, x, y, -nx, -ny);
      }
    }
    return lot;
  }

  private rivalsOf(row: Row): Row[] {
    return this.grid
      .near(row.bounds)
      .filter((other) => (other === row ? !row.isStraight : overlap(row.hull, other.hull, RIVAL_SLACK / 2)));
  }

  private clearOfRoads(claim: Claim, row: Row): Polygon {
    if (claim.cleared) return claim.cleared;
    let { polygon } = claim;
    for (const corridor of (row.corridors ??= this.corridorsAcross(row)))
      if (polygon.length && meet(corridor.bounds, claim.bounds) && reaches(corridor, polygon))
        polygon = giveWay(claim, polygon, corridor);
    return (claim.cleared = polygon);
  }

  private corridorsAcross({ bounds, hull }: Row): Corridor[] {
    return this.corridors.near(bounds).filter((corridor) => reaches(corridor, hull));
  }
}

const reaches = ({ segment, radius }: Corridor, polygon: Polygon) => nears(polygon, segment, radius - CORRIDOR_SLACK);

const doorstepX = ({ x, ux, uy, width }: Claim) => x + (ux * width) / 2 - uy * DOORSTEP;
const doorstepY = ({ y, ux, uy, width }: Claim) => y + (uy * width) / 2 + ux * DOORSTEP;

const hasDoorstep = (claim: Claim, polygon: Polygon) => holds(polygon, doorstepX(claim), doorstepY(claim));

/** The worth of what a cut leaves of a claim's ground. */
function worthBeyond(claim: Claim, polygon: Polygon, x: number, y: number, nx: number, ny: number): number {
  const keepsDoorstep = (doorstepX(claim) - x) * nx + (doorstepY(claim) - y) * ny > 0 && hasDoorstep(claim, polygon);
  return areaBeyond(polygon, x, y, nx, ny) * (keepsDoorstep ? 1 : WITHOUT_DOORSTEP);
}

/** The best that one straight cut leaves: along the road, square to the way to it, or along one of the claim's axes. */
function giveWay(claim: Claim, polygon: Polygon, { segment, radius }: Corridor): Polygon {
  const ax = segment[0];
  const ay = segment[1];
  const dx = segment[2] - ax;
  const dy = segment[3] - ay;
  const { ux, uy } = claim;
  const t = nearestFraction(doorstepX(claim), doorstepY(claim), ax, ay, segment[2], segment[3]);
  const awayX = doorstepX(claim) - ax - dx * t;
  const awayY = doorstepY(claim) - ay - dy * t;
  const directions = [-dy, dx, dy, -dx, uy, -ux, ux, uy, -ux, -uy, -uy, ux, awayX, awayY];
  let best: Cut | undefined;
  let most = 0;
  for (let i = 0; i < directions.length - (t === 0 || t === 1 ? 0 : 2); i += 2) {
    const length = hypot(directions[i], directions[i + 1]);
    if (length === 0) continue;
    const nx = directions[i] / length;
    const ny = directions[i + 1] / length;
    const reach = Math.max(0, dx * nx + dy * ny) + radius;
    const x = ax + nx * reach;
    const y = ay + ny * reach;
    const value = worthBeyond(claim, polygon, x, y, nx, ny);
    if (value <= most) continue;
    best = { x, y, nx, ny };
    most = value;
  }
  return best ? clip(polygon, best.x, best.y, best.nx, best.ny) : NOTHING;
}

/** The line between two claims, facing the first, which outranks the second. */
function divide(a: Claim, first: Polygon, b: Claim, second: Polygon): Cut {
  const isBackToBack = a.ux * b.ux + a.uy * b.uy < BACK_TO_BACK;
  const between = midway(a, b);
  const isThin = isBackToBack && backOf(b, doorstepX(a), doorstepY(a)) + DOORSTEP < THINNEST_BLOCK;
  if (isBackToBack && !isThin) return between!;

  const cuts = edgesOf(first, 1);
  if (!isThin) cuts.push(...edgesOf(second, -1), ...(between ? [between] : []));
  return cheapest(cuts, a, first, b, second);
}

/** The cut that costs two claims least, each loss counted as a share of its worth, and squared. */
function cheapest(cuts: readonly Cut[], a: Claim, first: Polygon, b: Claim, second: Polygon): Cut {
  const wholeA = areaOf(first) * (hasDoorstep(a, first) ? 1 : WITHOUT_DOORSTEP);
  const wholeB = areaOf(second) * (hasDoorstep(b, second) ? 1 : WITHOUT_DOORSTEP);
  let best = cuts[0];
  let least = Infinity;
  for (const cut of cuts) {
    const { x, y, nx, ny } = cut;
    const loss =
      square(1 - worthBeyond(a, first, x, y, nx, ny) / wholeA) +
      square(1 - worthBeyond(b, second, x, y, -nx, -ny) / wholeB);
    if (!(loss < least)) continue;
    best = cut;
    least = loss;
  }
  return best;
}

/** Metres by which a point lies behind a claim's front. */
const backOf = ({ x, y, ux, uy }: Claim, px: number, py: number): number => (py - y) * ux - (px - x) * uy;

/** The line that is equally far behind both fronts. Fronts that are nearly parallel have none. */
function midway(a: Claim, b: Claim): Cut | undefined {
  const gx = a.uy - b.uy;
  const gy = b.ux - a.ux;
  const slope = hypot(gx, gy);
  if (slope < 0.1) return undefined;
  const back = backOf(b, a.x, a.y) / square(slope);
  return { x: a.x - gx * back, y: a.y - gy * back, nx: gx / slope, ny: gy / slope };
}

/** Facing inwards if `sense` is 1, and outwards if it is -1. */
export function edgesOf(polygon: Polygon, sense: number): Cut[] {
  const cuts: Cut[] = [];
  for (let i = 0, k = polygon.length - 2; i < polygon.length; k = i, i += 2) {
    const dx = polygon[i] - polygon[k];
    const dy = polygon[i + 1] - polygon[k + 1];
    const scale = sense / hypot(dx, dy);
    cuts.push({ x: polygon[k], y: polygon[k + 1], nx: -dy * scale, ny: dx * scale });
  }
  return cuts;
}
