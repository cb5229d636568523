// The ways from lane to lane through a junction.

import { LANE_METRES } from '../../core/basics/road.js';
import { Line } from '../../core/geometry/line.js';
import { cos, sin } from '../../core/geometry/math.js';
import { lineOf } from '../../core/geometry/polyline.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import { between, towards, turnBetween } from '../../core/geometry/vector.js';
import { arrives, leaves, shareOf, type Control } from './controls.js';
import { crossSection, sideSign, type DrivingSide } from './cross-section.js';
import type { Arm } from './kerbs.js';
import { alongside, isDriven } from './roadway.js';

// In radians.
/** A smaller turn is straight on. */
const STRAIGHT_ON = 0.7;
/** A sharper turn starts at the arm's mouth, to get round the nose of the kerb. */
const SHARP_TURN = 1.9;
/** A sharper turn is taken only where there is no other. */
const HAIRPIN = 2.5;
// In metres.
/** Of each arm that a path takes at least, and more for each metre by which the road's edge steps aside. */
const LEAST_SETBACK = 3;
const SETBACK_PER_STEP = 2.5;
/** Beyond the kerb of the widest arm, at which any other curve starts: the usual radius of a corner. */
const THROAT = 5;
/** Of the middle of a car that turns round the near kerb, and across the junction. A wider turn would cut a corner. */
const NEAR_RADIUS = 7;
const FAR_RADIUS = 11;
/** From the centre line, that a car keeps on a lane that both ways share: two of them just pass. */
const SHARED_LANE_OFFSET = 1.2;
/** Between the points of a curve. */
const CURVE_STEP = 1;

/** Where a path leaves or joins a lane. */
export interface LaneEnd {
  /** Indices into the junction's `arms`, and into the `crossSection` of that arm's road. */
  readonly arm: number;
  readonly lane: number;
  /** Metres to the right of the road's centre line, and along it from the junction: what `laneLine` takes. */
  readonly offset: number;
  readonly setback: number;
}

export interface LanePath {
  readonly from: LaneEnd;
  readonly to: LaneEnd;
  readonly turn: 'straight' | 'left' | 'right' | 'back';
  /** x0, y0, x1, y1, ... in world metres, from where traffic waits. */
  readonly points: readonly number[];
}

/** An arm with its lanes in and out, each list from the kerb inwards. */
interface Gate {
  arm: Arm;
  /** Metres out from the junction at which sharp curves start and end, and the others. */
  mouth: number;
  throat: number;
  inwards: LaneEnd[];
  outwards: LaneEnd[];
}

/** Every lane that arrives has a path, unless it is one-way and nothing leaves. */
export function pathsOf(controls: Control[], drivingSide: DrivingSide): LanePath[] {
  const side = sideSign(drivingSide);
  const halves = controls.filter(({ arm }) => isDriven(arm.street)).map(({ arm }) => arm.street.half);
  const step = halves.length === 2 ? Math.abs(halves[0] - halves[1]) : 0;
  const least = LEAST_SETBACK + SETBACK_PER_STEP * step;
  const throat = Math.max(least, Math.max(...halves) + THROAT);
  const gates = controls.map((control, index) =>
    gateOf(control, index, Math.max(least, mergeLength(control.arm, controls)), throat, drivingSide),
  );
  return gates.filter(({ arm }) => arrives(arm)).flatMap((gate) => pathsFrom(gate, gates, side, halves.length === 2));
}

/**
 * A slip road's line runs on to the middle of the motorway that it joins. Traffic leaves that line where it meets the
 * outer lane, this many metres from the junction.
 */
function mergeLength(arm: Arm, controls: Control[]): number {
  const { line, road } = arm.street;
  const motorways = controls.map(({ arm }) => arm.street).filter(({ fast, road }) => fast && !road.ramp);
  const isInside = (point: Point) =>
    motorways.some(({ line, half }) => line.nearest(point).distance < half - LANE_METRES / 2);
  let metres = 0;
  while (road.ramp && metres < shareOf(arm) && isInside(line.point(along(arm, metres)))) metres += CURVE_STEP;
  return metres;
}

