import type { Car, Pose } from './car.js';
import { overlapOf, type Overlap, type Solid } from './overlap.js';

/** The car is a row of discs: their radius, and how far ahead of its middle each lies, in metres. */
const DISC_RADIUS = 1;
const DISCS = [-1.3, -0.43, 0.43, 1.3];
/** Metres from the middle of the car within which it can touch something. */
export const CAR_REACH = 2.3;
/** Pushes in one step, and the metres of overlap that may be left. A car with more is being forced into a gap. */
const PUSHES = 4;
const WEDGED = 0.05;

function overlapsOf(solid: Solid, { x, y, heading }: Pose) {
  const [dx, dy] = [Math.cos(heading), Math.sin(heading)];
  return DISCS.map((ahead) => overlapOf(solid, x + dx * ahead, y + dy * ahead, DISC_RADIUS));
}

function deepest(solids: readonly Solid[], pose: Pose): Overlap | undefined {
  let worst: Overlap | undefined;
  for (const solid of solids)
    for (const overlap of overlapsOf(solid, pose))
      if (overlap && overlap !== 'inside' && overlap.depth > (worst?.depth ?? 0)) worst = overlap;
  return worst;
}

/** Leaves out what the car was put down in, or what appeared on top of it, so that it can drive out. */
export const clearOf = (solids: readonly Solid[], car: Pose): Solid[] =>
  solids.filter((solid) => !overlapsOf(solid, car).includes('inside'));

/** Takes the car out of what it has hit since `before`, which must be under a disc's radius away. */
export function bump(car: Car, before: Pose, solids: readonly Solid[], seconds: number): void {
  let overlap = deepest(solids, car);
  if (overlap) car.hit(overlap, seconds);
  for (let push = 0; overlap && push < PUSHES; push++) {
    car.x += overlap.x * overlap.depth;
    car.y += overlap.y * overlap.depth;
    overlap = deepest(solids, car);
  }
  if (overlap && overlap.depth > Math.max(WEDGED, deepest(solids, before)?.depth ?? 0)) car.halt(before);
}
