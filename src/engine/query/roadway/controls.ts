// Who gives way to whom at a junction, and where its crossings and lines lie.

import { ROAD_KINDS } from '../../core/basics/road.js';
import { cos } from '../../core/geometry/math.js';
import type { Point } from '../../core/geometry/segment.js';
import { crossSection, type DrivingSide } from './cross-section.js';
import type { Arm, Layout } from './kerbs.js';
import { isDriven } from './roadway.js';

// In metres.
export const CROSSING_DEPTH = 3;
/** Between a crossing and the line behind it. */
export const CROSSING_GAP = 1.2;
/** Of road behind the line that is not the next junction's, without which a light would have nowhere to hold a car. */
const ROOM_AT_LIGHT = 2;
/** Arms whose cosine is under this face each other, within about 35°, and are green together. */
const FACING = -0.82;
/** A side street that crosses an arterial of this many lanes gets lights. */
const LANES_FOR_LIGHTS = 4;

/** What traffic does as it arrives. */
export type Rule = 'priority' | 'give-way' | 'stop' | 'light';

export interface Control {
  arm: Arm;
  rule: Rule;
  /** Metres out from the junction: of the near side of its crossing, if it has one, and of where traffic waits. */
  crossingAt?: number;
  waitAt: number;
  /** The arms of one group are green together. */
  group?: number;
}

/** Whether traffic comes to the junction along an arm, and whether it leaves. */
export const arrives = ({ street, end }: Arm): boolean => isDriven(street) && (!street.road.oneWay || end === 1);
export const leaves = ({ street, end }: Arm): boolean => isDriven(street) && (!street.road.oneWay || end === 0);

/** Metres of an arm that are this junction's. The other half of the road belongs to the junction at its far end. */
export const shareOf = ({ street }: Arm): number => street.line.length / 2;

/** One for each arm, in their order. */
export function controlsOf({ arms }: Layout): Control[] {
  const driven = arms.filter(({ street }) => isDriven(street));
  const groups = lightGroups(driven);
  const ring = driven.filter(({ street }) => street.road.roundabout);
  const main = driven.length < 3 ? driven : ring.length ? ring : mainRoad(driven);
  const isContested = driven.filter(arrives).length > 1;
  const isMajor = !ring.length && main.every(({ street }) => street.arterial);
  return arms.map((arm) => {
    const { street, mouth } = arm;
    const yields = driven.includes(arm) && !main.includes(arm);
    const group = groups?.findIndex((members) => members.includes(arm)) ?? -1;
    let rule: Rule = 'priority';
    if (group >= 0) rule = 'light';
    else if (yields && isContested && arrives(arm)) rule = isMajor && !street.arterial ? 'stop' : 'give-way';
    // A road that keeps its priority has no crossing, and among quiet streets only a crossroads has any.
    const isBusy = groups !== undefined || (isMajor || ring.length ? yields : driven.length > 3);
    const crosses = isBusy && isDriven(street) && hasRoom(arm, 0) && mayCross(arm);
    return {
      arm,
      rule,
      crossingAt: crosses ? mouth : undefined,
      waitAt: Math.min(crosses ? mouth + CROSSING_DEPTH + CROSSING_GAP : mouth, shareOf(arm)),
      group: group >= 0 ? group : undefined,
    };
  });
}

const hasRoom = (arm: Arm, behind: number) => arm.mouth + CROSSING_DEPTH + CROSSING_GAP + behind <= shareOf(arm);
const mayCross = ({ street: { road } }: Arm) => road.pavements && road.layer === 0 && road.kind !== 'trunk';

/** The two arms of the highest class, and among equals the widest and straightest. */
function mainRoad(arms: Arm[]): Arm[] {
  const rank = ({ street: { road } }: Arm) => ROAD_KINDS.indexOf(road.kind) + (road.ramp ? ROAD_KINDS.length : 0);
  // A class outweighs any bend, and a bend outweighs a lane or two.
  const cost = ([a, b]: Arm[]) =>
    4 * (rank(a) + rank(b)) + cos(a.angle - b.angle) - (a.street.road.lanes + b.street.road.lanes) / 10;
  const pairs = arms.flatMap((a, i) => arms.slice(i + 1).map((b) => [a, b]));
  return pairs.reduce((best, pair) => (cost(pair) < cost(best) ? pair : best));
}

/** The arms that are green together, if the junction has lights: in town, where large roads meet. */
function lightGroups(driven: Arm[]): Arm[][] | undefined {
  const arterials = driven.filter(({ street }) => street.arterial);
  const isWide = arterials.some(({ street }) => street.road.lanes >= LANES_FOR_LIGHTS);
  if (arterials.length < 3 && !(isWide && driven.length > 3)) return undefined;
  if (driven.some(({ street: { road } }) => road.roundabout || !road.pavements)) return undefined;
  const waiting = driven.filter(arrives);
  if (!waiting.every((arm) => hasRoom(arm, ROOM_AT_LIGHT))) return undefined;
  const groups: Arm[][] = [];
  for (const arm of waiting) {
    const facing = groups.find((group) => group.length === 1 && cos(group[0].angle - arm.angle) < FACING);
    if (facing) facing.push(arm);
    else groups.push([arm]);
  }
  return groups.length > 1 ? groups : undefined;
}

/** The ends of the line across the lanes that arrive, if traffic may have to wait at it. A slip road just merges. */
export function waitLine({ arm, rule, waitAt }: Control, drivingSide: DrivingSide): [Point, Point] | undefined {
  const { street, end, line, mouth } = arm;
  if (rule === 'priority' || street.fast || waitAt < mouth) return undefined;
  const inwards = end === 1 ? 1 : -1;
  const edges = crossSection(street.road, drivingSide)
    .filter(({ kind, direction }) => (kind === 'car' || kind === 'parking') && direction !== -inwards)
    .flatMap(({ offset, width }) => [offset - width / 2, offset + width / 2]);
  // The arm points away from the junction, and so against a road that ends there.
  return [line.point(waitAt, -inwards * Math.min(...edges)), line.point(waitAt, -inwards * Math.max(...edges))];
}

/** The four corners of an arm's crossing, clockwise. Its first side lies along a kerb. */
export function crossingOutline({ arm: { line, street }, crossingAt }: Control): Point[] | undefined {
  if (crossingAt === undefined) return undefined;
  const middle = line.point(crossingAt + CROSSING_DEPTH / 2);
  const { x, y } = line.direction(crossingAt + CROSSING_DEPTH / 2);
  const corner = (ahead: number, aside: number) => ({
    x: middle.x + (x * ahead * CROSSING_DEPTH) / 2 - y * aside * street.half,
    y: middle.y + (y * ahead * CROSSING_DEPTH) / 2 + x * aside * street.half,
  });
  return [corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)];
}
