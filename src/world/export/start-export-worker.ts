import { describeFault } from '../basics/faults.js';
import type { WorkerLike } from '../basics/types.js';
import { isNodeWorker, listenToWorker } from '../workers/listen-to-worker.js';
import { startNodeWorker } from '../workers/start-worker.js';
import type { Commission, Report } from './timed-export.js';

export interface ExportWorker {
  /** One job at a time. Rejects if the worker has died. */
  work(index: number): Promise<Report>;
  stop(): void;
}

export async function startExportWorker(commission: Commission): Promise<ExportWorker> {
  let pending: { resolve(report: Report): void; reject(fault: Error): void } | undefined;
  let fault: Error | undefined;
  function die(cause: unknown): void {
    fault ??= new Error(`An export worker died: ${describeFault(cause)}`, { cause });
    pending?.reject(fault);
  }

  const worker = await createWorker();
  const thread = isNodeWorker(worker) ? worker : undefined;
  listenToWorker<Report>(worker, (report) => report?.metres && pending?.resolve(report), die);
  worker.postMessage(commission);

  return {
    work(index) {
      if (fault) return Promise.reject(fault);
      // Only a thread at work holds the process open, so an export that is dropped half way does not.
      thread?.ref();
      worker.postMessage(index);
      return new Promise<Report>((resolve, reject) => (pending = { resolve, reject })).finally(() => thread?.unref());
    },
    stop: () => void worker.terminate(),
  };
}

async function createWorker(): Promise<WorkerLike> {
  if (typeof Worker === 'undefined') return startNodeWorker('export/worker');
  const { default: InlineWorker } = await import('./worker.ts?worker&inline');
  return new InlineWorker({ name: 'everstreet export' });
}
