// Walks an avenue's line, and finds where it can be a road, where a bridge, and at what height.

import { snap } from '../../core/basics/units.js';
import { boxOf, meet } from '../../core/geometry/box.js';
import { cos, DEGREE, mix, square } from '../../core/geometry/math.js';
import { cosineBetween, crossing, distance, segmentGapSquared, type Point } from '../../core/geometry/segment.js';
import type { Land } from '../land/land.js';
import { ABUTMENT, BANK, LEAST_CLEARANCE, LONGEST_PIECE, QUAY } from '../network/clearances.js';
import type { Street } from '../network/street.js';
import type { BorderLine } from './border-line.js';
import { LAYERS, Way, type Post } from './post.js';
import { gradeAvenue } from './profile.js';

const LONGEST_BRIDGE = 450;
/** Metres between the points at which a shore is sought. */
const SHORE_STEP = 4;
const SHARPEST_CROSSING = cos(28 * DEGREE);
/** Metres. An avenue bends this far to meet a highway where that is cut already, and runs straight for so far round it. */
const HIGHWAY_SNAP = 8;
const APPROACH = 22;
/** Metres from a junction with a highway within which the two may be close. */
const WEDGE = 45;
/** Metres. A shorter piece of avenue is not laid. */
const SHORTEST_RUN = 120;

/** `wayAt` says what is wanted at a point, if the land allows. Returns the class of road that the grades leave. */
export function survey(
  line: BorderLine,
  land: Land,
  highways: readonly Street[],
  wayAt: (point: Point) => Way,
  kind: number,
): { posts: Post[]; kind: number } {
  const posts = stake(line, land);
  const wanted = posts.map(wayAt);
  posts.forEach((post, k) => (post.way = Math.max(wanted[k], wanted[k + 1] ?? Way.Barrier) as Way));
  bridgeWater(posts);
  highways = highways.filter(({ points }) => Math.abs(line.aside(points[0], points[1])) < 2 * LONGEST_PIECE);
  if (highways.length) meetHighways(line, posts, highways);
  clearHighways(posts, highways);
  const graded = gradeAvenue(posts, kind);
  // An avenue that cannot climb from one corner to the other would leave two stubs, which might lead nowhere.
  if (graded === undefined) for (const post of posts) if (post.way < Way.Gap) post.way = Way.Barrier;
  // Grading may have made new bridges and tunnels.
  clearHighways(posts, highways);
  dropScraps(posts);
  return { posts, kind: graded ?? kind };
}

/** A post at each station, and wherever the line comes to a quay's or an abutment's distance from water. */
function stake(line: BorderLine, land: Land): Post[] {
  const postAt = (along: number): Post => {
    const { x, y } = along >= line.length ? line.to : line.pointAt(along);
    return { along, x, y, shore: land.shoreAt(x, y), height: snap(land.heightAt(x, y)), way: Way.Road };
  };
  const bandOf = ({ shore }: Post) => Number(shore < QUAY) + Number(shore < ABUTMENT) + Number(shore < 0);
  const posts = [postAt(0)];
  for (let k = 1, last = line.offsets.length - 1, before = posts[0]; k <= last; k++) {
    const next = postAt(k === last ? line.length : k * line.step);
    const isNearShore = Math.abs(before.shore - QUAY / 2) + Math.abs(next.shore - QUAY / 2) < 1.5 * line.step + QUAY;
    const steps = isNearShore ? Math.round(line.step / SHORE_STEP) : 1;
    for (let n = 1; n <= steps; n++) {
      const post = n === steps ? next : postAt((k - 1 + n / steps) * line.step);
      // The post on the drier side marks the change.
      const drier = bandOf(post) > bandOf(before) ? before : post;
      if (bandOf(post) !== bandOf(before)) {
        const kept = Math.max(bandOf(post), bandOf(before)) === 3 ? (drier === post ? before : post) : drier;
        if (kept !== posts[posts.length - 1]) posts.push(kept);
        kept.isQuay = bandOf(kept) === 0;
      }
      before = post;
    }
    if (next !== posts[posts.length - 1]) posts.push(next);
  }
  return posts;
}

function bridgeWater(posts: readonly Post[]): void {
  for (let first = 0, end = 0; first < posts.length; first = end + 1) {
    for (end = first; end < posts.length && posts[end].shore < ABUTMENT;) end++;
    const span = posts.slice(Math.max(0, first - 1), end);
    if (end === first || span.every(({ shore }) => shore >= BANK)) continue;
    const isShort = first > 0 && end < posts.length && posts[end].along - span[0].along <= LONGEST_BRIDGE;
    const way = Math.max(...span.map(({ way }) => way), Way.Bridge) as Way;
    for (const post of span) post.way = isShort ? way : Way.Barrier;
    // A road that cannot cross ends at the quay.
    for (let k = first - 2; !isShort && k >= 0 && posts[k + 1].shore < QUAY; k--) posts[k].way = Way.Barrier;
    for (let k = end; !isShort && k < posts.length && posts[k].shore < QUAY; k++) posts[k].way = Way.Barrier;
  }
}

/** Takes out the road after a post: all of it, if that is a bridge or a tunnel. */
function drop(posts: readonly Post[], k: number): void {
  const isBuilt = (n: number) => posts[n]?.way === Way.Bridge || posts[n]?.way === Way.Tunnel;
  for (let before = k - 1; isBuilt(k) && isBuilt(before); before--) posts[before].way = Way.Gap;
  for (let after = k + 1; isBuilt(k) && isBuilt(after); after++) posts[after].way = Way.Gap;
  if (posts[k].way < Way.Gap) posts[k].way = Way.Gap;
}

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
function meetHighways(line: BorderLine, posts: Post[], highways: readonly Street[]): void {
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

/** Drops what lies too near a highway, other than where the two meet. */
function clearHighways(posts: readonly Post[], highways: readonly Street[]): void {
  if (!highways.length) return;
  const meetings = posts.filter(({ meeting }) => meeting);
  for (let k = 0; k < posts.length - 1; k++)
    for (const { a, b, street, segment } of segmentsNear(posts, k, highways)) {
      const isAtJunction =
        street.isJoinable && meetings.some((post) => [a, b].some((end) => distance(post, end) < WEDGE));
      const crosses = crossing(a.x, a.y, b.x, b.y, ...segment) >= 0;
      const isMet = [a, b].some(({ meeting }) => meeting?.street === street && meeting.index > 0);
      const isTooNear =
        !isAtJunction && segmentGapSquared(a.x, a.y, b.x, b.y, ...segment) < square(LEAST_CLEARANCE + 2);
      if ((crosses && !isMet) || isTooNear) drop(posts, k);
    }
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

/** A run of road that reaches neither a corner nor a highway would be an island, and a bridge or tunnel must lead to a road. */
function dropScraps(posts: readonly Post[]): void {
  for (let k = 1; k < posts.length - 1; k++)
    if (posts[k].way !== Way.Road && Math.max(posts[k - 1].way, posts[k + 1].way) >= Way.Gap) drop(posts, k);
  for (let first = 0, end = 0; first < posts.length; first = end + 1) {
    for (end = first; posts[end].way < Way.Gap;) end++;
    const run = posts.slice(first, end + 1);
    const isHeld = first === 0 || end === posts.length - 1 || run.some(({ meeting }) => meeting);
    if (!isHeld || posts[end].along - posts[first].along < SHORTEST_RUN)
      for (let k = first; k < end; k++) posts[k].way = Way.Gap;
  }
}
