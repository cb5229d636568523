// A course is a street as its residents know it: the pieces that run straight on from each other under one name.
// It is handed on from piece to piece as they are laid, so no chunk needs to walk along a street to name it.

import { fold } from '../../core/basics/random.js';
import { hypot } from '../../core/geometry/math.js';
import type { Point } from '../../core/geometry/segment.js';
import { strokesOf, type CourseSort } from '../examples/strokes.js';
import type { Traits } from './street.js';

/** House numbers count from `metres` at the point x, y: upwards if `sense` is 1, and downwards if it is -1. */
export interface Course extends Point {
  /** Decides the name. */
  readonly seed: number;
  readonly sort: CourseSort;
  readonly metres: number;
  readonly sense: number;
}

/** Metres of numbers left free before a street's start, for the pieces that may be joined on there. */
export const SPARE_METRES = 160;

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
