import { PAVEMENT_METRES } from '../../../core/basics/road.js';
import type { Road } from '../../../core/chunk/chunk.js';
import { boxOf, type Box } from '../../../core/geometry/box.js';
import type { Polygon } from '../../../core/geometry/convex.js';
import { hypot } from '../../../core/geometry/math.js';
import { areaVector, planOf, type Face } from './solid.js';

/** Metres of shoulder beside a road that has no pavements. */
const SHOULDER = 0.7;
/** Rise over run. A floor that seems steeper is a sliver, whose slope means nothing beyond it. */
const STEEPEST = 0.3;
/** Twice the square metres of the smallest floor. */
const LEAST_AREA = 1e-3;

/** Metres from the kerb to the back of the pavement or shoulder. */
export const marginOf = (road: Road): number => (road.pavements ? PAVEMENT_METRES : SHOULDER);

export const meshOf = ({ layer }: Road) => (layer > 0 ? 'bridges' : layer < 0 ? 'tunnels' : 'roads');

/** A convex piece of carriageway. */
export interface Floor {
  /** The road whose look it has. */
  readonly road: Road;
  readonly face: Face;
  /** Clockwise. */
  readonly plan: Polygon;
  /** With room for any pavement and wall. */
  readonly bounds: Box;
  /** a, b, c: the height of its plane is a·x + b·y + c. */
  readonly slope: readonly number[];
}

export const heightOn = ({ slope }: Floor, x: number, y: number): number => slope[0] * x + slope[1] * y + slope[2];

function floorOf(road: Road, face: Face): Floor[] {
  const [x, y, up] = areaVector(face);
  if (Math.abs(up) < LEAST_AREA) return [];
  const plan = planOf(up > 0 ? face : face.toReversed());
  const [a, b] = hypot(x, y) < STEEPEST * Math.abs(up) ? [-x / up, -y / up] : [0, 0];
  const c = Math.min(...face.map((at) => at[2] - a * at[0] - b * at[1]));
  return [{ road, face, plan, bounds: boxOf(plan, 2 * PAVEMENT_METRES), slope: [a, b, c] }];
}

/** From a triangle or a quadrangle. One that folds over, on the inside of a tight bend, is split. */
export function floorsOf(road: Road, face: Face): Floor[] {
  const turns = face.map((at, i) => areaVector([face.at(i - 1)!, at, face[(i + 1) % face.length]])[2]);
  if (face.length === 3 || turns.every((turn) => turn * turns[0] > 0)) return floorOf(road, face);
  return [face.slice(0, 3), [face[0], face[2], face[3]]].flatMap((half) => floorOf(road, half));
}
