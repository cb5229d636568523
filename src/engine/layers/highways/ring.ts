// The road round a city or a large town. It is laid after every other road, and meets those that it crosses.
import { fold, noise } from '../../core/basics/random.js';
import { boxOf } from '../../core/geometry/box.js';
import { atan2, cos, modulo, sin } from '../../core/geometry/math.js';
import { lineOf } from '../../core/geometry/polyline.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import { nearestIndex, offset, unit } from '../../core/geometry/vector.js';
import type { Context } from './context.js';
import type { Link } from './graph.js';
import type { Place } from './places.js';
import { depthsAlong, ROUTE_SPACING, type Route } from './routes.js';
import { isJointGround, nearTo, type Section } from './sections.js';
import { MAJOR, PRIMARY_STANDARD } from './standards.js';

/** Metres of radius from which a settlement has a ring: 12,000 people. */
export const RINGED = 1200;
/** Radii from the centre at which a ring lies, and by which it swings in and out. */
const RADII = 1.05;
const SWING = 0.12;
export const RING_REACH = RADII + SWING;
/** The shares of that distance which are tried in turn, to keep off water and hills. */
const SHRINKINGS = [1, 0.85, 0.7, 0.55];
/** Rise over run from the centre beyond which a place is on a hill. */
const HILL = 0.06;
/** Metres from a shore: water beyond the first is no river, and a ring that gives way to it keeps the second inland. */
const WIDE_WATER = -110;
const INLAND = 150;
/** Metres from the ground at which a ring is given up. */
const DEEPEST = 45;
/** Points by which a ring's line runs on past its last radial, to be sure of meeting the finished road. */
const OVERRUN = 4;
/** The share of a ring beyond which the gap between two radials is left open. */
const WIDEST_GAP = 0.55;
const TURN = 2 * Math.PI;

/** Points at even angles, clockwise from the east. */
function lineRound({ land, seed }: Context, place: Place): Point[] {
  const count = Math.ceil((TURN * RADII * place.radius) / ROUTE_SPACING);
  const headings = Array.from({ length: count }, (_, i) => ({
    x: cos((TURN * i) / count),
    y: sin((TURN * i) / count),
  }));
  const level = land.heightAt(place.x, place.y);
  let radii = headings.map((heading) => {
    const full = place.radius * (RADII + SWING * noise(fold(seed, place.x), 1.2 * heading.x, 1.2 * heading.y));
    let least = WIDE_WATER;
    const share = SHRINKINGS.find((share) => {
      const { x, y } = offset(place, heading, share * full);
      if (land.shoreAt(x, y) >= least) return Math.abs(land.heightAt(x, y) - level) < HILL * full;
      least = INLAND;
      return false;
    });
    return full * (share ?? SHRINKINGS.at(-1)!);
  });
  const blend = (of: (before: number, here: number, after: number) => number) =>
    (radii = radii.map((radius, i) => of(radii.at(i - 1)!, radius, radii[(i + 1) % count])));
  for (let round = 0; round < 2; round++) blend(Math.min);
  for (let round = 0; round < 6; round++) blend((before, here, after) => (before + here + after) / 3);
  return headings.map((heading, i) => offset(place, heading, radii[i]));
}

/**
 * The sections of a ring that hold any of the points that pass a test. It runs from each of the place's `radials` to
 * the next, where the ground allows, and is jointed halfway between them if it `isAlone` there.
 */
