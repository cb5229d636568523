import type { Chunk } from '../../engine/core/chunk/chunk.js';
import { decodeChunk } from '../../engine/core/chunk/codec.js';

/** Chunk coordinates. */
export interface Place {
  readonly x: number;
  readonly y: number;
}

export const keyOf = (x: number, y: number): string => `${x},${y}`;

/** A chunk as it arrives: with its encoded form, its source and the time that reading or generating it took. */
export interface Delivery {
  chunk: Chunk;
  bytes: Uint8Array;
  source: 'cache' | 'worker' | 'main';
  ms: number;
  /** The digest of the settlements and highways that it rests on. */
  witness?: string;
}

/** Decodes bytes that came from outside this thread, and checks that they are the chunk that was asked for. */
export function decodeAt({ x, y }: Place, bytes: Uint8Array): Chunk {
  const chunk = decodeChunk(bytes);
  if (chunk.x !== x || chunk.y !== y) throw new Error(`Chunk ${chunk.x}, ${chunk.y} came in place of ${x}, ${y}.`);
  return chunk;
}

const fingerprints = new WeakMap<Chunk, string>();

/** Notes the length and the checksum, which ends its bytes, of a chunk that has arrived. */
export const takeFingerprint = ({ chunk, bytes }: Delivery): void =>
  void fingerprints.set(chunk, `${bytes.length} ${bytes.subarray(-4).join()}`);

/** The same for two loaded chunks with the same bytes. */
export const fingerprintOf = (chunk: Chunk): string | undefined => fingerprints.get(chunk);
