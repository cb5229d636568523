import { CHUNK_MARGIN, CHUNK_SIZE } from '../core/basics/units.js';
import { chunkRoads, type Chunk, type Road } from '../core/chunk/chunk.js';
import { padded, squareAt, type Box } from '../core/geometry/box.js';
import { touchesBox } from '../core/geometry/polyline.js';
import { fabricReach, noFabric, weave, type Footprints } from './build-chunk.js';
import type { BorderLots } from './buildings/built-lots.js';
import { cutAndBank, EARTHWORKS_REACH } from './earthworks/earthworks.js';
import { finishLand, sampleChunkLand, type Country } from './earthworks/sample-land.js';
import { packFabric } from './pack-fabric.js';
import { NameTable } from './zoning/name-table.js';
import { packRoads } from './zoning/pack-roads.js';
import { byId, type ZonedStreet, type Zoning } from './zoning/zoning.js';

/** The layers that a chunk is made from. */
export interface Sources extends Country {
  readonly zoning: Zoning;
  /** Left out in a world that has no real buildings. */
  readonly footprints?: Footprints;
  readonly borderLots: BorderLots;
  /** The finished streets that touch a box. */
  streetsIn(box: Box): ZonedStreet[];
}

const chunkBox = (x: number, y: number, margin: number): Box => padded(squareAt(x, y, CHUNK_SIZE), margin);

const touching = (streets: ZonedStreet[], { minX, minY, maxX, maxY }: Box) =>
  streets.filter(({ points }) => touchesBox(points, minX, minY, maxX, maxY));

export function assembleChunk(x: number, y: number, sources: Sources, hasFabric: boolean): Chunk {
  const { zoning } = sources;
  const { minX, minY, maxX, maxY } = chunkBox(x, y, 0);
  const streets = sources.streetsIn(chunkBox(x, y, hasFabric ? fabricReach(sources.footprints) : EARTHWORKS_REACH));
  const ground = sampleChunkLand(sources, minX, minY);
  const near = hasFabric ? touching(streets, chunkBox(x, y, EARTHWORKS_REACH)) : streets;
  cutAndBank(ground, minX, minY, near);
  const land = finishLand(ground);
  const fabric = hasFabric ? weave({ minX, minY, maxX, maxY }, streets, sources, land, zoning.seed) : noFabric();

  const table = new NameTable();
  return {
    x,
    y,
    size: CHUNK_SIZE,
    names: table.names,
    ...packRoads(touching(near, chunkBox(x, y, CHUNK_MARGIN)).sort(byId), minX, minY, zoning.seed, table),
    land,
    ...packFabric(fabric, minX, minY, zoning.seed, table),
  };
}

/** The roads that `assembleChunk` would pack, without the cost of its land and fabric. */
export function assembleRoads(x: number, y: number, { zoning, streetsIn }: Sources): Road[] {
  const box = chunkBox(x, y, CHUNK_MARGIN);
  const table = new NameTable();
  const packed = packRoads(streetsIn(box).sort(byId), x * CHUNK_SIZE, y * CHUNK_SIZE, zoning.seed, table);
  return chunkRoads({ x, y, size: CHUNK_SIZE, names: table.names, ...packed });
}
