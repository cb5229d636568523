import type { World } from '../engine/create-world.js';
import { openGenerator } from '../engine/generators.js';
import { networkOf } from '../engine/query/routing/road-network.js';
import { noRoute, type NoRoute, type Route, type Trip } from '../engine/query/routing/route.js';
import type { WorkerRequest } from './workers/request.js';
import { Searches, type Slice } from './workers/searches.js';

export interface RouteOptions {
  /** Cancels the search: the promise rejects at once with the signal's reason. */
  signal?: AbortSignal;
}

/** Searches that take turns, so that a long one does not hold up short ones. More wait, since each holds its roads. */
const MOST_AT_ONCE = 3;
/** A search that has lost this many workers is taken to be what kills them. */
const MOST_STARTS = 3;
/** Milliseconds of search between two frames, when there is no worker. */
const MAIN_THREAD_SLICE_MS = 4;

const DISPOSED = noRoute('disposed', 'The ChunkManager was disposed before the route was found.');

interface Order {
  readonly id: number;
  readonly trip: Trip;
  /** How often its search has begun. */
  starts: number;
  isActive: boolean;
  resolve(result: Route | NoRoute): void;
  reject(error: unknown): void;
}

/** Runs searches a slice at a time, so that none holds up the others, and any can be dropped between two slices. */
export class Router {
  /** In the order asked. */
  private readonly orders = new Set<Order>();
  private searchesHere?: Searches;
  private lastId = 0;

  constructor(private readonly send: (request: WorkerRequest<'route'>) => void) {}

  route(trip: Trip, { signal }: RouteOptions): Promise<Route | NoRoute> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const abort = () => order.reject(signal?.reason);
      const closing =
        <Value>(settle: (value: Value) => void) =>
        (value: Value) => {
          signal?.removeEventListener('abort', abort);
          this.orders.delete(order);
          settle(value);
          // Not at once: one signal may be about to cancel those that wait, too.
          queueMicrotask(() => this.admit());
        };
      const id = ++this.lastId;
      const order: Order = { id, trip, starts: 0, isActive: false, resolve: closing(resolve), reject: closing(reject) };
      signal?.addEventListener('abort', abort);
      this.orders.add(order);
      this.admit();
    });
  }

  /** Searches begin again in the new world, through no fault of their own. */
  restart(): void {
    for (const order of this.orders) order.starts = 0;
    this.searchesHere = undefined;
  }

  dispose(): void {
    for (const order of this.orders) order.resolve(DISPOSED);
    this.searchesHere = undefined;
  }

  private get front(): Order[] {
    const front: Order[] = [];
    for (const order of this.orders) if (front.push(order) === MOST_AT_ONCE) break;
    return front;
  }

  private admit(): void {
    for (const order of this.front) if (!order.isActive) this.advance(order);
  }

  private advance(order: Order): void {
    order.isActive = true;
    const payload = { id: order.id, trip: order.trip, live: this.front.map(({ id }) => id) };
    this.send({
      call: 'route',
      payload,
      isWanted: () => this.orders.has(order),
      runHere: (world) => (this.searchesHere ??= searchesOf(world)).advance(payload),
      resolve: (slice) => this.receive(order, slice),
      reject: order.reject,
    });
  }

  private receive(order: Order, slice: Slice | undefined): void {
    if (!this.orders.has(order)) return;
    if (!slice || slice.result) return order.resolve(slice?.result ?? DISPOSED);
    if (slice.isFirst && ++order.starts > MOST_STARTS)
      return order.reject(new Error(`The route could not be found: ${MOST_STARTS} workers failed during its search.`));
    this.advance(order);
  }
}

/** A world does not show its highways, so this thread gets a generator of its own, as a worker does. */
function searchesOf({ recipe, land }: World): Searches {
  const generator = openGenerator(recipe, { land });
  return new Searches(networkOf(generator, recipe), MAIN_THREAD_SLICE_MS);
}
