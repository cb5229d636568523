// The kerbs round a junction, from the mouth of each arm to the mouth of the next.

import { Line, roundBends } from '../../../core/geometry/line.js';
import { clamp, cos, hypot, mix, sin } from '../../../core/geometry/math.js';
import type { Point } from '../../../core/geometry/segment.js';
import { towards, turnBetween } from '../../../core/geometry/vector.js';
import type { Arm, Corner, Layout } from '../../../query/roadway/kerbs.js';
import { distancesAlong, moved, type Section, type Way } from './way.js';

/** Radians between the points of a curved kerb. */
const ARC_STEP = 0.4;
/** Radians between two arms beyond which the kerb swings round the junction itself, as at a dead end. */
const SWINGS_ROUND = 1.3 * Math.PI;
/** Radians between two arms within which the one may peel off the other. */
const PEELING = Math.PI / 4;
/** Metres. Even where a road runs straight on, its two parts need a joint. */
const LEAST_MOUTH = 0.25;
/** Radians between two arms under which the kerb slopes straight from one to the other, not by the junction's height. */
const CORNER = 0.75 * Math.PI;
/** The most of a way that its junctions pave, so that something is left to join them. */
const MOST_IN_MOUTHS = 0.99;
const TAPER_STEPS = 4;
/** Metres by which a rounded kerb may stray from its line. */
const BEND_TOLERANCE = 0.3;

/** A point of a kerb, and the unit step away from the road. */
type Step = Omit<Section, 'h'>;

export const wayOf = (arm: Arm): Way => arm.street as Way;
const mouthOf = (arm: Arm) => wayOf(arm).mouths[arm.end];
const gapBetween = (a: Arm, b: Arm) => (a === b ? 2 * Math.PI : (b.angle - a.angle + 2 * Math.PI) % (2 * Math.PI));

/** At some metres out along an arm. */
export const heightOut = (arm: Arm, metres: number): number =>
  wayOf(arm).heightAt(arm.end === 0 ? metres : arm.street.line.length - metres);

/**
 * The arms that make a junction's outline. A ramp that is still on a wider road where the junction ends is not one:
 * a kerb drawn to it would cut a notch in that road. It lies over the junction instead.
 */
export function outerArms({ arms, corners }: Layout): Arm[] {
  const peelsOff = (arm: Arm, other: Arm) =>
    arm.street.half < other.street.half && cos(gapBetween(arm, other)) > cos(PEELING);
  return arms.filter(
    (arm) => corners.some(({ between }) => between.includes(arm.street)) || !arms.some((other) => peelsOff(arm, other)),
  );
}

/** Gives each junction its share of its ways. Two that would overlap split the way between them. */
export function setMouths(layouts: Layout[], ways: Way[]): void {
  for (const layout of layouts) {
    const { arms, tapers } = layout;
    for (const arm of outerArms(layout)) {
      const bend = arms.length === 2 ? Math.abs(sin(gapBetween(arms[0], arms[1]))) * arm.street.half : 0;
      const tapering = tapers.filter(({ narrow }) => narrow === arm).map(({ length }) => length);
      wayOf(arm).mouths[arm.end] = Math.max(LEAST_MOUTH, arm.mouth, bend / 2, ...tapering);
    }
  }
  for (const { mouths, line } of ways) {
    const share = Math.min(1, (MOST_IN_MOUTHS * line.length) / (mouths[0] + mouths[1]));
    mouths[0] *= share;
    mouths[1] *= share;
  }
}

/** Along an arm's right (1) or left (-1) kerb, from one distance to another. */
function along({ line, street }: Arm, side: number, from: number, to: number): Step[] {
  const [kerb, beyond] = [0, 1].map((more) =>
    line.slice(Math.min(from, to), Math.max(from, to), side * (street.half + more)),
  );
  const steps = kerb.map(({ x, y }, i) => ({ x, y, dx: beyond[i].x - x, dy: beyond[i].y - y }));
  return from === to ? steps.slice(1) : from < to ? steps : steps.reverse();
}

/** Round a centre, from the tip of a spoke. `away` is 1 if the road is on the inside, and -1 if on the outside. */
function arc(centre: Point, spoke: Point, sweep: number, lastRadius: number, away: number): Step[] {
  const count = Math.max(2, Math.ceil(Math.abs(sweep) / ARC_STEP));
  const firstRadius = hypot(spoke.x, spoke.y);
  return Array.from({ length: count + 1 }, (_, i) => {
    const [c, s] = [cos((sweep * i) / count) / firstRadius, sin((sweep * i) / count) / firstRadius];
    const [x, y] = [spoke.x * c - spoke.y * s, spoke.x * s + spoke.y * c];
    const radius = mix(firstRadius, lastRadius, i / count);
    return { x: centre.x + x * radius, y: centre.y + y * radius, dx: x * away, dy: y * away };
  });
}

