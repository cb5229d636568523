import type { ChunkManager } from 'everstreet';
import type { Pair } from './model/marks.js';
import type { Tool } from './model/tools.js';

/** The street or the junction on the ground that is nearest to a place, within so many metres; or else the place. */
export function snapped(chunks: ChunkManager, to: Tool['snap'], [x, y]: Pair, metres: number): Pair {
  if (to === 'road') {
    const nearest = chunks.nearestRoad(x, y, metres);
    return nearest ? [nearest.x, nearest.y] : [x, y];
  }
  const roads = to ? chunks.roadsIn({ minX: x - metres, minY: y - metres, maxX: x + metres, maxY: y + metres }) : [];
  const ends = roads.flatMap(({ points }) => [points.slice(0, 2), points.slice(-2)] as Pair[]);
  const gapTo = ([u, v]: Pair) => Math.hypot(u - x, v - y);
  return ends.filter((end) => gapTo(end) <= metres).sort((a, b) => gapTo(a) - gapTo(b))[0] ?? [x, y];
}
