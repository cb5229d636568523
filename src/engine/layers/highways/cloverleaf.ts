import { cos, DEGREE, sin } from '../../core/geometry/math.js';
import { lineOf, reversed } from '../../core/geometry/polyline.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import { resample, smooth } from '../../core/geometry/smoothing.js';
import { offset } from '../../core/geometry/vector.js';
import type { Context } from './context.js';
import { addRamp, handOf, type Anchor } from './ramps.js';
import { MOTORWAY_STANDARD } from './standards.js';
import { stationAt, type Surroundings } from './way.js';

/** Metres from the crossing to the noses of the loops and of the outer ramps. */
const LOOP_NOSE = 48;
const OUTER_NOSE = 540;
/** Metres: a loop's radius, and how far its middle lies from each motorway. */
const LOOP_RADIUS = 74;
const LOOP_MIDDLE = 88;
/** The part of a loop that is an arc of its circle, and the points along that. */
const LOOP_SWEEP = 240 * DEGREE;
const LOOP_POINTS = 20;
/** Metres along one motorway and along the other: the corners that an outer ramp is smoothed from. */
const OUTER = [
  [440, 12],
  [330, 62],
  [185, 185],
  [62, 330],
  [12, 440],
];
/** Metres between the points that a ramp is smoothed over, and how many of them each way. */
const FINE = 6;
const LOOP_SMOOTHING = 5;
const OUTER_SMOOTHING = 14;

/** A loop leaves along the first motorway, turns three quarters round, and comes back along the second. */
const LOOP = Array.from({ length: LOOP_POINTS + 1 }, (_, k) => {
  const angle = Math.PI / 4 + LOOP_SWEEP * (k / LOOP_POINTS - 0.5);
  return [LOOP_MIDDLE + LOOP_RADIUS * cos(angle), LOOP_MIDDLE + LOOP_RADIUS * sin(angle)];
});

/** Joins two straight motorways that cross squarely: in each corner a loop and an outer ramp, where there is room. */
export function addCloverleaf(context: Context, surroundings: Surroundings, centre: Point, heading: Point): void {
  const noseAt = (arm: Point, metres: number): Anchor | undefined => {
    const point = offset(centre, arm, metres);
    const [spot] = surroundings
      .spotsNear(point, MOTORWAY_STANDARD.spacing / 2 + 1)
      .filter(({ way }) => way.isMainline)
      .sort((a, b) => distance(stationAt(a), point) - distance(stationAt(b), point));
    return spot && { ...spot, isNose: true };
  };

  for (let corner = 0, arm = heading; corner < 4; corner++, arm = { x: -arm.y, y: arm.x })
    for (const [corners, metres, smoothing] of [
      [LOOP, LOOP_NOSE, LOOP_SMOOTHING],
      [OUTER, OUTER_NOSE, OUTER_SMOOTHING],
    ] as const) {
      // The corner lies to the right of `arm`, so traffic that keeps right passes it going out along that arm.
      const [first, second] = [noseAt(arm, metres), noseAt({ x: -arm.y, y: arm.x }, metres)];
      if (!first || !second) continue;
      const points = [
        stationAt(first),
        ...corners.map(([ahead, right]) => offset(centre, arm, ahead, right)),
        stationAt(second),
      ];
      const line = smooth(resample(lineOf(points), FINE), smoothing);
      const startsOnFirst = (corners === LOOP) === handOf(context) > 0;
      addRamp(
        context,
        surroundings,
        startsOnFirst ? line : reversed(line),
        startsOnFirst ? [first, second] : [second, first],
        false,
      );
    }
}