function roundCorner(a: Arm, b: Arm, { centre, radius }: Corner): Step[] {
  const [atA, atB] = [a, b].map(({ line }) => line.nearest(centre).at);
  const [first, last] = [towards(centre, a.line.point(atA)), towards(centre, b.line.point(atB))];
  const scale = radius / hypot(first.x, first.y);
  const curve = arc(centre, { x: first.x * scale, y: first.y * scale }, turnBetween(first, last), radius, -1);
  return [...along(a, 1, mouthOf(a), atA).slice(0, -1), ...curve, ...along(b, -1, atB, mouthOf(b)).slice(1)];
}

function swingRound(a: Arm, b: Arm, at: Point): Step[] {
  const curve = arc(at, towards(at, a.line.point(0, a.street.half)), gapBetween(a, b) - Math.PI, b.street.half, 1);
  return [...along(a, 1, mouthOf(a), 0).slice(0, -1), ...curve, ...along(b, -1, 0, mouthOf(b)).slice(1)];
}

/** Where one arm leads on into the next, the kerb eases from the one width to the other along the narrower. */
function runOn(a: Arm, b: Arm): Step[] {
  const points = [...a.line.slice(0, mouthOf(a)).reverse(), ...b.line.slice(0, mouthOf(b))];
  const line = roundBends(new Line(points), BEND_TOLERANCE);
  const middle = (line.length * mouthOf(a)) / (mouthOf(a) + mouthOf(b));
  const [from, to] = a.street.half < b.street.half ? [0, middle] : [middle, line.length];
  const isTurned = Math.abs(turnBetween(line.direction(0), line.direction(line.length))) > ARC_STEP / 4;
  const count = a.street.half !== b.street.half || isTurned ? TAPER_STEPS : 1;
  const spread = (start: number, end: number) => Array.from({ length: count }, (_, i) => mix(start, end, i / count));
  return [...spread(0, middle), ...spread(middle, line.length), line.length].map((at) => {
    const t = clamp((at - from) / (to - from), 0, 1);
    const half = mix(a.street.half, b.street.half, t * t * (3 - 2 * t));
    const { x, y } = line.direction(at);
    return { ...line.point(at, -half), dx: y, dy: -x };
  });
}

function stepsBetween(a: Arm, b: Arm, { at, corners }: Layout): Step[] {
  const gap = gapBetween(a, b);
  const isBetween = ({ between, centre }: Corner) =>
    between[0] === a.street && between[1] === b.street && turnBetween(a.line.direction(0), towards(at, centre)) > 0;
  const corner = gap < Math.PI ? corners.find(isBetween) : undefined;
  if (corner) return roundCorner(a, b, corner);
  if (gap > SWINGS_ROUND) return swingRound(a, b, at);
  if (gap > Math.PI / 2) return runOn(a, b);
  // The two part only beyond the nearer mouth. A straight line from there to the other would cut across its arm.
  const nearer = Math.min(mouthOf(a), mouthOf(b));
  return [...along(a, 1, mouthOf(a), nearer), ...along(b, -1, nearer, mouthOf(b))];
}

/** Where the way's own right (1) or left (-1) kerb ends. At a bend, the arm's line may point slightly another way. */
function atMouth(arm: Arm, side: number): Step {
  const way = wayOf(arm);
  return moved(way.sections().at(-arm.end)!, way.half, arm.end === 0 ? side : -side);
}

/** From the right of `a` to the left of `b`. Its ends are those of their own kerbs. */
export function kerbBetween(a: Arm, b: Arm, layout: Layout): Section[] {
  const steps = [atMouth(a, 1), ...stepsBetween(a, b, layout).slice(1, -1), atMouth(b, -1)];
  const distances = distancesAlong(steps);
  const [first, middle, last] = [heightOut(a, mouthOf(a)), heightOut(a, 0), heightOut(b, mouthOf(b))];
  const turn = mouthOf(a) / (mouthOf(a) + mouthOf(b));
  const isCorner = gapBetween(a, b) < CORNER;
  return steps.map((step, i) => {
    const t = distances[i] / (distances.at(-1) || 1);
    if (isCorner) return { ...step, h: mix(first, last, t) };
    return { ...step, h: t < turn ? mix(first, middle, t / turn) : mix(middle, last, (t - turn) / (1 - turn)) };
  });
}