function gateOf(
  { arm, waitAt }: Control,
  index: number,
  least: number,
  throat: number,
  drivingSide: DrivingSide,
): Gate {
  const side = sideSign(drivingSide);
  const mouth = Math.min(Math.max(arm.mouth, least), shareOf(arm));
  const section = crossSection(arm.street.road, drivingSide);
  const going = (way: number, setback: number) =>
    section
      .flatMap(({ kind, direction, offset }, lane) =>
        kind === 'car' && direction !== -way
          ? [{ arm: index, lane, offset: direction ? offset : way * side * SHARED_LANE_OFFSET, setback }]
          : [],
      )
      .sort((a, b) => way * side * (b.offset - a.offset));
  const out = arm.end === 0 ? 1 : -1;
  return {
    arm,
    mouth,
    throat: arm.street.road.ramp ? mouth : Math.min(throat, mouth),
    inwards: going(-out, Math.max(waitAt, mouth)),
    outwards: going(out, mouth),
  };
}

/** A way out for the traffic of one arm, and the radians by which it turns to the right. */
interface Exit {
  to: Gate;
  angle: number;
}

function pathsFrom(from: Gate, gates: Gate[], side: number, isJoint: boolean): LanePath[] {
  const back = from.arm.line.direction(from.throat);
  const all = gates
    .filter((gate) => gate !== from && leaves(gate.arm))
    .map((to) => ({ to, angle: turnBetween({ x: -back.x, y: -back.y }, to.arm.line.direction(to.throat)) }));
  // On a motorway, anything sharper than a right angle would cross the median.
  const isMotorway = gates.some(({ arm: { street } }) => street.road.kind === 'motorway' && street.road.divided);
  const gentle = all.filter(({ angle }) => Math.abs(angle) < (isMotorway ? Math.PI / 2 : HAIRPIN));
  const exits = gentle.length ? gentle : all;
  if (exits.length === 0) return from.outwards.map((to, i) => turnRound(from, from.inwards[i], to));
  return exits.flatMap((exit) =>
    pairLanes(from, exit, exits, side, isJoint).map(([i, j]): LanePath => {
      const { to, angle } = exit;
      const [a, b] = [from.inwards[i], to.outwards[j]];
      const [start, end] = [from, to].map((gate) => (Math.abs(angle) > SHARP_TURN ? gate.mouth : gate.throat));
      const curve = bend(placeIn(from, a, start), placeIn(to, b, end), side * angle > 0 ? NEAR_RADIUS : FAR_RADIUS);
      const { points } = new Line([...approach(from, a, start), ...curve, ...approach(to, b, end).reverse()]);
      const turn = Math.abs(angle) < STRAIGHT_ON ? 'straight' : angle > 0 ? 'right' : 'left';
      return { from: a, to: b, turn, points: lineOf(points) };
    }),
  );
}

/** Which lane leads to which, both counted from the kerb. All go straight on; a turn is made from the lane on its side. */
function pairLanes(from: Gate, exit: Exit, exits: Exit[], side: number, isJoint: boolean): number[][] {
  const { road } = from.arm.street;
  const detour = ({ to: { arm }, angle }: Exit) =>
    road.roundabout && arm.street.road.roundabout
      ? 0
      : Math.abs(angle) + (road.ramp === arm.street.road.ramp ? 0 : STRAIGHT_ON / 2);
  const ahead = exits.reduce((best, other) => (detour(other) < detour(best) ? other : best));
  const goesOn = exits.length === 1 || detour(ahead) < STRAIGHT_ON;
  const [lastIn, lastOut] = [from.inwards.length - 1, exit.to.outwards.length - 1];
  // Where a road only widens, its inner lane feeds the new ones.
  const length = (isJoint ? Math.max(lastIn, lastOut) : lastIn) + 1;
  const abreast = Array.from({ length }, (_, i) => [Math.min(i, lastIn), Math.min(i, lastOut)]);
  // No path changes lane on a ring, so each of its lanes needs a way off.
  if (road.roundabout || (exit === ahead && goesOn)) return abreast;
  const own = side * (exit.angle - (goesOn ? ahead.angle : 0)) > 0 ? [0, 0] : [lastIn, lastOut];
  if (exit !== ahead) return [own];
  // With no way straight on, the gentlest turn also takes the lanes that no other does.
  const isOneSided = exits.every(({ angle }) => angle * exit.angle > 0);
  return [own, ...abreast.filter(([i]) => i !== own[0] && (isOneSided || (i > 0 && i < lastIn)))];
}

