import { gapToBox, squareAt } from '../engine/core/geometry/box.js';
import { keyOf, type Place } from './basics/delivery.js';
import type { Focus } from './basics/types.js';

/** Chunks are fetched for where a focus will be in this time: several cold chunks' worth on a slow machine. */
const LOOK_AHEAD_SECONDS = 4;
/** The look-ahead of anything faster than a racing car is cut to this, in metres, so that it stays in one piece. */
const MAX_LEAD_METRES = 1024;
/** At full speed a chunk dead ahead counts as this much nearer than it is, and one behind as this much farther. */
const AHEAD_BIAS = 0.5;
/** The lead, in metres, at which half of that bias applies. */
const HALF_BIAS_LEAD_METRES = 64;
/** A loaded chunk stays until it is this far outside the radius, in metres, so that turning back reloads nothing. */
export const KEEP_METRES = 512;
/** Added to a priority, it puts a chunk behind all those of a more pressing need. It exceeds any distance in play. */
const NEXT_RANK = 1e6;

/** How much the foci care for one chunk. */
export interface Interest extends Place {
  /** `now`: within a radius. `soon`: ahead of the motion. `keep`: not worth fetching, but not worth dropping. */
  need: 'now' | 'soon' | 'keep';
  /** Lower is more urgent. Within one need it is a distance in metres. */
  priority: number;
}

const RANK = { now: 0, soon: NEXT_RANK, keep: 2 * NEXT_RANK };

/** Every chunk that matters to any of the foci, by key. */
export function surveyInterest(foci: Iterable<Required<Focus>>, chunkSize: number): Map<string, Interest> {
  const interests = new Map<string, Interest>();
  for (const focus of foci)
    for (const interest of interestsOf(focus, chunkSize)) {
      const key = keyOf(interest.x, interest.y);
      if (interest.priority < (interests.get(key)?.priority ?? Infinity)) interests.set(key, interest);
    }
  return interests;
}

function* interestsOf({ x, y, radius, velocity }: Required<Focus>, size: number): Generator<Interest> {
  const speed = Math.hypot(velocity.x, velocity.y);
  const lead = Math.min(speed * LOOK_AHEAD_SECONDS, MAX_LEAD_METRES);
  const [headingX, headingY] = speed > 0 ? [velocity.x / speed, velocity.y / speed] : [0, 0];
  const [aheadX, aheadY] = [x + headingX * lead, y + headingY * lead];
  const bias = (AHEAD_BIAS * lead) / (lead + HALF_BIAS_LEAD_METRES);
  const reach = radius + KEEP_METRES;
  const first = (a: number, b: number) => Math.ceil((Math.min(a, b) - reach) / size) - 1;
  const last = (a: number, b: number) => Math.floor((Math.max(a, b) + reach) / size);

  for (let row = first(y, aheadY); row <= last(y, aheadY); row++)
    for (let column = first(x, aheadX); column <= last(x, aheadX); column++) {
      const box = squareAt(column, row, size);
      const distance = gapToBox(x, y, box);
      const distanceAhead = gapToBox(aheadX, aheadY, box);
      if (Math.min(distance, distanceAhead) > reach) continue;
      const need = distance <= radius ? 'now' : distanceAhead <= radius ? 'soon' : 'keep';
      const [toX, toY] = [box.minX + size / 2 - x, box.minY + size / 2 - y];
      const alignment = (toX * headingX + toY * headingY) / (Math.hypot(toX, toY) || 1);
      yield { x: column, y: row, need, priority: RANK[need] + distance * (1 - bias * alignment) };
    }
}
