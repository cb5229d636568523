import { encodeChunk } from '../engine/core/chunk/codec.js';
import { makerOf, type World } from '../engine/create-world.js';
import type { Delivery, Place } from './delivery.js';
import type { Errand } from './errand.js';
import { describeFault } from './faults.js';
import { Lane } from './lane.js';
import { makeChunk, requestFor, type Doubted } from './make-chunk.js';
import type { WorkerLike } from './types.js';

/** Chunks this many apart mostly rest on the same cells, so the second is nearly free to whoever made the first. */
const WARM_CHUNKS = 2;
/** A worker goes this much farther, in metres of priority, to leave a chunk to the worker that is warm for it. */
const DETOUR_METRES = 1024;

export interface Job extends Place {
  /** Lower is sooner. It may change while the job waits. */
  readonly priority: number;
  /** A cached chunk that will do if its witness is still the same. */
  readonly doubted?: Doubted;
}

/** Generates chunks in workers, most urgent first, and on this thread when no worker can run. */
export class WorkerPool<J extends Job> {
  fault?: string;
  private readonly queue = new Set<J>();
  private readonly running = new Set<J>();
  /** Errands go before chunks, in the order given. Each maps to whether a worker has it. */
  private readonly errands = new Map<Errand, boolean>();
  private lanes?: Lane[];
  private mainThreadTurn?: ReturnType<typeof setTimeout>;
  private disposed = false;

  constructor(
    private world: World,
    private readonly size: number,
    private readonly createWorker: () => WorkerLike | Promise<WorkerLike>,
    /** Hears once of every job that was not cancelled in time. */
    private readonly onResult: (job: J, result: Delivery | Error) => void,
  ) {}

  get workers(): number {
    return this.lanes?.filter(({ state }) => state !== 'closed' && state !== 'late').length ?? 0;
  }

  isRunning(job: J): boolean {
    return this.running.has(job);
  }

  /** Jobs wait for `dispatch`, so that a batch of them starts in order. */
  add(job: J): void {
    this.queue.add(job);
  }

  /** Takes a job out of the queue. One that a worker has begun cannot be stopped. */
  cancel(job: J): void {
    this.queue.delete(job);
  }

  send(errand: Errand): void {
    if (this.disposed) return errand.resolve(undefined);
    this.errands.set(errand, false);
    this.dispatch();
  }

  /** The workers stay, since their code is warm. What they are making for the old world is thrown away. */
  setWorld(world: World): void {
    this.world = world;
    for (const lane of this.lanes ?? []) lane.catchUp();
  }

  /** Hands jobs to whoever is free. The first call starts the workers. */
  dispatch(): void {
    if (this.disposed) return;
    const lanes = (this.lanes ??= Array.from({ length: this.size }, () => this.openLane()));
    for (const [errand, isTaken] of this.errands) {
      if (!isTaken && errand.isWanted?.() === false) {
        this.errands.delete(errand);
        continue;
      }
      const lane = lanes.find(({ state }) => state === 'idle');
      if (lane && !isTaken) void this.runErrand(errand, lane);
    }
    for (let match; (match = bestMatch(lanes, this.queue));) void this.runInWorker(match.job, match.lane);
    // One chunk a task, so that frames are drawn in between.
    if (this.queue.size + this.errands.size > 0 && this.workers === 0)
      this.mainThreadTurn ??= setTimeout(() => this.runHere());
  }

  dispose(): void {
    this.disposed = true;
    this.queue.clear();
    for (const errand of this.errands.keys()) errand.resolve(undefined);
    this.errands.clear();
    clearTimeout(this.mainThreadTurn);
    this.lanes?.forEach((lane) => lane.close());
  }

  private openLane(): Lane {
    return new Lane({
      world: () => this.world,
      createWorker: this.createWorker,
      onChange: () => this.dispatch(),
      onFault: (cause) => (this.fault = cause),
    });
  }

  private async runInWorker(job: J, lane: Lane): Promise<void> {
    this.queue.delete(job);
    this.running.add(job);
    const { world } = this;
    const result = await lane.generate(job, job.doubted);
    this.running.delete(job);
    if (this.disposed) return;
    if (result && world === this.world) this.onResult(job, result);
    else this.queue.add(job);
    this.dispatch();
  }

  private async runErrand(errand: Errand, lane: Lane): Promise<void> {
    this.errands.set(errand, true);
    const { world } = this;
    const outcome = await lane.ask(errand.call, errand.request, (value) => ({ value }));
    if (this.disposed) return;
    const result = world === this.world ? outcome : undefined;
    if (result) this.errands.delete(errand);
    else this.errands.set(errand, false);
    if (result instanceof Error) errand.reject(result);
    else if (result) errand.resolve(result.value);
    this.dispatch();
  }

  private runErrandHere(errand: Errand): void {
    this.errands.delete(errand);
    try {
      if (errand.isWanted?.() !== false) errand.resolve(errand.runHere(this.world));
    } catch (error) {
      errand.reject(error);
    }
    this.dispatch();
  }

  private runHere(): void {
    this.mainThreadTurn = undefined;
    if (this.workers > 0) return;
    const [errand] = this.errands.keys();
    if (errand) return this.runErrandHere(errand);
    if (this.queue.size === 0) return;
    const job = [...this.queue].reduce((best, other) => (other.priority < best.priority ? other : best));
    this.queue.delete(job);
    this.onResult(job, generateHere(this.world, job));
    this.dispatch();
  }
}

/** The idle lane and the job that should meet next. */
function bestMatch<J extends Job>(lanes: Lane[], jobs: Set<J>): { lane: Lane; job: J } | undefined {
  if (!lanes.some((lane) => lane.state === 'idle')) return undefined;
  let best: { lane: Lane; job: J } | undefined;
  let bestCost = Infinity;
  for (const job of jobs) {
    if (job.priority >= bestCost) continue;
    const distances = lanes.map((lane) => lane.distanceTo(job));
    const nearest = Math.min(...distances);
    lanes.forEach((lane, i) => {
      const anotherIsWarmer = nearest <= WARM_CHUNKS && nearest < distances[i];
      const cost = job.priority + (anotherIsWarmer ? DETOUR_METRES : 0);
      if (lane.state === 'idle' && cost < bestCost) [best, bestCost] = [{ lane, job }, cost];
    });
  }
  return best;
}

function generateHere(world: World, { x, y, doubted }: Job): Delivery | Error {
  try {
    const start = performance.now();
    const maker = makerOf(world);
    const { chunk, witness } = maker
      ? makeChunk(maker, requestFor({ x, y }, doubted))
      : { chunk: world.chunk(x, y), witness: undefined };
    if (!chunk) return doubted!;
    const source = witness !== undefined && witness === doubted?.witness ? 'cache' : 'main';
    return { chunk, bytes: encodeChunk(chunk), witness, source, ms: performance.now() - start };
  } catch (error) {
    return new Error(describeFault(error), { cause: error });
  }
}
