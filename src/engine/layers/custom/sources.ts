// The built-in layers as a game's layer reads them. They are read from finished chunks, so any generator will do.
import { CHUNK_MARGIN, CHUNK_SIZE } from '../../core/basics/units.js';
import { chunkRoads, COVERS, type Chunk, type Road } from '../../core/chunk/chunk.js';
import {
  chunkBlocks,
  chunkBuildings,
  chunkLots,
  chunkProps,
  type Block,
  type Building,
  type Lot,
  type Prop,
} from '../../core/chunk/fabric.js';
import { boxOf, meet, ownsPoint, padded, type Box } from '../../core/geometry/box.js';
import type { Polyline } from '../../core/geometry/polyline.js';
import { Cells, CHUNKS, type Cell } from '../../runtime/cells.js';
import { emptyLattice, samplePoint } from '../earthworks/sample-land.js';
import type { Land } from '../land/land.js';
import type { Settlement, Settlements } from '../settlements/settlement.js';

/** Chunks that are remembered: those that a few rows of cells read. Each takes about 150 kB. */
const REMEMBERED = 64;
/** A wider box is named by the key of the whole world, and not by those of its chunks. */
const MOST_KEYED_CHUNKS = 400;

/** The natural ground with what the recipe paints, before any road is cut into it. Points are in world metres. */
export interface LandReader {
  /** Metres above sea level of the ground, or of the water's surface. */
  heightAt(x: number, y: number): number;
  /** Metres to the nearest shore: negative in water, and at most 400 either way. */
  shoreAt(x: number, y: number): number;
  coverAt(x: number, y: number): (typeof COVERS)[number];
}

/** What `read` gives for each built-in layer. Shapes come whole if their box meets the one that is read. */
export interface Sources {
  land: LandReader;
  settlements: Settlement[];
  roads: Road[];
  blocks: Block[];
  lots: Lot[];
  buildings: Building[];
  props: Prop[];
}

export const NEEDS_STREETS: ReadonlySet<string> = new Set(['roads', 'blocks', 'lots', 'buildings', 'props']);
export const SOURCE_NAMES = ['land', 'settlements', ...NEEDS_STREETS] as (keyof Sources)[];

/** The part of a generator that they are read from. */
export interface Base {
  readonly key: string;
  readonly land: Land;
  readonly settlements: Pick<Settlements, 'within' | 'densityAt'>;
  chunk(x: number, y: number): Chunk;
  roads(x: number, y: number): Road[];
  chunkKey(x: number, y: number): string;
}

/** The chunks that between them hold every shape that meets a box. A chunk holds those within its margin too. */
export function chunksHolding(name: string, box: Box): Cell[] {
  return CHUNKS.cellsIn(name === 'props' ? box : padded(box, 1 - CHUNK_MARGIN));
}

export class SourceReader {
  readonly chunks = new Cells<Chunk>(CHUNKS, REMEMBERED, ({ i, j }) => this.base.chunk(i, j));
  private readonly roads = new Cells(CHUNKS, REMEMBERED, ({ i, j }) => this.base.roads(i, j));

  constructor(private readonly base: Base) {}

  /** Takes a chunk of this world that was made before, so that it need not be generated. */
  offer(chunk: Chunk): void {
    const cell = { i: chunk.x, j: chunk.y };
    this.chunks.remember(cell, chunk);
    this.roads.remember(cell, chunkRoads(chunk));
  }

  /** Everything is a copy, which the reader may change. */
  read(name: keyof Sources, box: Box): Sources[keyof Sources] {
    if (name === 'land') return this.land();
    if (name === 'settlements') return this.base.settlements.within(box).map((settlement) => ({ ...settlement }));
    const cells = chunksHolding(name, box);
    if (name === 'roads')
      return meeting(box, cells.flatMap(this.roads.at), (road) => road.points).map((road) => ({
        ...road,
        points: [...road.points],
        heights: [...road.heights],
      }));
    const chunks = cells.map(this.chunks.at);
    if (name === 'blocks') return meeting(box, chunks.flatMap(chunkBlocks), (block) => block.outline);
    if (name === 'lots') return meeting(box, chunks.flatMap(chunkLots), (lot) => lot.outline);
    if (name === 'buildings') return meeting(box, chunks.flatMap(chunkBuildings), (building) => building.footprint);
    return chunks.flatMap(chunkProps).filter(({ x, y }) => ownsPoint(box, x, y));
  }

  /** Names all that a box holds. */
  keyIn(box: Box): string[] {
    const isWide = (box.maxX - box.minX) * (box.maxY - box.minY) > MOST_KEYED_CHUNKS * CHUNK_SIZE * CHUNK_SIZE;
    return isWide ? [this.base.key] : CHUNKS.cellsIn(box).map(({ i, j }) => this.base.chunkKey(i, j));
  }

  private land(): LandReader {
    const { land, settlements } = this.base;
    const sample = emptyLattice(1, 1, 0);
    return {
      heightAt: (x, y) => land.heightAt(x, y),
      shoreAt: (x, y) => land.shoreAt(x, y),
      coverAt(x, y) {
        samplePoint({ land, settlements }, sample, 0, x, y);
        return COVERS[sample.cover[0]];
      },
    };
  }
}

/** Each once, in order of id. */
function meeting<T extends { id: number }>(box: Box, things: T[], shapeOf: (thing: T) => Polyline): T[] {
  const found = new Map<number, T>();
  for (const thing of things) if (meet(boxOf(shapeOf(thing)), box)) found.set(thing.id, thing);
  return [...found.values()].sort((a, b) => a.id - b.id);
}
