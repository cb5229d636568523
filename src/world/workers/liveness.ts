// Tells a slow worker from a dead one. A worker that is computing cannot answer, so it says beforehand that it has begun.

/** Milliseconds with no sign of life after which a worker counts as dead. */
export const SILENCE_MS = 10_000;
/** Milliseconds of work on one request after which a worker counts as being in an endless loop. */
export const MOST_WORK_MS = 600_000;
/** Time is counted in checks, so a sleeping laptop or a long task on this thread uses up only one. */
export const CHECK_MS = 2500;

/** What a worker posts as it begins a request. */
export interface Begun {
  begun: true;
  /** A Web Lock that it holds until it is done or dead. Node needs none, since it reports every end of a thread. */
  lock?: string;
}

export const isBegun = (message: unknown): message is Begun => (message as Partial<Begun> | undefined)?.begun === true;

let lockName: string | undefined;

/** For a worker to post just before it computes, in the same task. */
export function begin(): Begun {
  // A browser fires no event when a worker is closed or terminated, but it frees the worker's locks.
  // There are none on an insecure page, or for a worker with no origin.
  if (!('WorkerGlobalScope' in globalThis) || !navigator.locks || self.origin === 'null') return { begun: true };
  lockName ??= `everstreet worker ${crypto.getRandomValues(new Uint32Array(2)).join('-')}`;
  // The callback, whose return frees the lock, cannot run until this task ends. So an idle worker holds no lock,
  // which would keep its page out of the back/forward cache.
  navigator.locks.request(lockName, () => {}).catch(() => {});
  return { begun: true, lock: lockName };
}

/** True if the browser will not say. */
async function isHeld(lock: string): Promise<boolean> {
  try {
    const { held = [], pending = [] } = await navigator.locks.query();
    return [...held, ...pending].some(({ name }) => name === lock);
  } catch {
    return true;
  }
}

export interface LivenessListener {
  /** The worker has not begun, or has died since. No more checks follow. */
  onSilent(): void;
  /** At each check, with the milliseconds for which it has been at work. */
  onWorking(ms: number): void;
}

/** Watches a worker over one request. Until it is stopped, Node stays alive. */
export class LivenessCheck {
  private begun?: Begun;
  private silentMs = 0;
  private workMs = 0;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly listener: LivenessListener) {
    this.schedule();
  }

  hear(begun: Begun): void {
    this.begun = begun;
    this.silentMs = 0;
    if (this.timer === undefined) this.schedule();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private schedule(): void {
    this.timer = setTimeout(() => this.check(), CHECK_MS);
  }

  private check(): void {
    const { begun } = this;
    if (!begun || begun.lock) this.silentMs += CHECK_MS;
    if (this.silentMs >= SILENCE_MS) {
      this.stop();
      return this.listener.onSilent();
    }
    this.schedule();
    if (begun?.lock) void isHeld(begun.lock).then((isAlive) => isAlive && (this.silentMs = 0));
    if (begun) this.listener.onWorking((this.workMs += CHECK_MS));
  }
}
