import { hashAt } from '../../../core/basics/random.js';
import { isArterial } from '../../../core/basics/road.js';
import { cos, DEGREE } from '../../../core/geometry/math.js';
import type { Polyline } from '../../../core/geometry/polyline.js';
import { distance } from '../../../core/geometry/segment.js';
import { courseOf, metresAlong, SPARE_METRES, type Course } from '../../network/course.js';
import type { Edge, Node } from './graph.js';

/** The cosine of the widest turn through which a name goes on at a junction, and where a street merely bends. */
const STRAIGHT_ON = cos(35 * DEGREE);
const ROUND_A_BEND = cos(70 * DEGREE);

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
