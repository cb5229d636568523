import { isArterial, ROUNDABOUT } from '../../core/basics/road.js';
import { cos, DEGREE } from '../../core/geometry/math.js';
import { cosineBetween } from '../../core/geometry/segment.js';
import type { Example } from '../../core/style/example.js';

/** A road's place in its stroke: a run of an example's roads that go straight on from each other. */
export interface Stride {
  /** One of the stroke's roads, which names it. */
  readonly stroke: number;
  readonly sort: CourseSort;
  /** The arm by which the stroke enters the road, and the metres from its start to there. */
  readonly firstArm: number;
  readonly metres: number;
}

/** The cosine of the least angle between two arms of one stroke: at a junction, and where only they meet. */
const AT_JUNCTION = cos(140 * DEGREE);
const AT_BEND = cos(105 * DEGREE);

const known = new WeakMap<Example, Stride[]>();

/** For each road of an example. */
export function strokesOf(example: Example): Stride[] {
  if (!known.has(example)) known.set(example, findStrokes(example));
  return known.get(example)!;
}

function findStrokes(example: Example): Stride[] {
  const { kind, flags } = example.style.roads;
  const onward = pairArms(example);
  const strides: Stride[] = new Array(kind.length);
  for (let stroke = 0; stroke < kind.length; stroke++) {
    if (strides[stroke]) continue;
    let first = 2 * stroke;
    while (onward[first] >= 0 && onward[first] >> 1 !== stroke) first = onward[first] ^ 1;
    const isBlind = example.armIsBlind[first] || example.armIsBlind[first ^ 1];
    const isShort = onward[first ^ 1] < 0 || onward[onward[first ^ 1] ^ 1] < 0;
    const local = isBlind && isShort ? 'close' : 'street';
    const sort = flags[stroke] & ROUNDABOUT ? 'ring' : isArterial(kind[stroke]) ? 'main' : local;
    for (let arm = first, metres = 0; arm >= 0 && !strides[arm >> 1]; arm = onward[arm ^ 1]) {
      strides[arm >> 1] = { stroke, sort, firstArm: arm, metres };
      metres += example.roadLength[arm >> 1];
    }
  }
  return strides;
}

/** For each arm, the arm that leaves its vertex the opposite way, or -1. The straightest pairs are made first. */
function pairArms(example: Example): Int32Array {
  const { kind, flags } = example.style.roads;
  const { start, items } = example.levels.local.arms;
  const onward = new Int32Array(2 * kind.length).fill(-1);
  const classOf = (arm: number) => (flags[arm >> 1] & ROUNDABOUT ? 2 : Number(isArterial(kind[arm >> 1])));
  const { coordinates, roadStart } = example;
  /** Metres east, for axis 0, or south, along an arm's first piece. */
  const run = (arm: number, axis: number) => {
    const from = (arm & 1 ? roadStart[(arm >> 1) + 1] - 2 : roadStart[arm >> 1]) + axis;
    return coordinates[arm & 1 ? from - 2 : from + 2] - coordinates[from];
  };
  for (let vertex = 0; vertex + 1 < start.length; vertex++) {
    const pairs: { a: number; b: number; cosine: number }[] = [];
    const isBend = start[vertex + 1] - start[vertex] === 2;
    for (let i = start[vertex]; i < start[vertex + 1]; i++)
      for (let k = start[vertex]; k < i; k++) {
        const a = items[i];
        const b = items[k];
        const cosine = cosineBetween(run(a, 0), run(a, 1), run(b, 0), run(b, 1));
        const isOne = classOf(a) === 2 || cosine < (isBend ? AT_BEND : AT_JUNCTION);
        if (classOf(a) === classOf(b) && isOne) pairs.push({ a, b, cosine });
      }
    if (pairs.length > 1) pairs.sort((p, q) => p.cosine - q.cosine);
    for (const { a, b } of pairs) if (onward[a] < 0 && onward[b] < 0) [onward[a], onward[b]] = [b, a];
  }
  return onward;
}

export type CourseSort = 'motorway' | 'country' | 'main' | 'street' | 'close' | 'ring';
