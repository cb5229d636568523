import * as v from 'valibot';
import { whole } from '../basics/checks.js';
import { ROAD_KINDS, type RoadKind } from '../basics/road.js';
import { hypot } from '../geometry/math.js';
import { lengthOf } from '../geometry/polyline.js';
import type { Pair } from '../geometry/segment.js';
import { fieldsOf, heading, line, listOf, pair } from './fields.js';

/** Metres: the longest road that one edit draws, and the furthest that one moves a junction or a street. */
const LONGEST_ROAD = 20_000;
const FURTHEST_MOVE = 120;

export interface NewRoad {
  road: Exclude<RoadKind, 'motorway'>;
  lanes: number;
  /** Traffic runs only from the first point. */
  oneWay: boolean;
}

type Making = { kind: 'draw'; points: Pair[] } | { kind: 'start'; at: Pair; heading: number };
type Changing = { kind: 'delete'; at: Pair } | { kind: 'move' | 'slide'; from: Pair; to: Pair };

/** A change to the finished streets, anchored by position; docs/design.md describes each. */
export type Edit = (Making & NewRoad) | Changing;
export type EditInput =
  (({ kind: 'draw'; points: Pair[] } | { kind: 'start'; at: Pair; heading?: number }) & Partial<NewRoad>) | Changing;

const newRoad = {
  road: v.optional(v.picklist(ROAD_KINDS.filter((kind) => kind !== 'motorway')), 'residential'),
  lanes: v.optional(whole(1, 6), 2),
  oneWay: v.optional(v.boolean('must be true or false'), false),
};
const course = v.pipe(
  line,
  v.check(
    (points) => {
      const length = lengthOf(points.flat());
      return length >= 10 && length <= LONGEST_ROAD;
    },
    `must make a line from 10 m to ${LONGEST_ROAD / 1000} km long`,
  ),
);
const edit = v.pipe(
  v.variant('kind', [
    fieldsOf('a drawn road', { kind: v.literal('draw'), points: course, ...newRoad }),
    fieldsOf('a started street', { kind: v.literal('start'), at: pair, heading, ...newRoad }),
    fieldsOf('a deletion', { kind: v.literal('delete'), at: pair }),
    fieldsOf('a move or a slide', { kind: v.picklist(['move', 'slide']), from: pair, to: pair }),
  ]),
  v.check(
    (edit) => !('to' in edit) || hypot(edit.to[0] - edit.from[0], edit.to[1] - edit.from[1]) <= FURTHEST_MOVE,
    `must have its to within ${FURTHEST_MOVE} m of its from`,
  ),
);

export const editsField = listOf(edit, 'edits');
