import { cosineBetween } from '../../core/geometry/segment.js';
import type { Arc, Link } from './road-map.js';

/** Metres that turning round is worth: a car goes round a small block instead, but not on to the next village. */
export const U_TURN_METRES = 400;
/** Two arcs that leave a junction with a cosine above this are one road, read once as a highway and once as streets. */
const SAME_WAY = 0.9999;

/** The main line, and not its ramps. */
export const isMotorway = ({ kind, ramp }: Link): boolean => kind === 'motorway' && !ramp;

function leaving({ link: { points }, isForward }: Arc): [number, number] {
  const [first, second] = isForward ? [0, 2] : [points.length - 2, points.length - 4];
  return [points[second] - points[first], points[second + 1] - points[first + 1]];
}

/**
 * The metres that it costs to go from one arc into the next; Infinity where that is forbidden. A motorway is one line
 * for both carriageways, so only the direction tells a ramp of its own side from one across the median.
 */
export function turnCost(from: Arc, onto: Arc): number {
  if (!onto.isOpen) return Infinity;
  const { arcs } = from.to;
  const sharpness = cosineBetween(...leaving(from.back), ...leaving(onto));
  const isDivided = isMotorway(from.link) || isMotorway(onto.link) || (from.link.ramp && onto.link.ramp);
  if (sharpness > 0 && isDivided && arcs.length > 1) return Infinity;
  return sharpness > SAME_WAY ? U_TURN_METRES : 0;
}
