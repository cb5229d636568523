/** What a worker is for, by the call that it is sent. */
const JOBS: Record<string, string | undefined> = { generate: 'chunks', overview: 'overviews', route: 'routes' };

/** Gives each worker a name of its own from now on, and returns the job of each, by that name, as it becomes known. */
export function nameWorkers(): Record<string, string> {
  const jobs: Record<string, string> = {};
  let count = 0;
  globalThis.Worker = class extends Worker {
    private readonly name = `worker ${count}`;

    constructor(script: string | URL, options?: WorkerOptions) {
      super(script, { ...options, name: `worker ${++count}` });
    }

    override postMessage(message: { call?: string }): void {
      const job = message.call ? JOBS[message.call] : 'tiles';
      if (job) jobs[this.name] = job;
      super.postMessage(message);
    }
  };
  return jobs;
}
