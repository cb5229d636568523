// A course is a street as its residents know it: the pieces that run straight on from each other under one name.
// It is handed on from piece to piece as they are laid, so no chunk needs to walk along a street to name it.

import { cos, DEGREE, hypot } from '../geometry/math.js';
import { distance, type Point } from '../geometry/segment.js';
import type { Polyline } from '../geometry/polyline.js';
import { fold, hashAt } from '../random.js';
import { isArterial } from '../road.js';
import type { Edge, Node } from '../streets/graph.js';
import type { Traits } from '../streets/street.js';
import { strokesOf } from './strokes.js';

export type CourseSort = 'motorway' | 'country' | 'main' | 'street' | 'close' | 'ring';

/** House numbers count from `metres` at the point x, y: upwards if `sense` is 1, and downwards if it is -1. */
export interface Course extends Point {
  /** Decides the name. */
  readonly seed: number;
  readonly sort: CourseSort;
  readonly metres: number;
  readonly sense: number;
}

/** The cosine of the widest turn through which a name goes on at a junction, and where a street merely bends. */
const STRAIGHT_ON = cos(35 * DEGREE);
const ROUND_A_BEND = cos(70 * DEGREE);
/** Metres of numbers left free before a street's start, for the pieces that may be joined on there. */
const SPARE_METRES = 160;

export const metresAlong = (course: Course, point: Point): number =>
  Math.abs(course.metres + course.sense * hypot(course.x - point.x, course.y - point.y));

/** A street that follows its example needs no course of its own: it has that of its stroke in that copy. */
export function courseOf({ course, copy, arm }: Traits): Course {
  if (course) return course;
  const { example } = copy!.atlas;
  const { stroke, sort, firstArm, metres } = strokesOf(example)[arm >> 1];
  const vertex = example.armVertex[firstArm];
  const [x, y] = [copy!.vertexX(vertex), copy!.vertexY(vertex)];
  return { seed: fold(copy!.id, stroke), sort, x, y, metres: SPARE_METRES + metres, sense: 1 };
}

/** The course for a new line between two nodes: that of a street which it carries on, or else a new one. */
export function chooseCourse(points: Polyline, kind: number, ends: (Node | undefined)[], label: number): Course {
  const last = points.length - 2;
  const course =
    (ends[0] && carryOn(ends[0], points, 2, kind)) ?? (ends[1] && carryOn(ends[1], points, last - 2, kind));
  const [x, y] = points;
  const sort = isArterial(kind) ? 'main' : 'street';
  return course ?? { seed: hashAt(label, x, y), sort, x, y, metres: SPARE_METRES, sense: 1 };
}

function carryOn(node: Node, points: Polyline, next: number, kind: number): Course | undefined {
  const ahead = { x: points[next], y: points[next + 1] };
  const least = node.edges.length === 1 ? ROUND_A_BEND : STRAIGHT_ON;
  const leadsOn = (edge: Edge) => {
    const [dx, dy] = edge.heading(node);
    return dx * (node.x - ahead.x) + dy * (node.y - ahead.y) > least * distance(node, ahead);
  };
  const edge = node.edges.find((edge) => isArterial(edge.street.kind) === isArterial(kind) && leadsOn(edge));
  if (!edge) return undefined;
  const course = courseOf(edge.street);
  if (course.sort === 'ring') return undefined;
  const metres = metresAlong(course, node);
  const sense = metres >= metresAlong(course, edge.across(node)) ? 1 : -1;
  return { seed: course.seed, sort: course.sort, x: node.x, y: node.y, metres, sense };
}
