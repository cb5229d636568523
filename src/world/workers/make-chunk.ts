// Makes a chunk, or mends one from the cache, in a worker or on the calling thread alike.
import { ChunkMaker } from '../../engine/chunk-maker.js';
import type { Chunk } from '../../engine/core/chunk/chunk.js';
import { decodeChunk } from '../../engine/core/chunk/codec.js';
import type { Delivery, Place } from '../basics/delivery.js';

/** What is still good of a cached chunk that holds, or should hold, data of the game's own layers. */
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
  if (!salvage) return { witness };
  return {
    chunk: maker.revise(decodeChunk(salvage.bytes), salvage.kept, salvage.neighbours.flatMap(decodeIfSound)),
    witness,
  };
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

/** A damaged neighbour is simply generated. */
function decodeIfSound(bytes: Uint8Array): Chunk[] {
  try {
    return [decodeChunk(bytes)];
  } catch {
    return [];
  }
}
