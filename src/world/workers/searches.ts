import { findRoute } from '../../engine/query/routing/find-route.js';
import type { Steps } from '../../engine/query/routing/road-map.js';
import type { RoadNetwork } from '../../engine/query/routing/road-network.js';
import type { NoRoute, Route, Trip } from '../../engine/query/routing/route.js';

/** Asks for a little more of one search. It says all that a new worker needs to begin that search again. */
export interface SliceRequest {
  id: number;
  trip: Trip;
  /** The ids of the searches that are still wanted. */
  live: number[];
}

export interface Slice {
  /** Whether the search began with this slice. */
  isFirst: boolean;
  result?: Route | NoRoute;
}

/** The searches that are under way on one thread. */
export class Searches {
  private readonly running = new Map<number, Steps<Route | NoRoute>>();

  constructor(
    private readonly network: RoadNetwork,
    /** A slice ends at the first pause after so many milliseconds. */
    private readonly sliceMs: number,
  ) {}

  advance({ id, trip, live }: SliceRequest): Slice {
    for (const other of this.running.keys()) if (!live.includes(other)) this.running.delete(other);
    const isFirst = !this.running.has(id);
    const steps = this.running.get(id) ?? findRoute(this.network, trip);
    this.running.delete(id);
    const deadline = performance.now() + this.sliceMs;
    do {
      const { done, value } = steps.next();
      if (done) return { isFirst, result: value };
    } while (performance.now() < deadline);
    this.running.set(id, steps);
    return { isFirst };
  }
}