export function createRing(
  context: Context,
  place: Place,
  radials: () => readonly Route[],
  isAlone: (point: Point) => boolean,
): (wanted: (point: Point) => boolean) => Section[] {
  const { land } = context;
  const points = lineRound(context, place);
  const count = points.length;
  const at = (i: number) => points[modulo(i, count)];
  const part = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, k) => at(first + k));
  const angleOf = ({ x, y }: Point) => atan2(y - place.y, x - place.x);
  const hash = fold(fold(context.seed, place.x), place.y);
  const link: Link = {
    key: `ring ${place.id}`,
    hash,
    level: MAJOR,
    standard: PRIMARY_STANDARD,
    from: place,
    to: place,
    stops: [],
    toll: false,
    order: undefined,
  };

  function sectionOf(first: number, last: number, isJoint: readonly boolean[]): Section {
    const line = part(first, last);
    const route = { link, points: line, depths: [], box: boxOf(lineOf(line)) };
    const [opens, closes] = [first, last].map((i, end) => (isJoint[end] ? unit(at(i - 1), at(i + 1)) : undefined));
    const isNear = nearTo(line, link.standard.stray);
    const play = 0.1 / place.radius / SHRINKINGS.at(-1)!;
    const holds = (point: Point) =>
      isNear(point) &&
      modulo(angleOf(point) - (TURN * first) / count + play, TURN) <= (TURN * (last - first)) / count + 2 * play;
    return { route, first: modulo(first, count), points: line, box: route.box, joints: [opens, closes], holds };
  }

  function findArcs(): Arc[] {
    const gates = radials().flatMap(({ link, points: line }) => {
      const outwards = link.from.id === place.id ? line : line.toReversed();
      const isOutside = (point: Point) =>
        distance(point, place) >= distance(at(Math.round((angleOf(point) * count) / TURN)), place);
      const gate = outwards.find(isOutside);
      return gate ? nearestIndex(points, gate) : [];
    });
    const sorted = [...new Set(gates)].sort((a, b) => a - b);
    return sorted.map((first, k) => {
      const last = sorted[k + 1] ?? sorted[0] + count;
      const line = part(first, last);
      const depths = depthsAlong(land, line, link.standard.grade);
      const isBuilt =
        last - first <= WIDEST_GAP * count &&
        (line.length <= OVERRUN ||
          (Math.max(...depths) < DEEPEST && line.every(({ x, y }) => land.shoreAt(x, y) >= WIDE_WATER)));
      return { first, last, depths, isBuilt };
    });
  }

  /** Cuts the ring at its joints and its gaps. */
  function findSections(): Section[] {
    const arcs = findArcs();
    const arcAt = (k: number) => arcs[modulo(k, arcs.length)];
    // A joint has a whole arc on each side, so that no road ends at it if one radial is not met.
    let joints = arcs.map(({ first, last, depths }, k) => {
      if (last - first <= OVERRUN || [-1, 0, 1].some((step) => !arcAt(k + step).isBuilt)) return undefined;
      const middle = (first + last) >> 1;
      return [middle, middle + 1, middle - 1].find(
        (i) => isJointGround(land, at(i), depths[i - first]) && isAlone(at(i)),
      );
    });
    // A closed ring needs two joints. The longest arc of one that cannot have them is left open.
    if (arcs.length && arcs.every(({ isBuilt }) => isBuilt) && joints.filter((i) => i !== undefined).length < 2) {
      arcs.reduce((a, b) => (b.last - b.first > a.last - a.first ? b : a)).isBuilt = false;
      joints = [];
    }
    const cuts = arcs.flatMap(({ first, last, isBuilt }, k) => {
      const joint = joints[k];
      const overrun = Math.min(OVERRUN, (last - first - 1) >> 1);
      if (joint !== undefined) return { k, closes: joint, opens: joint, isJoint: true };
      return isBuilt ? [] : { k, closes: first + overrun, opens: last - overrun, isJoint: false };
    });
    return cuts.flatMap((start, n) => {
      const end = cuts[(n + 1) % cuts.length];
      if (!start.isJoint && !arcAt(start.k + 1).isBuilt) return [];
      return sectionOf(start.opens, end.closes + (end.k <= start.k ? count : 0), [start.isJoint, end.isJoint]);
    });
  }

  let sections: Section[] | undefined;
  return (wanted) =>
    points.some(wanted) ? (sections ??= findSections()).filter(({ points }) => points.some(wanted)) : [];
}

/** The part of a ring from one radial to the next. */
interface Arc {
  readonly first: number;
  readonly last: number;
  readonly depths: readonly number[];
  isBuilt: boolean;
}
