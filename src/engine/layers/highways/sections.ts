import { memoise } from '../../core/basics/memo.js';
import { boxAround, boxOf, type Box } from '../../core/geometry/box.js';
import { hypot } from '../../core/geometry/math.js';
import { lineOf } from '../../core/geometry/polyline.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import { headingAt, nearestIndex, unit } from '../../core/geometry/vector.js';
import type { Land } from '../land/land.js';
import { OUTLINE_REACH } from '../settlements/outline.js';
import type { Context } from './context.js';
import { ROUTE_SPACING, type Route } from './routes.js';
import { HIGHWAY } from './standards.js';

/**
 * A part of a route that is laid on its own. Without sections a road would wait on the roads at its far end, and those
 * on the roads at theirs, and one chunk would rest on thousands of kilometres of road.
 */
export interface Section {
  readonly route: Route;
  /** The index in the route of its first point. */
  readonly first: number;
  readonly points: readonly Point[];
  readonly box: Box;
  /** At its start and its end: the road's heading, if that is a joint with another section and not the route's end. */
  readonly joints: readonly [Point | undefined, Point | undefined];
  /** Whether a point is ground on which this section may build. Two sections of one route share only their border. */
  holds(point: Point): boolean;
}

/** Points of a route between the places where it may be jointed, by level. */
const JOINT_STRIDES = [10, 6, 5];
/** Points in a row that are tried at each of those places. The longer a section, the more roads wait on it. */
const JOINT_TRIES = [6, 4, 3];
/** Metres that a joint keeps from water, and that the road there may be from the ground. */
const DRY_JOINT = 110;
const JOINT_DEPTH = 4;
/** Metres that a joint keeps from the stops of its link, and a motorway's from the edges of its cities. */
const STOP_ROOM = 700;
const CITY_ROOM = 1400;
/** The cosine of the greatest angle between the road at a joint and the line between the route's ends. */
const MOST_SWERVE = 0.6;
/** Metres by which rounding may take a station over a section's border. */
const BORDER_PLAY = 0.1;

export const isJointGround = (land: Land, { x, y }: Point, depth: number): boolean =>
  depth <= JOINT_DEPTH && land.shoreAt(x, y) >= DRY_JOINT;

/** Tests whether a point lies within `reach` metres of any of some others. It is quickest for points that come in order. */
export function nearTo(points: readonly Point[], reach: number): (point: Point) => boolean {
  let recent = points[0];
  return ({ x, y }) => {
    if (hypot(recent.x - x, recent.y - y) > reach) recent = points[nearestIndex(points, { x, y })];
    return hypot(recent.x - x, recent.y - y) <= reach;
  };
}

/**
 * Returns the sections of a route that hold any of the points that pass a test. A route is jointed only on easy ground
 * where it `isAlone`, so that both sections can count on the joint without reading each other.
 */
export function createSections(
  { land, settlements, remembered }: Context,
  isAlone: (route: Route, point: Point) => boolean,
): (route: Route, wanted: (point: Point) => boolean) => Section[] {
  function suitsJoint(route: Route, i: number): boolean {
    const { points, link } = route;
    const point = points[i];
    const [chord, heading] = [unit(link.from, link.to), headingAt(points, i)];
    if (link.stops.some((stop) => distance(stop, point) < STOP_ROOM)) return false;
    if (chord.x * heading.x + chord.y * heading.y < MOST_SWERVE) return false;
    const isInOrder = ({ x, y }: Point, k: number) =>
      ahead(point, chord, x, y) * Math.sign(k - i) >= Math.min(2, Math.abs(k - i)) * (ROUTE_SPACING / 4);
    if (!points.every(isInOrder) || !isJointGround(land, point, route.depths[i])) return false;
    if (link.level === HIGHWAY) {
      if ([link.from, link.to].some((end) => distance(end, point) < end.radius * OUTLINE_REACH + CITY_ROOM))
        return false;
      if (settlements.within(boxAround(point, 2 * DRY_JOINT)).length) return false;
    }
    return isAlone(route, point);
  }

  /** The joint at one of the places where a route may have one, or -1. */
  const jointFrom = memoise(
    4 * remembered,
    (route: Route, first: number) => `${route.link.key} ${first}`,
    (route, first) => {
      const end = Math.min(route.points.length, first + JOINT_TRIES[route.link.level]);
      for (let i = first; i < end; i++) if (suitsJoint(route, i)) return i;
      return -1;
    },
  );

  return (route, wanted) => {
    const last = route.points.length - 1;
    const isBorder = (i: number) => {
      const past = i % JOINT_STRIDES[route.link.level];
      return (
        i === 0 || i === last || (i > past && past < JOINT_TRIES[route.link.level] && jointFrom(route, i - past) === i)
      );
    };
    const sections: Section[] = [];
    for (let i = 0; i < last; i++) {
      if (!wanted(route.points[i]) && !wanted(route.points[i + 1])) continue;
      let first = i;
      while (!isBorder(first)) first--;
      while (!isBorder(i + 1)) i++;
      sections.push(sectionOf(route, first, i + 1));
    }
    return sections;
  };
}

const ahead = (from: Point, heading: Point, x: number, y: number) =>
  (x - from.x) * heading.x + (y - from.y) * heading.y;

function sectionOf(route: Route, first: number, last: number): Section {
  const { link } = route;
  const points = route.points.slice(first, last + 1);
  const chord = unit(link.from, link.to);
  const [opens, closes] = [first > 0, last < route.points.length - 1];
  const isNear = nearTo(points, link.standard.stray);
  const holds = (point: Point) =>
    !(opens && ahead(points[0], chord, point.x, point.y) < -BORDER_PLAY) &&
    !(closes && ahead(route.points[last], chord, point.x, point.y) > BORDER_PLAY) &&
    isNear(point);
  const joints = [
    opens ? headingAt(route.points, first) : undefined,
    closes ? headingAt(route.points, last) : undefined,
  ] as const;
  return { route, first, points, box: boxOf(lineOf(points)), joints, holds };
}
