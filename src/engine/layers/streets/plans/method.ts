import type { Random } from '../../../core/basics/random.js';
import type { Level } from '../../../core/style/example.js';
import type { Site } from '../graph/site.js';
import type { Tip } from '../graph/tip.js';
import type { Plan } from './plan.js';

/** One level of one cell. */
export interface Job {
  readonly site: Site;
  readonly plan: Plan;
  readonly level: Level;
  readonly random: Random;
}

/** A way of laying streets. It works on the ground that the plan gives it, and leaves its loose ends to be joined. */
export interface StreetMethod {
  /** May return the roads that it was refused, to be bridged or ended at a bank. */
  lay(job: Job): readonly Tip[] | void;
  /** Deals with the local streets that joining left loose, before they are pruned. */
  repair?(job: Job): void;
  /** Last touches, once the local streets are joined and cleaned. */
  finish?(job: Job): void;
}
