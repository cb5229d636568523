import type { Ground } from './ground.js';
import type { Hollows } from './hollows.js';
import type { Model } from './model.js';
import type { Network } from './network.js';

/** The model of a chunk, and what its parts must fit. All is in metres from the chunk's corner. */
export interface Stage {
  readonly model: Model;
  readonly network: Network;
  readonly ground: Ground;
  readonly hollows: Hollows;
}
