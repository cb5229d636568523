import type { Worker as NodeWorker } from 'node:worker_threads';
import { describeFault } from '../faults.js';
import { startNodeWorker } from '../start-worker.js';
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

  let worker: NodeWorker | Worker;
  let thread: NodeWorker | undefined;
  if (typeof Worker === 'undefined') {
    worker = thread = startNodeWorker('export/worker') as NodeWorker;
    thread.on('message', (report) => pending?.resolve(report));
    thread.on('error', die);
    thread.on('exit', (code) => die(`it exited with code ${code}`));
  } else {
    const { default: InlineWorker } = await import('./worker.ts?worker&inline');
    worker = new InlineWorker({ name: 'everstreet export' });
    // A dev server's client may post messages too.
    worker.addEventListener('message', ({ data }) => data?.metres && pending?.resolve(data));
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      die(event.message || "its script did not load, or the page's policy forbids it");
    });
  }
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
