import FlatQueue from 'flatqueue';
import { distance } from '../../core/geometry/segment.js';
import type { Anchor } from './anchors.js';
import type { Junction, RoadMap, Steps } from './road-map.js';

/** How strongly the streets that lead towards the other end are preferred, from 0 to 1. */
const LEAN = 0.5;
/** Metres that it goes on past the first highway, since the nearest is not always the best. */
const PAST_HIGHWAY = 700;

export interface Outing {
  /** `out` follows the traffic from the start, and `in` goes against it from the goal. */
  readonly way: 'out' | 'in';
  readonly until: 'highways' | 'other end';
  /** The most chunks that it adds to the map. */
  readonly mostChunks: number;
}

/**
 * Reads the streets round one end of a trip into the map. `cut off` proves that there is no route: every junction that
 * this end is joined to has been seen, and the other end's road is not among them.
 */
export function* explore(
  map: RoadMap,
  here: readonly Anchor[],
  there: readonly Anchor[],
  { way, until, mostChunks }: Outing,
): Steps<'reached' | 'cut off' | 'gave up'> {
  const queue = new FlatQueue<{ junction: Junction; metres: number }>();
  const seen = new Set<Junction>();
  const mostRead = map.count('streets') + mostChunks;
  const visit = (junction: Junction, metres: number) =>
    seen.has(junction) || queue.push({ junction, metres }, metres + LEAN * distance(junction, there[0]));
  for (const { arc, along } of here)
    if (way === 'out') visit(arc.to, arc.length - along);
    else visit(arc.back.to, along);
  if (here.some(({ arc }) => there.some((other) => other.arc.link === arc.link))) return 'reached';

  let enough = Infinity;
  while (queue.length > 0) {
    const rank = queue.peekValue()!;
    const { junction, metres } = queue.pop()!;
    if (rank > enough || there.some(({ arc }) => junction === (way === 'out' ? arc.back.to : arc.to))) return 'reached';
    if (seen.has(junction)) continue;
    seen.add(junction);
    yield* map.readRound(junction, 'streets');
    if (until === 'highways') yield* map.readRound(junction, 'highways');
    if (until === 'highways' && junction.isOnHighway) enough = Math.min(enough, rank + PAST_HIGHWAY);
    if (map.count('streets') > mostRead) return enough < Infinity ? 'reached' : 'gave up';
    for (const arc of junction.arcs) if ((way === 'out' ? arc : arc.back).isOpen) visit(arc.to, metres + arc.length);
  }
  return 'cut off';
}
