// Walks an avenue's line, and finds where it can be a road, where a bridge, and at what height.

import { snap } from '../../core/basics/units.js';
import type { Point } from '../../core/geometry/segment.js';
import type { Land } from '../land/land.js';
import { ABUTMENT, BANK, LONGEST_PIECE, QUAY } from '../network/clearances.js';
import type { Street } from '../network/street.js';
import type { BorderLine } from './border-line.js';
import { meetHighways, obstaclesOf, withUnderpasses } from './crossings.js';
import { Way, type Post } from './post.js';
import { gradeAvenue } from './profile.js';

const LONGEST_BRIDGE = 450;
/** Metres between the points at which a shore is sought. */
const SHORE_STEP = 4;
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
  const unmet = posts.slice();
  if (highways.length) meetHighways(line, posts, highways);
  const attempt = (posts: Post[]) => {
    obstaclesOf(posts, highways).forEach(({ length }, k) => length && posts[k].way !== Way.Tunnel && drop(posts, k));
    const graded = gradeAvenue(posts, kind);
    if (graded === undefined) return undefined;
    // Grading may have made new bridges and tunnels.
    obstaclesOf(posts, highways).forEach(({ length }, k) => length && drop(posts, k));
    dropScraps(posts);
    return { posts, kind: graded };
  };
  const dive = (posts: Post[]) => {
    const dived = withUnderpasses(posts, obstaclesOf(posts, highways));
    return dived && attempt(dived);
  };
  // An avenue that cannot climb from one corner to the other would leave two stubs, which might lead nowhere.
  const barred = () => posts.map((post) => ({ ...post, way: post.way < Way.Gap ? Way.Barrier : post.way }));
  return dive(posts) ?? dive(unmet) ?? attempt(posts) ?? { posts: barred(), kind };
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
  for (let first = 0, end: number; first < posts.length; first = end + 1) {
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

/** A run of road that reaches neither a corner nor a highway would be an island, and a bridge or tunnel must lead to a road. */
function dropScraps(posts: readonly Post[]): void {
  for (let k = 1; k < posts.length - 1; k++)
    if (posts[k].way !== Way.Road && Math.max(posts[k - 1].way, posts[k + 1].way) >= Way.Gap) drop(posts, k);
  for (let first = 0, end: number; first < posts.length; first = end + 1) {
    for (end = first; posts[end].way < Way.Gap;) end++;
    const run = posts.slice(first, end + 1);
    const isHeld = first === 0 || end === posts.length - 1 || run.some(({ meeting }) => meeting);
    if (!isHeld || posts[end].along - posts[first].along < SHORTEST_RUN)
      for (let k = first; k < end; k++) posts[k].way = Way.Gap;
  }
}
