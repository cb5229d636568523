import type { Chunk, Road } from '../../engine/core/chunk/chunk.js';

/** A place round which chunks are kept loaded: a player, a camera. World metres, x east, y south. */
export interface Focus {
  x: number;
  y: number;
  /** Every chunk that comes this close is loaded. Default 1,000 m. */
  radius?: number;
  /** Metres a second. With it, chunks ahead of the motion are loaded early and before those behind. */
  velocity?: { x: number; y: number };
}

export interface ChunkManagerOptions {
  /** How many workers may run; 0 generates on the calling thread. Default: one fewer than the cores, from 1 to 4. */
  workers?: number;
  /**
   * Starts a worker that runs `everstreet/worker`: for a game with its own land or layers, and for pages whose policy forbids
   * the built-in `blob:` worker.
   */
  createWorker?: () => WorkerLike | Promise<WorkerLike>;
  /** The most that loaded chunks and their index may take. The farthest give way. Default 64 MiB. */
  memoryBytes?: number;
  /** The IndexedDB cache: the name of a database of its own (`everstreet-chunks`) and size (128 MiB). `false` turns it off. */
  cache?: false | { name?: string; maxBytes?: number };
}

/** A Web Worker, or a `Worker` of `node:worker_threads`. */
export interface WorkerLike {
  postMessage(message: unknown): void;
  terminate(): unknown;
}

/** What a listener is called with, for each event. */
export interface ChunkEvents {
  load: Chunk;
  unload: Chunk;
  /** A chunk could not be made, and `chunk` says which; or one of the game's layers threw there, and `layer` names it
   * too; or else a listener threw. */
  error: Error & { chunk?: { x: number; y: number }; layer?: string };
}

export interface NearestRoad {
  road: Road;
  /** The nearest point on the road's centre line, and how far away it is, in world metres. */
  x: number;
  y: number;
  distance: number;
  /** The road's direction there, towards its `to` end: radians from east, turning towards south. */
  heading: number;
}

/** One chunk that is wanted or loaded. */
export interface ChunkStatus {
  x: number;
  y: number;
  /** `reading` looks in the cache, `queued` waits for a worker, `deferred` waits for room in the memory budget. */
  state: 'reading' | 'queued' | 'generating' | 'deferred' | 'loaded' | 'failed';
  /** Once loaded: where it came from, how long reading or generating took, and the memory that it holds. */
  source?: 'cache' | 'worker' | 'main';
  ms?: number;
  bytes?: number;
}

/** A snapshot for a debug overlay. Counts run from the manager's start. */
export interface ChunkStats {
  chunks: ChunkStatus[];
  /** Chunks in memory, and wanted chunks that are on their way. */
  loaded: number;
  pending: number;
  /** Memory that the loaded chunks and their index take, as counted against `memoryBytes`. */
  bytes: number;
  /** Chunks generated, and the mean time that one took. */
  generated: number;
  generateMs: number;
  /** Chunks read from the cache, the mean time that one took, and look-ups that found nothing usable. */
  cacheHits: number;
  cacheMs: number;
  cacheMisses: number;
  /** Chunks written to the cache, and writes that are under way. */
  cacheWrites: number;
  cacheWritesPending: number;
  /** Chunks that stopped being wanted before they arrived. */
  cancelled: number;
  /** Workers that are running. */
  workers: number;
  /** The last fault of the workers and of the cache, if any. Such a fault costs only time, so it is not an `error`. */
  workerFault?: string;
  cacheFault?: string;
}
