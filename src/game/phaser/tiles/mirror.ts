// The baking worker keeps copies of the chunks that it has been sent, since dozens of tiles rest on each one.

import type { Chunk } from '../../../engine/core/chunk/chunk.js';
import type { Overview } from '../../../engine/query/overview.js';
import { fingerprintOf } from '../../../world/basics/delivery.js';
import type { TileJob } from '../paint/paint-tile.js';

/** About 15 MB in a city. It is several times the 36 chunks under the widest tile. */
export const MOST_MIRRORED = 128;

/** A chunk to keep in a slot, in place of what was there; or a job that names its chunks by their slots. */
export type BakeMessage = { chunk: Chunk; slot: number } | (Omit<TileJob, 'from'> & { from: number[] | Overview });

/** The sender's record of what the worker holds. The chunk that has gone longest unused gives up its slot. */
export class Mirror {
  private readonly slots = new Map<string, number>();

  /** To be posted in order. */
  messagesFor(job: TileJob): BakeMessage[] {
    if ('land' in job.from) return [{ ...job, from: job.from }];
    const fresh: BakeMessage[] = [];
    const from = job.from.map((chunk) => {
      // The world may change at any time, and with it the chunk at a place.
      const key = `${chunk.x} ${chunk.y} ${fingerprintOf(chunk)}`;
      let slot = this.slots.get(key);
      if (slot === undefined) fresh.push({ chunk, slot: (slot = this.freeSlot()) });
      this.slots.delete(key);
      this.slots.set(key, slot);
      return slot;
    });
    return [...fresh, { ...job, from }];
  }

  private freeSlot(): number {
    if (this.slots.size < MOST_MIRRORED) return this.slots.size;
    const [[key, slot]] = this.slots;
    this.slots.delete(key);
    return slot;
  }
}

/** The worker's side: keeps a chunk in `held`, or returns a job with its chunks put back. */
export function receive(message: BakeMessage, held: Chunk[]): TileJob | undefined {
  if ('chunk' in message) return void (held[message.slot] = message.chunk);
  const { from } = message;
  return { ...message, from: 'land' in from ? from : from.map((slot) => held[slot]) };
}
