import { encodeChunk } from '../../engine/core/chunk/codec.js';
import { makerOf, type World } from '../../engine/create-world.js';
import type { Delivery, Place } from '../basics/delivery.js';
import { describeFault } from '../basics/faults.js';
import type { WorkerLike } from '../basics/types.js';
import { makeChunk, requestFor, type Doubted } from './make-chunk.js';
import type { WorkerRequest } from './request.js';
import { WorkerSlot } from './worker-slot.js';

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
  /** Requests go before chunks, in the order given. Each maps to whether a worker has it. */
  private readonly requests = new Map<WorkerRequest, boolean>();
  private slots?: WorkerSlot[];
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
    return this.slots?.filter(({ state }) => state !== 'closed' && state !== 'late').length ?? 0;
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

  send(request: WorkerRequest): void {
    if (this.disposed) return request.resolve(undefined);
    this.requests.set(request, false);
    this.dispatch();
  }

  /** The workers stay, since their code is warm. What they are making for the old world is thrown away. */
  setWorld(world: World): void {
    this.world = world;
    for (const slot of this.slots ?? []) slot.catchUp();
  }

  /** Hands jobs to whoever is free. The first call starts the workers. */
  dispatch(): void {
    if (this.disposed) return;
    const slots = (this.slots ??= Array.from({ length: this.size }, () => this.openSlot()));
    for (const [request, isTaken] of this.requests) {
      if (!isTaken && request.isWanted?.() === false) {
        this.requests.delete(request);
        continue;
      }
      const slot = slots.find(({ state }) => state === 'idle');
      if (slot && !isTaken) void this.runRequest(request, slot);
    }
    for (let match; (match = bestMatch(slots, this.queue));) void this.runInWorker(match.job, match.slot);
    // One chunk a task, so that frames are drawn in between.
    if (this.queue.size + this.requests.size > 0 && this.workers === 0)
      this.mainThreadTurn ??= setTimeout(() => this.runHere());
  }

  dispose(): void {
    this.disposed = true;
    this.queue.clear();
    for (const request of this.requests.keys()) request.resolve(undefined);
    this.requests.clear();
    clearTimeout(this.mainThreadTurn);
    this.slots?.forEach((slot) => slot.close());
  }

  private openSlot(): WorkerSlot {
    return new WorkerSlot({
      world: () => this.world,
      createWorker: this.createWorker,
      onChange: () => this.dispatch(),
      onFault: (cause) => (this.fault = cause),
    });
  }

  private async runInWorker(job: J, slot: WorkerSlot): Promise<void> {
    this.queue.delete(job);
    this.running.add(job);
    const { world } = this;
    const result = await slot.generate(job, job.doubted);
    this.running.delete(job);
    if (this.disposed) return;
    if (result && world === this.world) this.onResult(job, result);
    else this.queue.add(job);
    this.dispatch();
  }

  private async runRequest(request: WorkerRequest, slot: WorkerSlot): Promise<void> {
    this.requests.set(request, true);
    const { world } = this;
    const outcome = await slot.ask(request.call, request.payload, (value) => ({ value }));
    if (this.disposed) return;
    const result = world === this.world ? outcome : undefined;
    if (result) this.requests.delete(request);
    else this.requests.set(request, false);
    if (result instanceof Error) request.reject(result);
    else if (result) request.resolve(result.value);
    this.dispatch();
  }

  private runRequestHere(request: WorkerRequest): void {
    this.requests.delete(request);
    try {
      if (request.isWanted?.() !== false) request.resolve(request.runHere(this.world));
    } catch (error) {
      request.reject(error);
    }
    this.dispatch();
  }

  private runHere(): void {
    this.mainThreadTurn = undefined;
    if (this.workers > 0) return;
    const [request] = this.requests.keys();
    if (request) return this.runRequestHere(request);
    if (this.queue.size === 0) return;
    const job = [...this.queue].reduce((best, other) => (other.priority < best.priority ? other : best));
    this.queue.delete(job);
    this.onResult(job, generateHere(this.world, job));
    this.dispatch();
  }
}

/** The idle slot and the job that should meet next. */
function bestMatch<J extends Job>(slots: WorkerSlot[], jobs: Set<J>): { slot: WorkerSlot; job: J } | undefined {
  if (!slots.some((slot) => slot.state === 'idle')) return undefined;
  let best: { slot: WorkerSlot; job: J } | undefined;
  let bestCost = Infinity;
  for (const job of jobs) {
    if (job.priority >= bestCost) continue;
    const distances = slots.map((slot) => slot.distanceTo(job));
    const nearest = Math.min(...distances);
    slots.forEach((slot, i) => {
      const anotherIsWarmer = nearest <= WARM_CHUNKS && nearest < distances[i];
      const cost = job.priority + (anotherIsWarmer ? DETOUR_METRES : 0);
      if (slot.state === 'idle' && cost < bestCost) [best, bestCost] = [{ slot, job }, cost];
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
