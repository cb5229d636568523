// Chooses the one straight cut by which a claim gives way to a road, or shares ground with a rival.

import { areaBeyond, areaOf, Cut, holds, type Polygon } from '../../core/geometry/convex.js';
import { hypot, square } from '../../core/geometry/math.js';
import { nearestFraction } from '../../core/geometry/segment.js';
import type { Claim } from './claims.js';
import type { Corridor } from './corridors.js';

/** Two claims stand back to back if the cosine between their fronts is under this. */
const BACK_TO_BACK = -0.45;
/** Metres between two fronts below which one lot runs through from street to street. */
const THINNEST_BLOCK = 19;
/** Metres behind the middle of its front: the place that a lot least wants to lose. */
const DOORSTEP = 1.5;
/** The share of its worth that a lot keeps without that. */
const WITHOUT_DOORSTEP = 0.25;
/** Two fronts are parallel if their directions differ by less than this, in about radians. */
const PARALLEL = 0.1;
/** The share by which a cut must be better than an earlier one, so that rounding does not choose between equals. */
const BETTER = 1e-6;

const doorstepX = ({ x, ux, uy, width }: Claim) => x + (ux * width) / 2 - uy * DOORSTEP;
const doorstepY = ({ y, ux, uy, width }: Claim) => y + (uy * width) / 2 + ux * DOORSTEP;
/** Metres by which a point lies behind a claim's front. */
const backOf = ({ x, y, ux, uy }: Claim, px: number, py: number): number => (py - y) * ux - (px - x) * uy;

/** What a claim has to lose. */
class Stake {
  polygon: Polygon = [];
  doorstepX = NaN;
  doorstepY = NaN;
  hasDoorstep = false;
  worth = NaN;

  set(claim: Claim, polygon: Polygon): this {
    this.polygon = polygon;
    this.doorstepX = doorstepX(claim);
    this.doorstepY = doorstepY(claim);
    this.hasDoorstep = holds(polygon, this.doorstepX, this.doorstepY);
    this.worth = areaOf(polygon) * (this.hasDoorstep ? 1 : WITHOUT_DOORSTEP);
    return this;
  }

  /** The square of the share of its worth that a cut takes away. */
  lossTo(cut: Cut): number {
    const keepsDoorstep = this.hasDoorstep && (this.doorstepX - cut.x) * cut.nx + (this.doorstepY - cut.y) * cut.ny > 0;
    return square(1 - (areaBeyond(this.polygon, cut) * (keepsDoorstep ? 1 : WITHOUT_DOORSTEP)) / this.worth);
  }
}

/** The best of the cuts that have been offered. */
class Choice {
  readonly cut = new Cut();
  loss = Infinity;

  /** Until a cut is offered whose loss is a number, it has one that leaves nothing on either side. */
  clear(): void {
    this.cut.set(NaN, NaN, NaN, NaN);
    this.loss = Infinity;
  }

  offer(cut: Cut, loss: number): void {
    if (!(loss < this.loss * (1 - BETTER))) return;
    this.cut.set(cut.x, cut.y, cut.nx, cut.ny);
    this.loss = loss;
  }
}

// Scratch. The cut that a function returns stands only until the next call.
const [FIRST, SECOND] = [new Stake(), new Stake()];
const TRIAL = new Cut();
const BEST = new Choice();

/** The best cut along the road, square to the way to it, or along one of the claim's axes. */
export function clearOf(corridor: Corridor, claim: Claim, polygon: Polygon): Cut {
  const { segment } = corridor;
  const { doorstepX: x, doorstepY: y } = FIRST.set(claim, polygon);
  const { ux, uy } = claim;
  const dx = segment[2] - segment[0];
  const dy = segment[3] - segment[1];
  const t = nearestFraction(x, y, segment[0], segment[1], segment[2], segment[3]);
  const directions = [
    -dy,
    dx,
    dy,
    -dx,
    uy,
    -ux,
    ux,
    uy,
    -ux,
    -uy,
    -uy,
    ux,
    x - segment[0] - dx * t,
    y - segment[1] - dy * t,
  ];
  BEST.clear();
  for (let i = 0; i < directions.length - (t === 0 || t === 1 ? 0 : 2); i += 2) {
    const length = hypot(directions[i], directions[i + 1]);
    if (length === 0) continue;
    const nx = directions[i] / length;
    const ny = directions[i + 1] / length;
    const reach = Math.max(0, dx * nx + dy * ny) + corridor.radius;
    TRIAL.set(segment[0] + nx * reach, segment[1] + ny * reach, nx, ny);
    BEST.offer(TRIAL, FIRST.lossTo(TRIAL));
  }
  return BEST.cut;
}

/** The line between two claims, facing the first, which outranks the second. */
export function divide(a: Claim, first: Polygon, b: Claim, second: Polygon): Cut {
  const isBackToBack = a.ux * b.ux + a.uy * b.uy < BACK_TO_BACK;
  const isThin = isBackToBack && backOf(b, doorstepX(a), doorstepY(a)) + DOORSTEP < THINNEST_BLOCK;
  if (isBackToBack && !isThin) return midway(a, b)!;

  FIRST.set(a, first);
  SECOND.set(b, second);
  BEST.clear();
  // A cut along a claim's own edge costs that claim nothing.
  for (let i = 0; i < first.length; i += 2) {
    const loss = SECOND.lossTo(TRIAL.along(first, i).turn());
    BEST.offer(TRIAL.turn(), loss);
  }
  if (isThin) return BEST.cut;
  for (let i = 0; i < second.length; i += 2) BEST.offer(TRIAL, FIRST.lossTo(TRIAL.along(second, i).turn()));
  const between = midway(a, b);
  if (between) {
    const loss = SECOND.lossTo(between.turn()) + FIRST.lossTo(between.turn());
    BEST.offer(between, loss);
  }
  return BEST.cut;
}

/** The line that is equally far behind both fronts. Fronts that are parallel have none. */
function midway(a: Claim, b: Claim): Cut | undefined {
  const gx = a.uy - b.uy;
  const gy = b.ux - a.ux;
  const slope = hypot(gx, gy);
  if (slope < PARALLEL) return undefined;
  const back = backOf(b, a.x, a.y) / square(slope);
  return TRIAL.set(a.x - gx * back, a.y - gy * back, gx / slope, gy / slope);
}
