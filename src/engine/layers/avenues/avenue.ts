// An avenue as streets. Both faces beside it work with the same pieces: the black one may only end streets at their
// joints, which it has placed for that, and the white one may split them too.

import { snap } from '../../core/basics/units.js';
import { mix, square } from '../../core/geometry/math.js';
import { lineOf } from '../../core/geometry/polyline.js';
import { distance, gapSquared, type Point } from '../../core/geometry/segment.js';
import { JUNCTION_SPACING, LONGEST_PIECE } from '../network/clearances.js';
import { asHighway, AVENUES, halvesOf, KEYS_IN_CELL, Street } from '../network/street.js';
import { Works } from '../network/works.js';
import type { Border } from './border.js';
import { LAYERS, Way, type Post } from './post.js';

/** Where a street of an example comes to a border. */
export interface Gate {
  /** Metres along the border. */
  readonly along: number;
  /** Radians by which it leans along the border, as it crosses to the right. */
  readonly lean: number;
  readonly isMain: boolean;
}

export interface Avenue {
  /** The border's. */
  readonly label: number;
  readonly works: Works;
  /** The joints at which the black face's streets are to meet it. */
  readonly gates: readonly (Gate & Point)[];
}

/** Metres by which a piece may stray from its line and its profile, to save points. */
const TOLERANCE = 0.2;
/** Metres within which a joint takes the place of a bend. */
const NEAREST_BEND = 4;

/** `longest` is the most metres between joints. */
export function layAvenue({ label, avenue }: Border, wanted: readonly Gate[], longest: number): Avenue | undefined {
  if (!avenue) return undefined;
  const { posts, traits } = avenue;
  const joints = posts.filter((post, k) => post.way !== (posts[k - 1]?.way ?? Way.Gap) || post.meeting);
  const gates: (Gate & Point)[] = [];
  function jointAt(along: number): Post | undefined {
    const near = joints.find((joint) => Math.abs(joint.along - along) < JUNCTION_SPACING);
    const post = near ?? postAt(posts, along);
    if (post?.way !== Way.Road) return undefined;
    if (!near) joints.push(post);
    return post;
  }
  for (const post of posts) if (post.isQuay) jointAt(post.along);
  for (const gate of wanted.toSorted((a, b) => Number(b.isMain) - Number(a.isMain))) {
    const joint = jointAt(gate.along);
    if (joint && !gates.some(({ along }) => along === joint.along))
      gates.push({ ...gate, along: joint.along, x: joint.x, y: joint.y });
  }
  joints.sort((a, b) => a.along - b.along);

  const added: Street[] = [];
  const removed: Street[] = [];
  const keyOf = () => label * KEYS_IN_CELL + added.length;
  for (let k = 1, next = 0; k < joints.length; k++) {
    const [first, last] = [joints[k - 1], joints[k]];
    if (first.way >= Way.Gap) continue;
    const between = [first];
    for (; next < posts.length && posts[next].along < last.along; next++)
      if (posts[next].along > first.along) between.push(posts[next]);
    between.push(last);
    // A piece that leans is longer than the metres along the border that it spans.
    let stretch = 1;
    for (let n = 1; n < between.length; n++)
      stretch = Math.max(
        stretch,
        distance(between[n - 1], between[n]) / (between[n].along - between[n - 1].along + 0.1),
      );
    const count = Math.ceil(
      ((last.along - first.along) * stretch) / (first.way === Way.Road ? longest : LONGEST_PIECE - 5),
    );
    for (let n = 1, from = first; n <= count; n++) {
      const to = n === count ? last : postAt(posts, mix(first.along, last.along, n / count))!;
      const line = essentials(
        count === 1 ? between : [from, ...between.filter(({ along }) => isWithin(along, from, to)), to],
      );
      const heights = line.map(({ height }) => height);
      const street = new Street(
        keyOf(),
        lineOf(line),
        heights,
        first.way ? { ...traits, layer: LAYERS[first.way] } : traits,
      );
      street.network = AVENUES;
      added.push(street);
      from = to;
    }
  }
  posts.forEach(({ meeting, x, y, height, way }, k) => {
    if (!meeting?.index || (way >= Way.Gap && posts[k - 1].way >= Way.Gap)) return;
    const { street, index } = meeting;
    removed.push(street);
    for (const { points, heights } of halvesOf(street, index, x, y, height))
      added.push(asHighway(new Street(keyOf(), points, heights, street)));
  });
  return { label, works: new Works(added, removed), gates: gates.sort((a, b) => a.along - b.along) };
}

const isWithin = (along: number, from: Post, to: Post) => along > from.along && along < to.along;

/** The post that stands near a place, or else a new one there. */
function postAt(posts: readonly Post[], along: number): Post | undefined {
  const next = posts.findIndex((post) => post.along > along);
  if (next < 1) return undefined;
  const [a, b] = [posts[next - 1], posts[next]];
  if (Math.min(along - a.along, b.along - along) < NEAREST_BEND / 2) return along - a.along < b.along - along ? a : b;
  const t = (along - a.along) / (b.along - a.along);
  const [x, y] = [a.x + snap((b.x - a.x) * t), a.y + snap((b.y - a.y) * t)];
  return { along, x, y, shore: a.shore, height: snap(mix(a.height, b.height, t)), way: a.way };
}

/** The posts at which a piece bends, on the map or in its profile. */
function essentials(posts: readonly Post[]): Post[] {
  const kept = [posts[0]];
  for (let k = 1, from = 0; k < posts.length - 1; k++) {
    const a = posts[from];
    const b = posts[k + 1];
    let isStraight = true;
    for (let n = from + 1; n <= k && isStraight; n++) {
      const { x, y, along, height } = posts[n];
      const sag = height - mix(a.height, b.height, (along - a.along) / (b.along - a.along));
      isStraight = gapSquared(x, y, a.x, a.y, b.x, b.y) < square(TOLERANCE) && Math.abs(sag) < TOLERANCE;
    }
    if (!isStraight) kept.push(posts[(from = k)]);
  }
  kept.push(posts[posts.length - 1]);
  return kept;
}
