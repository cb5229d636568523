// The heights of an avenue: on the ground if its grade allows, and else through hills and over valleys.

import { RESIDENTIAL, STEEPEST_GRADE, TERTIARY } from '../../core/basics/road.js';
import { snap } from '../../core/basics/units.js';
import { clamp, mix } from '../../core/geometry/math.js';
import { distance } from '../../core/geometry/segment.js';
import { DEEPEST_CUT, GRADE_MARGIN, HEADWAY, QUAY } from '../network/clearances.js';
import { Way, type Post } from './post.js';

/** Metres under the ground from which a road is in a tunnel, and above it from which it is on a bridge. */
const TUNNEL_DEPTH = 8;
const BRIDGE_HEIGHT = 5;
/** Metres from the water within which a deck is at its full height. */
const SHALLOWS = 2;

/** Sets the posts' heights, and makes bridges and tunnels. Returns the class whose grade that takes, if any will do. */
export function gradeAvenue(posts: readonly Post[], wanted: number): number | undefined {
  const trials = [
    [wanted, DEEPEST_CUT - 0.5],
    [TERTIARY, DEEPEST_CUT - 0.5],
    [TERTIARY, Infinity],
    [RESIDENTIAL, Infinity],
  ];
  for (const [kind, play] of trials) {
    const heights = profileOf(posts, STEEPEST_GRADE[kind] - GRADE_MARGIN, play);
    if (!heights) continue;
    const above = posts.map(({ height }, k) => heights[k] - height);
    posts.forEach((post, k) => {
      post.height = heights[k];
      if (post.way !== Way.Road || post.meeting || posts[k + 1].meeting) return;
      if (Math.max(above[k], above[k + 1]) > BRIDGE_HEIGHT && k > 0 && k < posts.length - 2) post.way = Way.Bridge;
      else if (Math.max(above[k], above[k + 1]) < -TUNNEL_DEPTH) post.way = Way.Tunnel;
    });
    return kind;
  }
  return undefined;
}

/** Heights within `play` metres of the ground, and as near it as a grade allows. */
function profileOf(posts: readonly Post[], grade: number, play: number): number[] | undefined {
  const climbs = posts
    .slice(1)
    .map((post, k) => (posts[k].way < Way.Gap ? grade * distance(posts[k], post) : Infinity));
  /** The lowest heights that are nowhere under some others and keep to the grade; or for -1, the highest. */
  function envelope(heights: number[], sense: number): number[] {
    const line = heights.map((height) => sense * height);
    for (let k = 1; k < line.length; k++) line[k] = Math.max(line[k], line[k - 1] - climbs[k - 1]);
    for (let k = line.length - 2; k >= 0; k--) line[k] = Math.max(line[k], line[k + 1] - climbs[k]);
    return line.map((height) => sense * height);
  }
  const isDeck = (k: number) => posts[k].way === Way.Bridge && posts[k - 1]?.way === Way.Bridge;
  const playAt = (k: number) => {
    const isPinned = posts[k].meeting || k === 0 || k === posts.length - 1;
    return isPinned ? 0 : Math.max(posts[k].way, posts[k - 1].way) >= Way.Gap ? Math.min(play, 1) : play;
  };
  const lows = envelope(
    posts.map(
      ({ height, shore }, k) => height + (isDeck(k) && shore < SHALLOWS ? HEADWAY : shore < QUAY ? 0 : -playAt(k)),
    ),
    1,
  );
  const highs = envelope(
    posts.map(({ height, ceiling = Infinity }, k) => Math.min(ceiling, isDeck(k) ? Infinity : height + playAt(k))),
    -1,
  );
  if (lows.some((low, k) => low > highs[k] + 1e-9)) return undefined;
  const ground = posts.map(({ height }) => height);
  const [over, under] = [envelope(ground, 1), envelope(ground, -1)];
  const heights = ground.map((_, k) => clamp((over[k] + under[k]) / 2, lows[k], highs[k]));
  // A deck does not sag between its banks.
  for (let k = 0, first = 0; k < posts.length; k++) {
    if (isDeck(k)) continue;
    const share = (n: number) => (posts[n].along - posts[first].along) / (posts[k].along - posts[first].along);
    for (let n = first + 1; n < k; n++) heights[n] = Math.max(heights[n], mix(heights[first], heights[k], share(n)));
    first = k;
  }
  return heights.map(snap);
}
