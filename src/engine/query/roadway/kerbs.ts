import { KERB_RADIUS, TAPER } from '../../core/basics/road.js';
import { CHUNK_MARGIN } from '../../core/basics/units.js';
import { firstCrossing, Line } from '../../core/geometry/line.js';
import { atan2, cos } from '../../core/geometry/math.js';
import type { Point } from '../../core/geometry/segment.js';
import type { Roadway } from './roadway.js';

/** Metres. An arm is followed this far: room for the longest corner, a crossing and a stop line. */
const ARM_LENGTH = 44;
/** Metres. A corner that would end further along an arm than this gets a tighter radius, or none. */
const LONGEST_CORNER = 28;
/** Kerb radii in metres, tried in turn until one fits. */
const KERB_RADII = [KERB_RADIUS, 3, 1.2, 0.4];
/** Radians. A fork sharper than this gets a small nose, since a full radius would pave a long wedge. */
const SHARP_FORK = 0.9;

/** How far from a place the roads that decide its look can lie, in metres: a junction's effect and then its arms. */
export const JUNCTION_REACH = 2 * ARM_LENGTH;

export interface End {
  street: Roadway;
  /** 0 for the street's start, 1 for its end. */
  end: 0 | 1;
}

/** A street as seen from a junction, followed outwards through the places where only two roads meet. */
export interface Arm extends End {
  line: Line;
  angle: number;
  /** The roads that it runs along, and the metres at which each begins. */
  parts: (End & { at: number })[];
  /** Metres from the junction at which the kerbs run parallel again. */
  mouth: number;
}

/** The rounded kerb between an arm and the next one clockwise. */
export interface Corner {
  between: [Roadway, Roadway];
  centre: Point;
  radius: number;
  /** Along the centre lines, from abreast of one end of the curve, through the junction, to abreast of the other. */
  back: Point[];
}

/** Where a kerb steps in from a wide arm to a narrow one. */
export interface Taper {
  wide: Arm;
  narrow: Arm;
  /** 1 on the narrow arm's right, -1 on its left. */
  side: number;
  length: number;
}

/** The kerbs at a place where streets meet or end. */
export interface Layout {
  id: number;
  at: Point;
  /** Clockwise. */
  arms: Arm[];
  corners: Corner[];
  tapers: Taper[];
}

/** Works out the kerbs wherever streets meet or end, or at the wanted ones among those places. */
export function planJunctions(streets: Roadway[], isWanted: (at: Point) => boolean = () => true): Layout[] {
  const ends = new Map<number, End[]>();
  for (const street of streets)
    for (const end of [0, 1] as const) {
      const id = junctionAt(street, end);
      ends.set(id, [...(ends.get(id) ?? []), { street, end }]);
    }
  const wanted = [...ends].filter(([, [{ street, end }]]) => isWanted(street.line.points.at(-end)!));
  return wanted.map(([id, here]) => {
    const arms = here.map((end) => followArm(end, ends)).sort((a, b) => a.angle - b.angle);
    const junction: Layout = { id, at: arms[0].line.points[0], arms, corners: [], tapers: [] };
    if (arms.length > 1) arms.forEach((arm, i) => joinKerbs(junction, arm, arms[(i + 1) % arms.length]));
    return junction;
  });
}

const junctionAt = ({ road }: Roadway, end: number) => (end === 0 ? road.from : road.to);

/** It looks no further than a chunk's margin, so the chunk in which a junction lies holds all that shapes it. */
function followArm(first: End, ends: Map<number, End[]>): Arm {
  const parts: Arm['parts'] = [];
  const points: Point[] = [];
  let at = 0;
  for (let part: End | undefined = first; part && at < CHUNK_MARGIN;) {
    const { street, end }: End = part;
    parts.push({ street, end, at });
    points.push(...(end === 0 ? street.line.points : street.line.points.toReversed()));
    at += street.line.length;
    const beyond: End[] = ends.get(junctionAt(street, 1 - end)) ?? [];
    part = beyond.length === 2 ? beyond.find((other) => other.street !== street) : undefined;
  }
  const line = new Line(new Line(points).slice(0, Math.min(at, ARM_LENGTH)));
  const ahead = line.point(Math.min(line.length, first.street.half));
  return { ...first, line, parts, mouth: 0, angle: atan2(ahead.y - points[0].y, ahead.x - points[0].x) };
}

/** Joins the right kerb of `a` to the left kerb of `b`. */
function joinKerbs(junction: Layout, a: Arm, b: Arm): void {
  const gap = (b.angle - a.angle + 2 * Math.PI) % (2 * Math.PI);
  const island = a.street.road.roundabout && b.street.road.roundabout;
  if (gap < Math.PI && cos(gap) > TAPER.leastStraight && !island) {
    const corner = roundCorner(a, b, gap < SHARP_FORK ? KERB_RADII.slice(2) : KERB_RADII);
    if (corner) return void junction.corners.push(corner);
    if (gap < Math.PI / 2) {
      // The two never part within reach: all of it is junction.
      for (const arm of [a, b]) arm.mouth = Math.max(arm.mouth, Math.min(arm.line.length, LONGEST_CORNER));
      return;
    }
  }
  if (a.street.half === b.street.half) return;
  const [wide, narrow, side] = a.street.half > b.street.half ? [a, b, -1] : [b, a, 1];
  const length = Math.min(
    TAPER.run * (wide.street.half - narrow.street.half),
    TAPER.longest,
    narrow.street.line.length,
  );
  junction.tapers.push({ wide, narrow, side, length });
}

/** A circle that touches both kerbs has its centre where they cross once each is moved out by its radius. */
function roundCorner(a: Arm, b: Arm, radii: number[]): Corner | undefined {
  const kerb = ({ line }: Arm, offset: number) => line.slice(0, Math.min(line.length, LONGEST_CORNER), offset);
  for (const radius of radii) {
    const centre = firstCrossing(kerb(a, a.street.half + radius), kerb(b, -b.street.half - radius));
    if (!centre) continue;
    const [alongA, alongB] = [a, b].map(({ line }) => line.nearest(centre).at);
    a.mouth = Math.max(a.mouth, alongA);
    b.mouth = Math.max(b.mouth, alongB);
    const back = [...a.line.slice(0, alongA).reverse(), ...b.line.slice(0, alongB)];
    return { between: [a.street, b.street], centre, radius, back };
  }
  return undefined;
}
