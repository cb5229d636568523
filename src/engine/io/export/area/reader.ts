import { latticeKey, memoise } from '../../../core/basics/memo.js';
import { CHUNK_SIZE } from '../../../core/basics/units.js';
import { chunkRoads, type Chunk, type Road } from '../../../core/chunk/chunk.js';
import type { Box } from '../../../core/geometry/box.js';
import { clipLine } from '../../../core/geometry/clip.js';
import { clamp } from '../../../core/geometry/math.js';
import type { ResolvedRecipe } from '../../../core/recipe/recipe.js';
import type { Settlement } from '../../../layers/settlements/settlement.js';
import type { Overview, OverviewOptions } from '../../../query/overview.js';
import { blocksOf, chunksUnder, squareRange } from './jobs.js';
import type { Area, Sheet } from './options.js';

/** Three rows of a panel, for the formats that read a chunk's neighbours. The others need only the last chunk. */
const CHUNKS_REMEMBERED = 150;
/** Metres across a block in which settlements are looked up together. */
const SETTLEMENT_BLOCK = 200_000;

/** The part of a world that an export reads. */
export interface Source {
  readonly recipe: ResolvedRecipe;
  chunk(x: number, y: number): Chunk;
  roads(x: number, y: number): Road[];
  overview(box: Box, resolution: number, options?: OverviewOptions): Overview;
}

/** A road with the stretches of it that lie inside the area, in world metres. */
export interface ClippedRoad {
  road: Road;
  stretches: number[][];
}

/** What an export reads of a world. It may ask for a chunk several times, and have it made once. */
export class Reader {
  readonly chunk: (x: number, y: number) => Chunk;
  /** Without the cost of a chunk, unless that has been paid. */
  readonly roads: (x: number, y: number) => Road[];

  constructor(
    readonly source: Source,
    readonly sheet: Sheet,
  ) {
    const { format, layers } = sheet;
    let last: Chunk | undefined;
    const readsAround = format === 'png' && layers.includes('props');
    this.chunk = memoise(readsAround ? CHUNKS_REMEMBERED : 1, latticeKey, (x, y) => (last = source.chunk(x, y)));
    this.roads = memoise(readsAround || format === 'glb' ? CHUNKS_REMEMBERED : 1, latticeKey, (x, y) =>
      last?.x === x && last.y === y ? chunkRoads(last) : source.roads(x, y),
    );
  }

  /** A road stands in every chunk that it comes near. It belongs to the one in which it first enters the area. */
  ownRoads(x: number, y: number): ClippedRoad[] {
    const { area, layers } = this.sheet;
    if (!layers.includes('roads')) return [];
    const [left, top, right, bottom] = squareRange(area);
    return this.roads(x, y)
      .map((road) => ({ road, stretches: clipLine(road.points, area) }))
      .filter(
        ({ stretches: [first] }) =>
          first !== undefined &&
          clamp(Math.floor(first[0] / CHUNK_SIZE), left, right) === x &&
          clamp(Math.floor(first[1] / CHUNK_SIZE), top, bottom) === y,
      );
  }

  /** Those of all the chunks under a box, each once, in order of id. */
  roadsUnder(box: Area): Road[] {
    if (!this.sheet.layers.includes('roads')) return [];
    const roads = new Map<number, Road>();
    for (const [x, y] of chunksUnder(box)) for (const road of this.roads(x, y)) roads.set(road.id, road);
    return [...roads.values()].sort((a, b) => a.id - b.id);
  }

  /** Those whose centre lies in the area. */
  settlements(): Settlement[] {
    if (!this.sheet.layers.includes('settlements')) return [];
    return blocksOf(this.sheet.area, SETTLEMENT_BLOCK).flatMap(([minX, minY, maxX, maxY]) =>
      this.source
        .overview({ minX, minY, maxX, maxY }, SETTLEMENT_BLOCK, { parts: ['settlements'] })
        .settlements.filter(({ x, y }) => x >= minX && x < maxX && y >= minY && y < maxY),
    );
  }
}
