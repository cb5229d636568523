import type { World } from '../engine/create-world.js';
import type { Calls } from './protocol.js';

export type ErrandCall = 'spawn' | 'overview' | 'route' | 'edits';

/** A question for a worker other than a chunk. */
export interface Errand<C extends ErrandCall = ErrandCall> {
  readonly call: C;
  readonly request: Calls[C]['request'];
  /** If this says no before the errand has begun, it is dropped, and neither resolves nor rejects. */
  isWanted?(): boolean;
  /** Gives the same answer on this thread. */
  runHere(world: World): Calls[C]['reply'];
  /** With `undefined` if the pool was disposed first. */
  resolve(value: Calls[C]['reply'] | undefined): void;
  reject(error: unknown): void;
}
