import type { WorkerLike } from '../basics/types.js';

/** More than this mostly repeat one another's work, since neighbouring chunks rest on the same cells. */
const MAX_DEFAULT_WORKERS = 4;

/** Leaves one core to the game. */
export function defaultWorkerCount(): number {
  const cores =
    globalThis.navigator?.hardwareConcurrency ??
    globalThis.process?.getBuiltinModule?.('node:os').availableParallelism() ??
    1;
  return Math.max(1, Math.min(cores - 1, MAX_DEFAULT_WORKERS));
}

/** Starts the built-in worker of this platform. */
export async function startWorker(): Promise<WorkerLike> {
  if (typeof Worker === 'undefined') return startNodeWorker('worker');
  // Inline is the one form that needs no settings in the bundler of the app that installs this library.
  const { default: InlineWorker } = await import('../worker.ts?worker&inline');
  return new InlineWorker({ name: 'everstreet' });
}

/** `script` is its path from src/world in the source, and from the package's `dist` once built, with no ending. */
export function startNodeWorker(script: string): WorkerLike {
  if (!globalThis.process?.getBuiltinModule) throw new Error('this platform has no workers');
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const here = import.meta.url;
  const { resolve } = process.getBuiltinModule('node:module').createRequire(here);
  // The parent's flags are not passed on: some, such as --input-type, stop a worker from starting.
  if (!here.endsWith('.ts'))
    return new Worker(resolve('everstreet/worker').replace(/worker\.js$/, `${script}.js`), { execArgv: [] });
  return new Worker(resolve('../../../scripts/worker-from-source.js'), {
    execArgv: [],
    workerData: resolve(`../${script}.ts`),
  });
}
