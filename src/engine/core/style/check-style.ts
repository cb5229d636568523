import * as v from 'valibot';
import { check, number, whole } from '../basics/checks.js';
import { InputError } from '../basics/errors.js';
import { ROAD_KINDS } from '../basics/road.js';
import {
  MOST_CORNERS,
  NARROWEST_GAP,
  STYLE_FORMAT,
  STYLE_STEPS,
  STYLE_VERSION,
  WIDEST_BUILDING,
  type Style,
} from './style.js';

/** Metres. These bound the memory and time that a damaged style can cost. */
const LARGEST_SIDE = 10_000;
const LARGEST_OFFSET = 1000;

const index = v.array(whole(0, 1e7));
const coordinates = v.array(whole(-LARGEST_OFFSET * STYLE_STEPS, LARGEST_SIDE * STYLE_STEPS));
const statistics = (narrowestGap: number) =>
  v.object({
    gap: number(narrowestGap, 5000),
    lengths: v.pipe(v.array(number(5, 5000)), v.length(9, 'must hold nine lengths')),
    curvature: number(0, 1),
    crossroads: number(0, 1),
    deadEnds: number(0, 1),
  });
const BUILDING_RULE = `must be rings of whole x, y offsets, with 3 to ${MOST_CORNERS} corners within ${WIDEST_BUILDING} m`;

function isBuilding(rings: unknown): boolean {
  if (!Array.isArray(rings) || !rings.length || rings.length > MOST_CORNERS) return false;
  let corners = 0;
  return rings.every((ring: number[]) => {
    if (!Array.isArray(ring) || ring.length < 6 || ring.length % 2 || (corners += ring.length / 2) > MOST_CORNERS)
      return false;
    const at = [0, 0];
    const isNear = (axis: number) => Math.abs(at[axis] - rings[0][axis]) <= WIDEST_BUILDING * STYLE_STEPS;
    return (
      Array.from(ring).every(Number.isInteger) &&
      Math.max(Math.abs(ring[0]), Math.abs(ring[1])) <= 2 * LARGEST_SIDE * STYLE_STEPS &&
      ring.every((offset, i) => ((at[i % 2] += offset), isNear(i % 2)))
    );
  });
}

const schema = v.object({
  format: v.literal(STYLE_FORMAT),
  version: v.literal(STYLE_VERSION),
  name: v.string(),
  credit: v.string(),
  drivingSide: v.picklist(['right', 'left']),
  setting: v.picklist(['coast', 'flat', 'mountain']),
  density: number(0, 10_000),
  width: number(1, LARGEST_SIDE),
  height: number(1, LARGEST_SIDE),
  vertices: v.object({
    x: coordinates,
    y: coordinates,
    deadEnd: v.array(whole(0, 1)),
    arterialPatch: index,
    localPatch: index,
  }),
  roads: v.object({
    from: v.pipe(index, v.minLength(1, 'must hold at least one road')),
    to: index,
    kind: v.array(whole(0, ROAD_KINDS.length - 1)),
    lanes: v.array(whole(1, 16)),
    flags: v.array(whole(0, 7)),
    bends: v.array(v.array(whole(-LARGEST_OFFSET * STYLE_STEPS, LARGEST_OFFSET * STYLE_STEPS))),
  }),
  circles: v.array(
    v.object({
      x: number(-LARGEST_OFFSET, LARGEST_SIDE),
      y: number(-LARGEST_OFFSET, LARGEST_SIDE),
      radius: number(1, 1000),
    }),
  ),
  ground: v.object({ step: number(10, 1000), runs: index }),
  statistics: v.object({ arterial: statistics(NARROWEST_GAP.arterial), local: statistics(NARROWEST_GAP.local) }),
  plots: v.optional(v.object({ lotWidth: number(0, 1000), setback: number(0, 1000), coverage: number(0, 1) })),
  buildings: v.optional(
    v.array(
      v.pipe(
        v.custom<number[][]>(isBuilding, BUILDING_RULE),
        v.transform((rings) => rings.map((ring) => [...ring])),
      ),
    ),
  ),
});

/** Returns a copy of a style, or refuses it. `label` says where it came from. */
export function checkStyle(input: unknown, label = 'The style'): Style {
  const { format, version } = (input ?? {}) as Record<string, unknown>;
  if (format !== STYLE_FORMAT)
    throw new InputError(`${label} is not an Everstreet style. Make one with learnStyle or "everstreet learn".`);
  if (typeof version === 'number' && version > STYLE_VERSION)
    throw new InputError(
      `${label} has format version ${version}, which is newer than ${STYLE_VERSION}. Update Everstreet.`,
    );

  const style = check(schema, input, `${label} is damaged`);
  const fault = findFault(style);
  if (fault) throw new InputError(`${label} is damaged: ${fault}. Learn it again from its map.`);
  return style;
}

function findFault({ vertices, roads, ground, width, height }: Style): string | undefined {
  for (const [name, table] of Object.entries({ vertices, roads }))
    if (new Set(Object.values(table).map((column) => column.length)).size > 1)
      return `the columns of ${name} differ in length`;
  const isMissing = (vertex: number) => vertex >= vertices.x.length;
  if (roads.from.some(isMissing) || roads.to.some(isMissing)) return 'a road ends at a vertex that does not exist';
  if (roads.from.some((from, road) => from === roads.to[road])) return 'a road ends where it starts';
  if (roads.bends.some((bends) => bends.length % 2)) return 'a bend lacks a coordinate';
  for (const patch of [vertices.arterialPatch, vertices.localPatch])
    if (patch.some((first, vertex) => first > vertex || patch[first] !== first)) return 'a patch has no first vertex';
  const squares = Math.ceil(width / ground.step) * Math.ceil(height / ground.step);
  if (ground.runs.reduce((sum, run) => sum + run, 0) !== squares) return 'its ground does not cover the example';
  return ground.runs.some((run, i) => i % 2 && run) ? undefined : 'none of its ground is town';
}
