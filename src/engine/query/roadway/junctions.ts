import { isBetween } from '../../core/basics/checks.js';
import { InputError } from '../../core/basics/errors.js';
import type { Road } from '../../core/chunk/chunk.js';
import type { Box } from '../../core/geometry/box.js';
import { encloses } from '../../core/geometry/convex.js';
import { atan2 } from '../../core/geometry/math.js';
import { lineOf } from '../../core/geometry/polyline.js';
import type { Point } from '../../core/geometry/segment.js';
import { controlsOf, crossingOutline, waitLine, type Control, type Rule } from './controls.js';
import { checkRoad, sideSign, type DrivingSide } from './cross-section.js';
import { planJunctions, type Layout } from './kerbs.js';
import { TURN_SECONDS, type TrafficLight } from './lights.js';
import { pathsOf, type LanePath } from './paths.js';
import { pavingOf, type Paving } from './paving.js';
import { toRoadways, WORLD_ORIGIN } from './roadway.js';

/** Metres behind the kerb at which a light's post stands. */
const POST_SETBACK = 0.9;
/** The number of different moments at which junctions start their cycles. */
const LEADS = 64;

/** One road at a junction. */
export interface JunctionArm {
  readonly road: Road;
  /** Which of the road's ends this is. */
  readonly end: 'from' | 'to';
  /** What traffic does as it arrives. Traffic that turns across oncoming traffic gives way to it, whatever this says. */
  readonly rule: Rule;
  /** The stop or give-way line, across the lanes that arrive: x0, y0, x1, y1. */
  readonly line?: readonly number[];
  /** The four corners of the pedestrian crossing, clockwise. */
  readonly crossing?: readonly number[];
  readonly light?: TrafficLight;
}

/** A place where roads meet or one ends, in world metres. */
export interface Junction {
  /** As in the `from` and `to` of its roads. */
  readonly id: number;
  readonly x: number;
  readonly y: number;
  /** Whether it lies on the ring of a roundabout, which has a junction for each way in or out. */
  readonly roundabout: boolean;
  /** Clockwise. */
  readonly arms: readonly JunctionArm[];
  /** Its round middle, its rounded corners and its tapers. */
  readonly paving: readonly Paving[];
  readonly paths: readonly LanePath[];
}

/**
 * The junctions that lie in a box, its east and south edges excepted, in order of id. `roads` must hold every road
 * within 24 m of the box, as a chunk does for its own square. More roads, or the same ones twice, change nothing.
 */
export function junctionsIn(roads: readonly Road[], box: Box, drivingSide: DrivingSide): Junction[] {
  sideSign(drivingSide);
  return layoutsIn(roads, box).map((layout) => {
    const controls = controlsOf(layout);
    const groups = Math.max(...controls.map(({ group = -1 }) => group)) + 1;
    const lead = ((layout.id % LEADS) / LEADS) * groups * TURN_SECONDS;
    const paving = pavingOf(layout);
    const isAsphalt = (point: Point) =>
      paving.some(({ surface, outline }) => surface === 'asphalt' && encloses(outline, point.x, point.y)) ||
      layout.arms.some(({ line, street }) => line.nearest(point).distance < street.half);
    return {
      id: layout.id,
      ...layout.at,
      roundabout: layout.arms.some(({ street }) => street.road.roundabout),
      arms: controls.map((control) => armOf(control, drivingSide, { groups, lead }, isAsphalt)),
      paving,
      paths: pathsOf(controls, drivingSide),
    };
  });
}

/** Just the `paving` of `junctionsIn`. It reaches up to `PAVING_REACH` from its junction. */
export const pavingIn = (roads: readonly Road[], box: Box): Paving[] => layoutsIn(roads, box).flatMap(pavingOf);

/** Metres: the longest corner or taper, out to the pavement of the widest road. */
export const PAVING_REACH = 36;

const isSpan = (min: number, max: number) => typeof min === 'number' && isBetween(max, min, Infinity);

function layoutsIn(roads: readonly Road[], box: Box): Layout[] {
  if (!Array.isArray(roads)) throw new InputError('The roads must be an array, such as chunkRoads(chunk) gives.');
  roads.forEach(checkRoad);
  if (!(isSpan(box?.minX, box?.maxX) && isSpan(box.minY, box.maxY)))
    throw new InputError('The box must have minX, minY, maxX and maxY in world metres, with no min above its max.');
  const distinct = [...new Map<number, Road>(roads.map((road) => [road.id, road])).values()];
  const streets = toRoadways(
    distinct.sort((a, b) => a.id - b.id),
    WORLD_ORIGIN,
  );
  const isInside = ({ x, y }: Point) => x >= box.minX && x < box.maxX && y >= box.minY && y < box.maxY;
  return planJunctions(streets, isInside).sort((a, b) => a.id - b.id);
}

function armOf(
  control: Control,
  drivingSide: DrivingSide,
  cycle: Pick<TrafficLight, 'groups' | 'lead'>,
  isAsphalt: (point: Point) => boolean,
): JunctionArm {
  const { arm, rule, group, waitAt } = control;
  const [line, crossing] = [waitLine(control, drivingSide), crossingOutline(control)];
  const out = arm.line.direction(waitAt);
  const postAt = (steps: number) =>
    arm.line.point(waitAt, -sideSign(drivingSide) * (arm.street.half + steps * POST_SETBACK));
  // Where a taper or another arm paves its place, the post stands farther back.
  let steps = 1;
  while (group !== undefined && isAsphalt(postAt(steps))) steps++;
  const post = postAt(steps);
  return {
    road: arm.street.road,
    end: arm.end === 0 ? 'from' : 'to',
    rule,
    ...(line && { line: lineOf(line) }),
    ...(crossing && { crossing: lineOf(crossing) }),
    ...(group !== undefined && { light: { ...post, heading: atan2(out.y, out.x), group, ...cycle } }),
  };
}
