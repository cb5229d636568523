import type { Chunk } from '../engine/core/chunk/chunk.js';
import { gapToBox, squareAt } from '../engine/core/geometry/box.js';
import { keyOf, takeFingerprint, type Delivery, type Place } from './basics/delivery.js';
import type { ChunkStatus, Focus } from './basics/types.js';
import type { Interest } from './interest.js';
import { indexBytes } from './queries/road-index.js';

/** Under a full budget a loaded chunk yields only to one this much nearer, in metres, so that jitter swaps nothing. */
const TENURE_METRES = 64;
/** The objects round a chunk's arrays, so that even an empty chunk counts for something. */
const CHUNK_OVERHEAD_BYTES = 2048;

export interface Slot extends Pick<ChunkStatus, 'source' | 'ms'> {
  interest: Interest;
  /** `arrived` lasts until the next plan, which loads the chunk or drops it. */
  state: 'pending' | 'arrived' | 'loaded' | 'deferred' | 'failed';
  chunk?: Chunk;
  /** Known from the first arrival, and remembered while the chunk is deferred so that it is not fetched in vain. */
  bytes?: number;
}

/** What must happen for memory to match the foci. */
export interface Plan {
  unload: Chunk[];
  load: Chunk[];
  fetch: Map<string, Interest>;
}

/** Decides which chunks belong in memory: the most urgent, as far as the budget reaches. */
export class Residency {
  readonly slots = new Map<string, Slot>();

  constructor(private readonly maxBytes: number) {}

  arrive(key: string, delivery: Delivery): void {
    const { chunk, source, ms } = delivery;
    takeFingerprint(delivery);
    const slot = this.slots.get(key);
    const bytes = CHUNK_OVERHEAD_BYTES + arrayBytes(chunk) + indexBytes(chunk);
    if (slot) Object.assign(slot, { state: 'arrived', chunk, source, ms, bytes });
  }

  /** A failed chunk is tried again only after the foci have left it and come back. */
  fail(key: string): void {
    const slot = this.slots.get(key);
    if (slot) slot.state = 'failed';
  }

  /** Whether a chunk that a plan loads still belongs in memory. */
  holds(chunk: Chunk): boolean {
    return this.slots.get(keyOf(chunk.x, chunk.y))?.chunk === chunk;
  }

  /** Forgets the chunks that pass a test, so that the next plan fetches them again. */
  expire(isOutdated: (place: Place) => boolean): void {
    for (const [key, { interest }] of this.slots) if (isOutdated(interest)) this.slots.delete(key);
  }

  plan(interests: ReadonlyMap<string, Interest>): Plan {
    const plan: Plan = { unload: [], load: [], fetch: new Map() };
    for (const [key, slot] of this.slots) {
      const interest = interests.get(key);
      if (interest && (interest.need !== 'keep' || slot.chunk)) slot.interest = interest;
      else this.forget(key, slot, plan);
    }
    for (const [key, interest] of interests)
      if (interest.need !== 'keep' && !this.slots.has(key)) this.slots.set(key, { interest, state: 'pending' });

    // A chunk of unknown size counts as nothing. The cut then only draws in as sizes become known, and comes to rest.
    let room = this.maxBytes;
    for (const [key, slot] of [...this.slots].sort(([, a], [, b]) => claim(a) - claim(b))) {
      if (slot.state === 'failed') continue;
      room -= slot.bytes ?? 0;
      if (room >= 0) admit(key, slot, plan);
      else if (slot.interest.need === 'keep') this.forget(key, slot, plan);
      else release(slot, plan);
    }
    return plan;
  }

  /** The states that occur among the chunks within the radius of any of these foci. */
  statesWithin(foci: Required<Focus>[], chunkSize: number): Set<Slot['state']> {
    const states = new Set<Slot['state']>();
    for (const { interest, state } of this.slots.values()) {
      if (states.has(state)) continue;
      const box = squareAt(interest.x, interest.y, chunkSize);
      if (foci.some(({ x, y, radius }) => gapToBox(x, y, box) <= radius)) states.add(state);
    }
    return states;
  }

  private forget(key: string, slot: Slot, plan: Plan): void {
    release(slot, plan);
    this.slots.delete(key);
  }
}

const claim = ({ interest, state }: Slot): number => interest.priority - (state === 'loaded' ? TENURE_METRES : 0);

function admit(key: string, slot: Slot, plan: Plan): void {
  if (!slot.chunk) plan.fetch.set(key, slot.interest);
  else if (slot.state === 'arrived') plan.load.push(slot.chunk);
  slot.state = slot.chunk ? 'loaded' : 'pending';
}

function release(slot: Slot, plan: Plan): void {
  if (slot.chunk && slot.state === 'loaded') plan.unload.push(slot.chunk);
  slot.state = 'deferred';
  slot.chunk = undefined;
}

/** The bytes of every typed array in a chunk, whatever layers it has. */
function arrayBytes(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== 'object' || value === null) return 0;
  return Object.values(value).reduce((sum: number, part) => sum + arrayBytes(part), 0);
}
