import { describeFault } from '../basics/faults.js';
import type { WorkerLike } from '../basics/types.js';
import { isNodeWorker, listenToWorker } from './listen-to-worker.js';
import { isBegun, LivenessCheck, SILENCE_MS, type Begun, type LivenessListener } from './liveness.js';
import type { Call, Calls, Reply } from './protocol.js';

export const SILENCE_FAULT = `A worker did not answer within ${SILENCE_MS / 1000} s`;

/** The worker died or could not start: no fault of the request's. */
export class WorkerFault extends Error {}

interface PendingCall {
  call: Call;
  liveness: LivenessCheck;
  resolve(reply: Reply): void;
  reject(fault: Error): void;
}

/** One worker, called one request at a time. After a fault the link stays closed. */
export class WorkerLink {
  hasAnswered = false;
  private readonly worker: Promise<WorkerLike>;
  private pending?: PendingCall;
  private fault?: Error;

  constructor(create: () => WorkerLike | Promise<WorkerLike>) {
    this.worker = (async () => this.listenTo(await create()))();
    this.worker.catch((error) => this.fail(`A worker could not start: ${describeFault(error)}`));
  }

  /**
   * Resolves to the worker's reply, which may be an error of its own, and rejects if the link closes first. Unless
   * `listener` says otherwise, a silent worker closes the link, and one that is at work is waited for.
   */
  call<C extends Call>(call: C, request: Calls[C]['request'], listener?: Partial<LivenessListener>): Promise<Reply<C>> {
    if (this.fault) return Promise.reject(this.fault);
    const liveness = new LivenessCheck({ onSilent: () => this.fail(SILENCE_FAULT), onWorking() {}, ...listener });
    const reply = new Promise<Reply>((resolve, reject) => (this.pending = { call, liveness, resolve, reject }));
    this.worker
      .then((worker) => this.fault || worker.postMessage({ call, ...request }))
      .catch((error) => this.fail(`A worker could not be reached: ${describeFault(error)}`));
    return reply.finally(() => liveness.stop()) as Promise<Reply<C>>;
  }

  /** Stops the worker. A call that is out rejects with `reason`. */
  close(reason: Error = new WorkerFault('The worker was stopped')): void {
    if (this.fault) return;
    this.fault = reason;
    this.pending?.reject(reason);
    this.pending = undefined;
    // A worker that is still being created is stopped when it arrives; one that never started needs no stopping.
    this.worker.then((worker) => worker.terminate()).catch(() => {});
  }

  private fail(cause: string): void {
    this.close(new WorkerFault(cause));
  }

  private listenTo(worker: WorkerLike): WorkerLike {
    listenToWorker<Reply | Begun>(
      worker,
      (message) => this.receive(message),
      (cause) => this.fail(`A worker died: ${describeFault(cause)}`),
    );
    // While a call is out, its liveness check holds the process open instead.
    if (isNodeWorker(worker)) worker.unref();
    return worker;
  }

  private receive(message: Reply | Begun | undefined): void {
    if (isBegun(message)) return this.pending?.liveness.hear(message);
    if (!this.pending || message?.call !== this.pending.call) return;
    this.hasAnswered = true;
    this.pending.resolve(message);
    this.pending = undefined;
  }
}