/** A place in a lane, and the direction away from the junction there. */
interface Place {
  at: Point;
  out: Point;
}

/** Metres along a street's own line for metres out from the junction. */
const along = ({ street, end }: Arm, metres: number) => (end === 0 ? metres : street.line.length - metres);

function placeIn({ arm }: Gate, { offset }: LaneEnd, metres: number): Place {
  const { line } = arm.street;
  const { x, y } = line.direction(along(arm, metres));
  return { at: line.point(along(arm, metres), offset), out: arm.end === 0 ? { x, y } : { x: -x, y: -y } };
}

/** Along a lane, from its end in to so many metres from the junction. */
function approach({ arm }: Gate, { offset, setback }: LaneEnd, metres: number): Point[] {
  const [wait, edge] = [along(arm, setback), along(arm, metres)];
  const points = alongside(arm.street.line, Math.min(wait, edge), Math.max(wait, edge), offset);
  return arm.end === 0 ? points.reverse() : points;
}

const inFrom = ({ at, out }: Place, metres: number): Point => ({ x: at.x - out.x * metres, y: at.y - out.y * metres });

/** A round turn where the two lanes' lines cross ahead of both, or else an easy curve from one to the other. */
function bend(a: Place, b: Place, radius: number): Point[] {
  const angle = Math.PI - Math.abs(turnBetween(a.out, b.out));
  const chord = towards(a.at, b.at);
  const cross = a.out.x * b.out.y - a.out.y * b.out.x;
  const legs = [b.out, a.out].map(({ x, y }) => (chord.y * x - chord.x * y) / cross);
  // A cubic is all but a circle if its handles are this share of its chord.
  const handle = 1 / (3 * cos(angle / 4) * cos(angle / 4));
  if (angle < STRAIGHT_ON || !legs.every((leg) => leg > 0 && leg < 2 * distance(a.at, b.at))) {
    const reach = handle * distance(a.at, b.at);
    return cubic(a.at, inFrom(a, reach), inFrom(b, reach), b.at);
  }
  const leg = Math.min(...legs, (radius * sin(angle / 2)) / cos(angle / 2));
  const reach = handle * 2 * leg * cos(angle / 2);
  const [start, end] = legs.map((whole) => whole - leg);
  return [a.at, ...cubic(inFrom(a, start), inFrom(a, start + reach), inFrom(b, end + reach), inFrom(b, end)), b.at];
}

/** Half a circle about the end of the road. */
function turnRound(gate: Gate, from: LaneEnd, to: LaneEnd): LanePath {
  const [a, b] = [placeIn(gate, from, gate.mouth), placeIn(gate, to, gate.mouth)];
  const reach = gate.mouth + (2 / 3) * distance(a.at, b.at);
  const curve = cubic(inFrom(a, gate.mouth), inFrom(a, reach), inFrom(b, reach), inFrom(b, gate.mouth));
  return {
    from,
    to,
    turn: 'back',
    points: lineOf(new Line([...approach(gate, from, gate.mouth), ...curve, b.at]).points),
  };
}

function cubic(a: Point, b: Point, c: Point, d: Point): Point[] {
  const steps = Math.max(Math.ceil((distance(a, b) + distance(b, c) + distance(c, d)) / CURVE_STEP), 1);
  return Array.from({ length: steps + 1 }, (_, step) => {
    const t = step / steps;
    const middle = between(b, c, t);
    return between(between(between(a, b, t), middle, t), between(middle, between(c, d, t), t), t);
  });
}
