import type { World } from '../engine/create-world.js';
import type { Settings } from './arguments.js';
import { keyOf, type Delivery, type Place } from './basics/delivery.js';
import type { ChunkStats } from './basics/types.js';
import { ChunkCache } from './cache/chunk-cache.js';
import type { Doubted } from './workers/make-chunk.js';
import type { WorkerRequest } from './workers/request.js';
import { WorkerPool, type Job } from './workers/worker-pool.js';

/** Enough reads at once to hide IndexedDB's latency, and few enough that a teleport does not queue behind them. */
const MAX_READS = 16;

interface Order extends Place {
  priority: number;
  doubted?: Doubted;
  stage: 'unread' | 'reading' | 'pool';
  /** False for an order that was cancelled too late. Its chunk is still cached, and the order can be taken up again. */
  wanted: boolean;
}

/** Fetches the chunks that it is asked for: from the cache if they are there, or else from the pool. */
export class ChunkLoader {
  private readonly orders = new Map<string, Order>();
  private readonly pool: WorkerPool<Order>;
  /** Overviews take seconds, so they have a worker of their own, which starts with the first. */
  private readonly surveyor: WorkerPool<Order>;
  /** So have routes, which would otherwise take turns with the player's chunks and push their cells out of memory. */
  private readonly navigator: WorkerPool<Order>;
  private readonly cache?: ChunkCache;
  private readonly counts = { generated: 0, generateMs: 0, cacheHits: 0, cacheMs: 0, cacheMisses: 0, cancelled: 0 };
  /** Most urgent last. */
  private unread: Order[] = [];
  private reads = 0;
  private disposed = false;

  constructor(
    private world: World,
    { workers, createWorker, cache }: Settings,
    private readonly onResult: (place: Place, result: Delivery | Error) => void,
  ) {
    this.pool = new WorkerPool(world, workers, createWorker, (order, result) => this.generated(order, result));
    this.surveyor = new WorkerPool(world, Math.min(workers, 1), createWorker, () => {});
    this.navigator = new WorkerPool(world, Math.min(workers, 1), createWorker, () => {});
    if (cache && hasIndexedDB()) this.cache = new ChunkCache(cache.name, cache.maxBytes);
  }

  /** Replaces the list of chunks to fetch. Those that are no longer on it are cancelled. */
  want(jobs: ReadonlyMap<string, Job>): void {
    for (const [key, order] of this.orders) if (!jobs.has(key)) this.cancel(key, order);
    for (const [key, job] of jobs) {
      const order = this.orders.get(key) ?? this.place(key, job);
      order.priority = job.priority;
      order.wanted = true;
    }
    this.unread = [...this.orders.values()].filter((order) => order.stage === 'unread');
    this.unread.sort((a, b) => b.priority - a.priority);
    if (jobs.size > 0) this.advance();
  }

  /** Whatever is under way is done again, in the new world. */
  setWorld(world: World): void {
    this.world = world;
    for (const pool of [this.pool, this.surveyor, this.navigator]) pool.setWorld(world);
    // The cache may hold what the pool has yet to make, as when a change is taken back.
    for (const [key, order] of this.orders)
      if (this.pool.isRunning(order)) order.doubted = undefined;
      else if (order.stage === 'pool') {
        this.pool.cancel(order);
        this.orders.delete(key);
      }
  }

  /** A spawn point or an edit goes to a chunk worker, which is warm for the chunks round it. */
  send(request: WorkerRequest): void {
    const pools = { spawn: this.pool, edits: this.pool, overview: this.surveyor, route: this.navigator };
    pools[request.call].send(request);
  }

  stateOf(key: string): 'reading' | 'queued' | 'generating' {
    const order = this.orders.get(key);
    if (order && order.stage !== 'pool') return 'reading';
    return order && this.pool.isRunning(order) ? 'generating' : 'queued';
  }

  stats(): Omit<ChunkStats, 'chunks' | 'loaded' | 'pending' | 'bytes'> {
    const { counts, cache, pool } = this;
    return {
      ...counts,
      generateMs: counts.generateMs / (counts.generated || 1),
      cacheMs: counts.cacheMs / (counts.cacheHits || 1),
      cacheWrites: cache?.writes ?? 0,
      cacheWritesPending: cache?.writesPending ?? 0,
      cacheFault: cache?.fault,
      workers: pool.workers,
      workerFault: pool.fault ?? this.surveyor.fault ?? this.navigator.fault,
    };
  }

  dispose(): void {
    this.disposed = true;
    this.orders.clear();
    this.unread = [];
    this.pool.dispose();
    this.surveyor.dispose();
    this.navigator.dispose();
    this.cache?.close();
  }

  private place(key: string, { x, y, priority }: Job): Order {
    const order: Order = { x, y, priority, stage: this.cache ? 'unread' : 'pool', wanted: true };
    this.orders.set(key, order);
    if (order.stage === 'pool') this.pool.add(order);
    return order;
  }

  private cancel(key: string, order: Order): void {
    if (order.wanted) this.counts.cancelled++;
    order.wanted = false;
    if (order.stage === 'reading' || this.pool.isRunning(order)) return;
    this.pool.cancel(order);
    this.orders.delete(key);
  }

  private advance(): void {
    while (this.cache && this.reads < MAX_READS && this.unread.length > 0)
      void this.read(this.cache, this.unread.pop()!);
    this.pool.dispatch();
  }

  private async read(cache: ChunkCache, order: Order): Promise<void> {
    order.stage = 'reading';
    this.reads++;
    let world, found;
    while (world !== this.world) found = await cache.read((world = this.world), order);
    this.reads--;
    if (this.disposed) return;
    if (found && !found.isInDoubt) this.finish(order, found.delivery);
    else {
      if (!found) this.counts.cacheMisses++;
      order.doubted = found?.delivery;
      order.stage = 'pool';
      if (order.wanted) this.pool.add(order);
      else this.orders.delete(keyOf(order.x, order.y));
    }
    this.advance();
  }

  private generated(order: Order, result: Delivery | Error): void {
    if (order.doubted && (result instanceof Error || result.source !== 'cache')) this.counts.cacheMisses++;
    if (!(result instanceof Error)) this.cache?.write(this.world, result);
    this.finish(order, result);
  }

  private finish(order: Order, result: Delivery | Error): void {
    if (!(result instanceof Error)) this.count(result);
    this.orders.delete(keyOf(order.x, order.y));
    if (order.wanted) this.onResult(order, result);
  }

  private count({ source, ms }: Delivery): void {
    this.counts[source === 'cache' ? 'cacheHits' : 'generated']++;
    this.counts[source === 'cache' ? 'cacheMs' : 'generateMs'] += ms;
  }
}

/** In a sandboxed frame even looking at `indexedDB` can throw. */
function hasIndexedDB(): boolean {
  try {
    return Boolean(globalThis.indexedDB);
  } catch {
    return false;
  }
}
