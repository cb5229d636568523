// Makes a chunk, or mends one from the cache, in a worker or on the calling thread alike.
import { ChunkMaker } from '../../engine/chunk-maker.js';
import type { Chunk } from '../../engine/core/chunk/chunk.js';
import type { Delivery, Place } from '../basics/delivery.js';

/** What is still good of a cached chunk in a world with layers of the game's own. */
export interface Salvage {
  bytes: Uint8Array;
  /** Whether its built-in layers are known to hold, with no need to check its witness. */
  isSure: boolean;
  /** The ids of the game's layers that need not be made again. */
  kept: string[];
  /** Cached chunks that the other layers read. */
  neighbours: Uint8Array[];
}

export interface ChunkRequest extends Place {
  /** The witness of a cached chunk that will do if it is still the same. */
  cached?: string;
  salvage?: Salvage;
}

/** There is no chunk if the cached one holds as it is. */
export function makeChunk(
  maker: ChunkMaker,
  { x, y, cached, salvage }: ChunkRequest,
): { chunk?: Chunk; witness: string } {
  const witness = salvage?.isSure && cached !== undefined ? cached : maker.generator.witness(x, y);
  if (witness !== cached) return { chunk: maker.chunk(x, y), witness };
  return { chunk: salvage && maker.layers?.revise(salvage.bytes, salvage.kept, salvage.neighbours), witness };
}

/** A cached chunk that may do, as it is or in part. */
export interface Doubted extends Delivery {
  salvage?: Salvage;
}

export const requestFor = ({ x, y }: Place, doubted?: Doubted): ChunkRequest => ({
  x,
  y,
  cached: doubted?.witness,
  salvage: doubted?.salvage,
});
