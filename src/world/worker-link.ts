import { describeFault } from './faults.js';
import { isNodeWorker, listenToWorker } from './listen-to-worker.js';
import type { Call, Calls, Reply } from './protocol.js';
import type { WorkerLike } from './types.js';
import { startWatchdog } from './watchdog.js';

/** A worker that is silent for this long has hung. It is ten times what the slowest cold chunk is meant to take. */
export const WORKER_TIMEOUT_MS = 10_000;
/**
 * How many times longer the largest overview takes; a slice of a route, which competes with the chunk workers; and a
 * spawn point, which is several cold chunks in code that has yet to warm up.
 */
const PATIENCE: Partial<Record<Call, number>> = { overview: 12, route: 3, spawn: 3 };

/** The worker died, hung or could not start: no fault of the request's. */
export class WorkerFault extends Error {
  constructor(
    message: string,
    readonly hung = false,
  ) {
    super(message);
  }
}

interface PendingCall {
  call: Call;
  resolve(reply: Reply): void;
  reject(fault: WorkerFault): void;
}

/** One worker, called one request at a time. Every call settles, and after a fault the link stays closed. */
export class WorkerLink {
  private readonly worker: Promise<WorkerLike>;
  private pending?: PendingCall;
  private fault?: WorkerFault;

  constructor(create: () => WorkerLike | Promise<WorkerLike>) {
    this.worker = (async () => this.listenTo(await create()))();
    this.worker.catch((error) => this.close(`A worker could not start: ${describeFault(error)}`));
  }

  /** Resolves to the worker's reply, which may be an error of its own. Rejects only with a WorkerFault. */
  call<C extends Call>(call: C, request: Calls[C]['request']): Promise<Reply<C>> {
    if (this.fault) return Promise.reject(this.fault);
    const timeoutMs = WORKER_TIMEOUT_MS * (PATIENCE[call] ?? 1);
    const stopWatchdog = startWatchdog(timeoutMs, () =>
      this.close(`A worker did not answer within ${timeoutMs / 1000} s`, true),
    );
    const reply = new Promise<Reply>((resolve, reject) => (this.pending = { call, resolve, reject }));
    this.worker
      .then((worker) => this.fault || worker.postMessage({ call, ...request }))
      .catch((error) => this.close(`A worker could not be reached: ${describeFault(error)}`));
    return reply.finally(stopWatchdog) as Promise<Reply<C>>;
  }

  close(cause = 'The worker was stopped', hung = false): void {
    if (this.fault) return;
    this.fault = new WorkerFault(cause, hung);
    this.pending?.reject(this.fault);
    // A worker that is still being created is stopped when it arrives; one that never started needs no stopping.
    this.worker.then((worker) => worker.terminate()).catch(() => {});
  }

  private listenTo(worker: WorkerLike): WorkerLike {
    listenToWorker<Reply>(
      worker,
      (reply) => this.receive(reply),
      (cause) => this.close(`A worker died: ${describeFault(cause)}`),
    );
    // While a call is out, its watchdog holds the process open instead.
    if (isNodeWorker(worker)) worker.unref();
    return worker;
  }

  private receive(reply: Reply | undefined): void {
    if (!this.pending || reply?.call !== this.pending.call) return;
    this.pending.resolve(reply);
    this.pending = undefined;
  }
}
