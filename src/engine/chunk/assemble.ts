import { cutAndBank, EARTHWORKS_REACH } from '../earthworks/earthworks.js';
import type { BorderLots } from '../fabric/built-lots.js';
import { fabricReach, noFabric, weave, type Footprints } from '../fabric/weave.js';
import { byId, type ZonedStreet, type Zoning } from '../fabric/zoning.js';
import { touchesBox } from '../geometry/polyline.js';
import { CHUNK_MARGIN, CHUNK_SIZE, chunkRoads, type Chunk, type Road } from './chunk.js';
import { NameTable } from './name-table.js';
import { packFabric } from './pack-fabric.js';
import { packRoads } from './pack-roads.js';
import { finishLand, sampleChunkLand, type Country } from './sample-land.js';

/** West, north, east, south. */
export type Extent = [number, number, number, number];

/** The layers that a chunk is made from. */
export interface Sources extends Country {
  readonly zoning: Zoning;
  /** Left out in a world that has no real buildings. */
  readonly footprints?: Footprints;
  readonly borderLots: BorderLots;
  /** The finished streets that touch a box. */
  streetsIn(box: Extent): ZonedStreet[];
}

const chunkBox = (x: number, y: number, margin: number): Extent => [
  x * CHUNK_SIZE - margin,
  y * CHUNK_SIZE - margin,
  (x + 1) * CHUNK_SIZE + margin,
  (y + 1) * CHUNK_SIZE + margin,
];

const touching = (streets: ZonedStreet[], [west, north, east, south]: Extent) =>
  streets.filter(({ points }) => touchesBox(points, west, north, east, south));

export function assembleChunk(x: number, y: number, sources: Sources, hasFabric: boolean): Chunk {
  const { zoning } = sources;
  const [west, north, east, south] = chunkBox(x, y, 0);
  const streets = sources.streetsIn(chunkBox(x, y, hasFabric ? fabricReach(sources.footprints) : EARTHWORKS_REACH));
  const ground = sampleChunkLand(sources, west, north);
  const near = hasFabric ? touching(streets, chunkBox(x, y, EARTHWORKS_REACH)) : streets;
  cutAndBank(ground, west, north, near);
  const land = finishLand(ground);
  const fabric = hasFabric ? weave({ west, north, east, south }, streets, sources, land, zoning.seed) : noFabric();

  const table = new NameTable();
  return {
    x,
    y,
    size: CHUNK_SIZE,
    names: table.names,
    ...packRoads(touching(near, chunkBox(x, y, CHUNK_MARGIN)).sort(byId), west, north, zoning.seed, table),
    land,
    ...packFabric(fabric, west, north, zoning.seed, table),
  };
}

/** The roads that `assembleChunk` would pack, without the cost of its land and fabric. */
export function assembleRoads(x: number, y: number, { zoning, streetsIn }: Sources): Road[] {
  const box = chunkBox(x, y, CHUNK_MARGIN);
  const table = new NameTable();
  const packed = packRoads(streetsIn(box).sort(byId), x * CHUNK_SIZE, y * CHUNK_SIZE, zoning.seed, table);
  return chunkRoads({ x, y, size: CHUNK_SIZE, names: table.names, ...packed });
}
