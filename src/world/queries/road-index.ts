import RBush from 'rbush';
import { chunkRoads, type Chunk, type Road } from '../../engine/core/chunk/chunk.js';
import { boxAround, gapToBox, type Box } from '../../engine/core/geometry/box.js';
import type { NearestRoad } from '../basics/types.js';
import { boundsOf, lineTouchesBox } from './boxes.js';

/** The first reach of a search for the nearest road, in metres: in a town, half a block. It doubles until one is found. */
const FIRST_REACH_METRES = 32;
/** The heap that a road's object and tree entry take in V8, and each of its points. */
const BYTES_PER_ROAD = 560;
const BYTES_PER_POINT = 24;

interface RoadEntry extends Box {
  road: Road;
}

interface ChunkEntry extends Box {
  chunk: Chunk;
  /** Built by the first query that needs it, since most chunks are only ever drawn. */
  tree?: RBush<RoadEntry>;
}

/** What a chunk adds to the index once it has been queried. */
export const indexBytes = ({ roads }: Chunk): number =>
  roads.id.length * BYTES_PER_ROAD + (roads.points.length / 2) * BYTES_PER_POINT;

/** A tree of chunks, each with a tree of its roads, so that a chunk comes and goes in one step. */
export class RoadIndex {
  private readonly tree = new RBush<ChunkEntry>();
  private readonly entries = new Map<Chunk, ChunkEntry>();

  add(chunk: Chunk): void {
    if (chunk.roads.id.length === 0) return;
    const entry = { ...boundsOf(chunk.roads.points, chunk.x * chunk.size, chunk.y * chunk.size), chunk };
    this.entries.set(chunk, entry);
    this.tree.insert(entry);
  }

  remove(chunk: Chunk): void {
    const entry = this.entries.get(chunk);
    if (entry) this.tree.remove(entry);
    this.entries.delete(chunk);
  }

  roadsIn(box: Box): Road[] {
    const found = new Map<number, Road>();
    for (const entry of this.tree.search(box))
      for (const { road } of roadsOf(entry).search(box))
        if (!found.has(road.id) && lineTouchesBox(road.points, box)) found.set(road.id, road);
    return [...found.values()].sort((a, b) => a.id - b.id);
  }

  nearest(x: number, y: number, maxDistance: number, filter?: (road: Road) => boolean): NearestRoad | undefined {
    if (this.entries.size === 0) return undefined;
    const everything = this.tree.toJSON() as Box;
    const farthest = Math.hypot(
      Math.max(x - everything.minX, everything.maxX - x),
      Math.max(y - everything.minY, everything.maxY - y),
    );
    for (let reach = FIRST_REACH_METRES; ; reach *= 2) {
      const nearest = this.nearestWithin(x, y, Math.min(reach, maxDistance), filter);
      if (nearest || reach >= maxDistance || reach > farthest) return nearest;
    }
  }

  private nearestWithin(x: number, y: number, reach: number, filter?: (road: Road) => boolean) {
    let best: NearestRoad | undefined;
    const chunks = this.tree.search(boxAround({ x, y }, reach));
    chunks.sort((a, b) => gapToBox(x, y, a) - gapToBox(x, y, b));
    for (const entry of chunks) {
      if (gapToBox(x, y, entry) > reach) break;
      for (const { road } of roadsOf(entry).search(boxAround({ x, y }, reach))) {
        const near = nearestOnRoad(road, x, y);
        // At a junction several roads are equally near. The lowest id wins, whatever order the chunks came in.
        const better = near.distance < reach || (near.distance === reach && (!best || road.id < best.road.id));
        if (better && (!filter || filter(road))) [best, reach] = [near, near.distance];
      }
    }
    return best;
  }
}

function roadsOf(entry: ChunkEntry): RBush<RoadEntry> {
  return (entry.tree ??= new RBush<RoadEntry>().load(
    chunkRoads(entry.chunk).map((road) => Object.assign(boundsOf(road.points), { road })),
  ));
}

function nearestOnRoad(road: Road, x: number, y: number): NearestRoad {
  const { points } = road;
  let best = { x, y, dx: 0, dy: 0, distance: Infinity };
  for (let i = 2; i < points.length; i += 2) {
    const dx = points[i] - points[i - 2];
    const dy = points[i + 1] - points[i - 1];
    const along = ((x - points[i - 2]) * dx + (y - points[i - 1]) * dy) / (dx * dx + dy * dy || 1);
    const t = Math.max(0, Math.min(along, 1));
    const nearX = points[i - 2] + t * dx;
    const nearY = points[i - 1] + t * dy;
    const distance = Math.sqrt((nearX - x) * (nearX - x) + (nearY - y) * (nearY - y));
    if (distance < best.distance) best = { x: nearX, y: nearY, dx, dy, distance };
  }
  return { road, x: best.x, y: best.y, distance: best.distance, heading: Math.atan2(best.dy, best.dx) };
}
