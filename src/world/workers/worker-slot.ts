import { NEWEST_GENERATOR } from '../../engine/core/recipe/newest-generator.js';
import type { World } from '../../engine/create-world.js';
import { identityOf } from '../../engine/layers/land/host-land.js';
import { sourceOfGenerator } from '../../engine/load-recipe.js';
import { decodeAt, type Delivery, type Place } from '../basics/delivery.js';
import { describeFault } from '../basics/faults.js';
import type { WorkerLike } from '../basics/types.js';
import { MOST_WORK_MS, SILENCE_MS } from './liveness.js';
import { requestFor, type Doubted } from './make-chunk.js';
import { identitiesOf, type Call, type Calls, type Credentials } from './protocol.js';
import { SILENCE_FAULT, WorkerFault, WorkerLink } from './worker-link.js';

/** A slot closes when this many of its workers in a row fail without delivering a chunk. */
const MAX_FAULTS = 2;
/** How many of its last chunks a worker is taken to hold the cells of: about a view's worth. */
const REMEMBERED_CHUNKS = 32;

/** An Error if the generator threw, and `undefined` if the worker was lost, and it must be asked again. */
type Outcome<T> = T | Error | undefined;

/** Stops a worker whose answer is no longer worth the wait. */
class Outdated extends Error {}
/** Stops a worker that seems to be in an endless loop, which its request would bring about on any thread. */
class Endless extends Error {}

export interface SlotSetup {
  world(): World;
  createWorker(): WorkerLike | Promise<WorkerLike>;
  /** The slot became idle, late or closed after starting a worker. */
  onChange(): void;
  onFault(cause: string): void;
}

/** One place in the pool. It keeps a worker running, and replaces one that fails. */
export class WorkerSlot {
  /** A `late` worker has not started in time. The pool does without it, until it does start. */
  state: 'starting' | 'late' | 'idle' | 'busy' | 'closed' = 'starting';
  private link!: WorkerLink;
  /** The world that its worker has. */
  private world?: World;
  private recent: Place[] = [];
  private faults = 0;
  /** How long its worker may work for a world that is gone. It doubles, so that steady changes cannot starve a slow world. */
  private outdatedMs = SILENCE_MS;

  constructor(private readonly setup: SlotSetup) {
    this.start();
  }

  /** In chunks, to the nearest one that this worker has made lately or is making. */
  distanceTo({ x, y }: Place): number {
    let nearest = Infinity;
    for (const made of this.recent) nearest = Math.min(nearest, Math.max(Math.abs(made.x - x), Math.abs(made.y - y)));
    return nearest;
  }

  /** Resolves to `doubted` itself if that still holds. */
  generate({ x, y }: Place, doubted?: Doubted): Promise<Outcome<Delivery>> {
    this.recent = [{ x, y }, ...this.recent.slice(0, REMEMBERED_CHUNKS - 1)];
    return this.ask('generate', requestFor({ x, y }, doubted), ({ bytes, witness, ms }) => {
      if (bytes)
        return {
          chunk: decodeAt({ x, y }, bytes),
          bytes,
          witness,
          ms,
          source: doubted && witness === doubted.witness ? 'cache' : 'worker',
        };
      if (!doubted) throw new WorkerFault('A worker sent no chunk.');
      return doubted;
    });
  }

  /** If `read` throws, the worker is taken to have failed. */
  async ask<C extends Call, T>(
    call: C,
    request: Calls[C]['request'],
    read: (reply: Calls[C]['reply']) => T,
  ): Promise<Outcome<T>> {
    this.state = 'busy';
    try {
      const reply = await this.link.call(call, request, { onWorking: (ms) => this.review(ms) });
      const result = 'error' in reply ? new Error(reply.error) : read(reply.value);
      this.faults = 0;
      this.outdatedMs = SILENCE_MS;
      this.becomeIdle();
      return result;
    } catch (fault) {
      this.replaceWorker(fault);
      return fault instanceof Endless ? fault : undefined;
    }
  }

  /** Gives an idle worker the pool's world, if it has another. A busy one gets it when it is done. */
  catchUp(): void {
    if (this.state === 'idle' && this.world !== this.setup.world()) void this.open();
  }

  close(): void {
    this.state = 'closed';
    this.recent = [];
    this.link.close();
  }

  private start(): void {
    this.link = new WorkerLink(this.setup.createWorker);
    void this.open();
  }

  private async open(): Promise<void> {
    this.state = 'starting';
    try {
      const world = (this.world = this.setup.world());
      const { recipe, land, layers = [] } = world;
      const source = recipe.generator === NEWEST_GENERATOR ? undefined : await sourceOfGenerator(recipe);
      const listener = { onSilent: () => this.becomeLate(), onWorking: (ms: number) => this.review(ms) };
      const reply = await this.link.call(
        'open',
        { recipe, source, hasHostLand: land !== undefined, layers: layers.map(({ id }) => id) },
        listener,
      );
      if ('error' in reply) throw new WorkerFault(`A worker refused the recipe: ${reply.error}`);
      checkCredentials(reply.value, world);
      this.becomeIdle();
    } catch (fault) {
      if (fault instanceof Endless) this.faults++;
      this.replaceWorker(fault);
    }
    this.setup.onChange();
  }

  private review(workMs: number): void {
    if (this.world !== this.setup.world() && workMs >= this.outdatedMs) {
      this.outdatedMs *= 2;
      this.link.close(new Outdated());
    } else if (workMs >= MOST_WORK_MS)
      this.link.close(
        new Endless(`A worker was stopped after ${MOST_WORK_MS / 60_000} minutes of work on one request`),
      );
  }

  private becomeLate(): void {
    // A worker that has answered before is not slow to load, but dead.
    if (this.link.hasAnswered) return this.link.close(new WorkerFault(SILENCE_FAULT));
    this.state = 'late';
    this.setup.onFault(SILENCE_FAULT);
    this.setup.onChange();
  }

  private becomeIdle(): void {
    if (this.state !== 'closed') this.state = 'idle';
    this.catchUp();
  }

  private replaceWorker(fault: unknown): void {
    if (this.state === 'closed') return;
    if (!(fault instanceof Outdated)) this.setup.onFault(describeFault(fault));
    if (!(fault instanceof Outdated || fault instanceof Endless)) this.faults++;
    this.close();
    if (this.faults < MAX_FAULTS) this.start();
  }
}

/** A worker that would make other chunks than this thread must make none, or they would be cached under its key. */
function checkCredentials(shown: Credentials | null, { recipe, land: host, layers }: World): void {
  const land = host ? identityOf(host) : null;
  if (!shown || shown.version !== recipe.generator)
    throw new WorkerFault(
      `A worker was refused: its generator has version ${shown?.version}, not ${recipe.generator}. ` +
        'Build the worker and the game from one version of Everstreet.',
    );
  if (shown.land !== land)
    throw new WorkerFault(
      `A worker was refused: it has ${shown.land ? `the land "${shown.land}"` : 'no land'}, not "${land}". ` +
        'Give useLand in the worker the same land as createWorld.',
    );
  const missing = identitiesOf(layers).find((layer) => !shown.layers?.includes(layer));
  if (missing)
    throw new WorkerFault(
      `A worker was refused: it lacks the layer ${missing}. Give useLayers in the worker the same layers as createWorld.`,
    );
}
