import { boxOf, gapToBox, meet, padded, type Box } from '../../core/geometry/box.js';
import { lineOf } from '../../core/geometry/polyline.js';
import { distance, type Point } from '../../core/geometry/segment.js';
import { longestCoupling } from './frechet.js';
import type { Way } from './way.js';

/** For each station of a line, the earlier way that serves in its place, if any. */
export type Hosts = (Way | undefined)[];

/** Stations `first` to `last` of a line, which no earlier way serves. */
export interface Span {
  readonly first: number;
  readonly last: number;
}

/** Lines are compared at points this share of the leash apart. */
const SAMPLING = 0.4;
/** Two roads merge if they keep company for this many leashes. Two that cross squarely do so for 2. */
const COMPANY = 3;
/** The share of that which is enough at the end of a line, where two roads part at under 35 degrees. */
const END_SHARE = 0.58;
/** Of those points, how many a line may spend closing on a way before it counts as merged. */
const CLOSING = 3;
/** Times that one way may merge with the same line. */
const MOST_MERGES = 4;

function sampled<T>(items: readonly T[], stride: number): T[] {
  const samples: T[] = [];
  for (let i = 0; i < items.length - 1; i += stride) samples.push(items[i]);
  samples.push(items[items.length - 1]);
  return samples;
}

/** From the first of some points that lies in a box to the last. */
function partIn(points: readonly Point[], box: Box): Point[] {
  const isInside = ({ x, y }: Point) => gapToBox(x, y, box) === 0;
  return points.slice(points.findIndex(isInside), points.findLastIndex(isInside) + 1);
}

/**
 * Marks the parts of a line, `least` metres long or more, that lie within a Fréchet distance of `leash` of parts of some
 * ways, either way round.
 */
export function merge(
  hosts: Hosts,
  line: readonly Point[],
  spacing: number,
  ways: readonly Way[],
  leash: number,
  least = 0,
): void {
  const stride = Math.ceil((SAMPLING * leash) / spacing);
  const mine = sampled(line, stride);
  const box = padded(boxOf(lineOf(mine)), leash);
  const shortest = (COMPANY * leash) / (stride * spacing);

  for (const way of ways) {
    if (!meet(way.box, box)) continue;
    const theirs = partIn(sampled(way.stations, Math.ceil((SAMPLING * leash) / way.standard.spacing)), box);
    if (!theirs.length) continue;
    const pending = [{ first: 0, last: mine.length - 1 }];
    for (let merges = 0; pending.length && merges < MOST_MERGES; merges++) {
      const { first, last } = pending.shift()!;
      const part = mine.slice(first, last + 1);
      const [forwards, backwards] = [theirs, theirs.toReversed()].map((other) =>
        longestCoupling(part, other, leash).map(([i, j]) => ({ at: first + i, gap: distance(part[i], other[j]) })),
      );
      const extent = (walk: typeof forwards) => (walk.length ? walk.at(-1)!.at - walk[0].at : 0);
      const walk = extent(forwards) >= extent(backwards) ? forwards : backwards;
      if (!walk.length) continue;
      const reachesEnd = walk[0].at === 0 || walk.at(-1)!.at === mine.length - 1;
      if (extent(walk) < (reachesEnd ? END_SHARE : 1) * shortest) continue;
      // The line keeps its own course for as long as it is still closing on the way.
      const near = Math.max(leash / 2, 1.3 * Math.min(...walk.map(({ gap }) => gap)));
      const [opens, closes] = [walk[0].at, walk.at(-1)!.at];
      // A road needs room for a whole interchange within its stray, so it joins a motorway only where that is near.
      const closing = least ? Infinity : CLOSING;
      const from = opens && Math.min(opens + closing, walk.find(({ gap }) => gap <= near)!.at);
      const to =
        closes === mine.length - 1 ? closes : Math.max(closes - closing, walk.findLast(({ gap }) => gap <= near)!.at);
      if ((to - from) * stride * spacing >= least)
        for (let i = from * stride; i <= Math.min(line.length - 1, to * stride); i++) hosts[i] ??= way;
      for (const rest of [
        { first, last: opens - 1 },
        { first: closes + 1, last },
      ])
        if (rest.last - rest.first >= shortest) pending.push(rest);
    }
  }
}

/** The stretches that have no host, if they are at least `shortest` stations long or are the whole line. */
export function spansOf(hosts: Hosts, shortest: number): Span[] {
  const spans: Span[] = [];
  for (let first = 0; first < hosts.length; first++) {
    if (hosts[first]) continue;
    let last = first;
    while (last + 1 < hosts.length && !hosts[last + 1]) last++;
    if (last - first >= Math.min(shortest, hosts.length - 1)) spans.push({ first, last });
    first = last;
  }
  return spans;
}
