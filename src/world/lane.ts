import type { ResolvedRecipe } from '../engine/recipe/recipe.js';
import { decodeAt, type Delivery, type Place } from './delivery.js';
import { describeFault } from './faults.js';
import type { WorkerLike } from './types.js';
import { WorkerFault, WorkerLink } from './worker-link.js';

/** A lane closes when this many of its workers in a row fail without delivering a chunk. */
const MAX_FAULTS = 2;
/** How many of its last chunks a worker is taken to hold the cells of: about a view's worth. */
const REMEMBERED_CHUNKS = 32;

export interface LaneSetup {
  recipe: ResolvedRecipe;
  createWorker(): WorkerLike | Promise<WorkerLike>;
  /** The lane became idle or closed after starting a worker. */
  onChange(): void;
  onFault(cause: string): void;
}

/** One seat in the pool. It keeps a worker running, and replaces one that fails. */
export class Lane {
  state: 'starting' | 'idle' | 'busy' | 'closed' = 'starting';
  private link!: WorkerLink;
  private recent: Place[] = [];
  private faults = 0;

  constructor(private readonly setup: LaneSetup) {
    void this.start();
  }

  /** In chunks, to the nearest one that this worker has made lately or is making. */
  distanceTo({ x, y }: Place): number {
    let nearest = Infinity;
    for (const made of this.recent) nearest = Math.min(nearest, Math.max(Math.abs(made.x - x), Math.abs(made.y - y)));
    return nearest;
  }

  /** Resolves to an Error if the generator threw, and to `undefined` if the worker failed and another should try. */
  async generate({ x, y }: Place): Promise<Delivery | Error | undefined> {
    this.state = 'busy';
    this.recent = [{ x, y }, ...this.recent.slice(0, REMEMBERED_CHUNKS - 1)];
    try {
      const reply = await this.link.call('generate', { x, y });
      const result: Delivery | Error =
        'error' in reply
          ? new Error(reply.error)
          : { ...reply.value, chunk: decodeAt({ x, y }, reply.value.bytes), source: 'worker' };
      this.faults = 0;
      this.becomeIdle();
      return result;
    } catch (fault) {
      this.replaceWorker(fault);
      return undefined;
    }
  }

  close(): void {
    this.state = 'closed';
    this.recent = [];
    this.link.close();
  }

  private async start(): Promise<void> {
    this.state = 'starting';
    this.link = new WorkerLink(this.setup.createWorker);
    try {
      const reply = await this.link.call('open', { recipe: this.setup.recipe });
      if ('error' in reply) throw new WorkerFault(`A worker refused the recipe: ${reply.error}`);
      this.becomeIdle();
    } catch (fault) {
      // A worker that never said a word is not worth a second long wait.
      if (fault instanceof WorkerFault && fault.hung) this.faults = MAX_FAULTS;
      this.replaceWorker(fault);
    }
    this.setup.onChange();
  }

  private becomeIdle(): void {
    if (this.state !== 'closed') this.state = 'idle';
  }

  private replaceWorker(fault: unknown): void {
    if (this.state === 'closed') return;
    this.setup.onFault(describeFault(fault));
    this.close();
    if (++this.faults < MAX_FAULTS) void this.start();
  }
}
