import type { World } from '../../engine/create-world.js';
import type { Calls } from './protocol.js';

export type RequestCall = 'spawn' | 'overview' | 'route' | 'edits';

/** A question for a worker other than a chunk. */
export interface WorkerRequest<C extends RequestCall = RequestCall> {
  readonly call: C;
  readonly payload: Calls[C]['request'];
  /** If this says no before the request has begun, it is dropped, and neither resolves nor rejects. */
  isWanted?(): boolean;
  /** Gives the same answer on this thread. */
  runHere(world: World): Calls[C]['reply'];
  /** With `undefined` if the pool was disposed first. */
  resolve(value: Calls[C]['reply'] | undefined): void;
  reject(error: unknown): void;
}
