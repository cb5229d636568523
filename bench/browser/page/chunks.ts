import type { ChunkManager } from 'everstreet';
import { findScene } from './scene.js';

type Point = { x: number; y: number };

export interface Fetch {
  /** From `setFocus` until `ready`. */
  ms: number;
  source?: string;
  /** A hash of the chunk. */
  digest: string;
}

export const chunkStats = () => findScene()!.city!.chunks.stats();

/** Fetches the one chunk at each place in turn, with a new manager of the demo's world, while the demo stands still. */
export async function timeChunks(places: Point[]): Promise<Fetch[]> {
  const { city, game } = findScene()!;
  game.loop.sleep();
  const chunks = new (city!.chunks.constructor as typeof ChunkManager)(city!.chunks.world, { workers: 1 });
  const fetches: Fetch[] = [];
  for (const place of places) {
    const start = performance.now();
    chunks.setFocus('probe', { ...place, radius: 0 });
    await chunks.ready();
    const ms = performance.now() - start;
    fetches.push({ ms, source: chunks.stats().chunks[0].source, digest: await digestOf(chunks.loaded()) });
    while (chunks.stats().cacheWritesPending > 0) await new Promise((resolve) => setTimeout(resolve, 10));
  }
  chunks.dispose();
  return fetches;
}

async function digestOf(value: unknown): Promise<string> {
  const bytes = new TextEncoder().encode(JSON.stringify(value));
  return new Uint8Array(await crypto.subtle.digest('SHA-256', bytes)).join();
}
