// How an avenue gets past the highways: it meets a country road, and dives under a ramp.

import { snap } from '../../core/basics/units.js';
import { boxOf, meet } from '../../core/geometry/box.js';
import { cos, DEGREE, mix, square } from '../../core/geometry/math.js';
import { cosineBetween, crossing, distance, segmentGapSquared } from '../../core/geometry/segment.js';
import { LEAST_CLEARANCE } from '../network/clearances.js';
import type { Street } from '../network/street.js';
import type { BorderLine } from './border-line.js';
import { LAYERS, Way, type Post } from './post.js';

const SHARPEST_CROSSING = cos(28 * DEGREE);
/** Metres. An avenue bends this far to meet a highway where that is cut already, and runs straight for so far round it. */
const HIGHWAY_SNAP = 8;
const APPROACH = 22;
/** Metres from a junction with a highway within which the two may be close. */
const WEDGE = 45;
/** Metres between two roads, one over the other. */
const HEADROOM = 5.5;

/** The segments of highways that may be in the way of the road after a post. */
function* segmentsNear(posts: readonly Post[], k: number, highways: readonly Street[]) {
  const [a, b] = [posts[k], posts[k + 1]];
  const box = boxOf([a.x, a.y, b.x, b.y], LEAST_CLEARANCE + 2);
  for (const street of a.way < Way.Gap ? highways : [])
    if (meet(street, box) && (!street.passesOver || street.layer === LAYERS[a.way]))
      for (let index = 2; index < street.points.length; index += 2)
        yield { a, b, street, index, segment: street.points.slice(index - 2, index + 2) as Segment };
}

/** Adds a post where the line crosses a road that it may join. */
export function meetHighways(line: BorderLine, posts: Post[], highways: readonly Street[]): void {
  const meetings: Post[] = [];
  for (let k = 0; k < posts.length - 1; k++)
    for (const { a, b, street, index, segment } of segmentsNear(posts, k, highways)) {
      const [cx, cy, dx, dy] = segment;
      const t = crossing(cx, cy, dx, dy, a.x, a.y, b.x, b.y);
      if (t < 0 || a.way !== Way.Road || !street.isJoinable) continue;
      if (Math.abs(cosineBetween(dx - cx, dy - cy, b.x - a.x, b.y - a.y)) > SHARPEST_CROSSING) continue;
      // Only one line may cut a piece.
      if (line.depthInLozenge(street.points[0], street.points[1]) <= 0) continue;
      const post = postOn(street, index, t, line, Math.min(a.shore, b.shore));
      const stays = (other: Post, k: number) =>
        k === 0 || k === posts.length - 1 || other.way !== Way.Road || posts[k - 1].way !== Way.Road;
      const isNear = (other: Post) => Math.abs(other.along - post.along) < APPROACH;
      const isCrowded = meetings.some((other) => isNear(other) || other.meeting!.street === street);
      if (!isCrowded && !posts.some((other, k) => isNear(other) && stays(other, k))) meetings.push(post);
    }
  for (const post of meetings) {
    const first = posts.findIndex(({ along }) => along > post.along - APPROACH);
    const end = posts.findIndex(({ along }) => along >= post.along + APPROACH);
    posts.splice(first, end - first, post);
  }
}

/** For each post, the highways that the road after it comes too near, other than where the two meet. */
export function obstaclesOf(posts: readonly Post[], highways: readonly Street[]): Street[][] {
  const meetings = posts.filter(({ meeting }) => meeting);
  return posts.map((_, k) => {
    const found: Street[] = [];
    for (const { a, b, street, index, segment } of highways.length && k < posts.length - 1
      ? segmentsNear(posts, k, highways)
      : []) {
      const gaps = [index / 2 - 1, index / 2].flatMap((n) => [a, b].map(({ height }) => street.heights[n] - height));
      if (street.layer > LAYERS[a.way] && Math.min(...gaps) > HEADROOM) continue;
      const isAtJunction =
        street.isJoinable && meetings.some((post) => [a, b].some((end) => distance(post, end) < WEDGE));
      const crosses = crossing(a.x, a.y, b.x, b.y, ...segment) >= 0;
      const isMet = [a, b].some(({ meeting }) => meeting?.street === street && meeting.index > 0);
      const isTooNear =
        !isAtJunction && segmentGapSquared(a.x, a.y, b.x, b.y, ...segment) < square(LEAST_CLEARANCE + 2);
      if ((crosses && !isMet) || isTooNear) found.push(street);
    }
    return found;
  });
}

/** The same posts, diving under the highways in their way, if any of those is a motorway or a ramp. */
export function withUnderpasses(posts: readonly Post[], obstacles: readonly Street[][]): Post[] | undefined {
  const under = [...posts.keys()].filter((k) => posts[k].way === Way.Road && obstacles[k].length);
  if (under.every((k) => obstacles[k].every(({ isJoinable }) => isJoinable))) return undefined;
  const dived = posts.map((post) => ({ ...post }));
  for (const k of under) {
    const lowest = Math.min(posts[k].height, posts[k + 1].height, ...obstacles[k].flatMap(({ heights }) => heights));
    for (const post of dived.slice(k, k + 2)) post.ceiling = Math.min(post.ceiling ?? Infinity, lowest - HEADROOM - 1);
    dived[k].way = Way.Tunnel;
  }
  return dived;
}

type Segment = [number, number, number, number];

function postOn(street: Street, index: number, t: number, line: BorderLine, shore: number): Post {
  const { points, heights } = street;
  const pointAt = (i: number) => ({ x: points[i], y: points[i + 1], height: heights[i / 2] });
  const [a, b] = [pointAt(index - 2), pointAt(index)];
  const exact = {
    x: a.x + snap((b.x - a.x) * t),
    y: a.y + snap((b.y - a.y) * t),
    height: snap(mix(a.height, b.height, t)),
  };
  const end = [0, points.length - 2].map(pointAt).find((end) => distance(end, exact) < HIGHWAY_SNAP);
  const point = end ?? [a, b].find((bend) => distance(bend, exact) < 2) ?? exact;
  return {
    ...point,
    along: line.along(point.x, point.y),
    shore,
    way: Way.Road,
    meeting: { street, index: end ? 0 : index },
  };
}
