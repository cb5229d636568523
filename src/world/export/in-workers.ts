// Shares jobs among workers, and puts their reports back in order. Neighbouring chunks rest on the same cells, so each
// worker keeps to its own strip of the area for as long as that has work.

import type { Jobs } from '../../engine/io/export/area/jobs.js';
import { startExportWorker, type ExportWorker } from './start-export-worker.js';
import type { Commission, Report } from './timed-export.js';

/** How far the workers may run ahead of the reader: whichever is more. This bounds the pieces that wait in memory. */
const LEAD = { rows: 3, jobsPerWorker: 4 };

export async function* inWorkers(
  commission: Commission,
  jobs: Jobs,
  count: number,
  start: (commission: Commission) => Promise<ExportWorker> = startExportWorker,
): AsyncGenerator<Report> {
  const lead = Math.max(LEAD.rows * jobs.columns, LEAD.jobsPerWorker * count);
  const workers: ExportWorker[] = [];
  const idle = new Set<number>();
  /** The jobs that may be begun, each with the strip that it lies in. */
  const open = new Map<number, number>();
  const reports = new Map<number, Report>();
  let failure: { error: unknown } | undefined;
  let wake = () => {};

  /** Gives a worker the first of the jobs nearest to its strip, unless that is more than `furthest` strips away. */
  function assign(worker: number, furthest: number): void {
    let [chosen, least] = [-1, furthest + 1];
    for (const [index, strip] of open)
      if (Math.abs(strip - worker) < least) [chosen, least] = [index, Math.abs(strip - worker)];
    if (!open.delete(chosen)) return;
    idle.delete(worker);
    workers[worker]
      .work(chosen)
      .then((report) => {
        reports.set(chosen, report);
        idle.add(worker);
        dispatch();
      })
      .catch((error: unknown) => (failure ??= { error }))
      .finally(() => wake());
  }
  function dispatch(): void {
    for (const furthest of [0, count]) for (const worker of idle) assign(worker, furthest);
  }

  try {
    while (workers.length < count) idle.add(workers.push(await start(commission)) - 1);
    for (let index = 0, opened = 0; index < jobs.count; index++) {
      for (; opened < Math.min(index + lead, jobs.count); opened++)
        open.set(opened, Math.floor(jobs.at(opened).across * count));
      dispatch();
      while (!reports.has(index) && !failure) await new Promise<void>((resolve) => (wake = resolve));
      if (failure) throw failure.error;
      yield reports.get(index)!;
      reports.delete(index);
    }
  } finally {
    open.clear();
    for (const worker of workers) worker.stop();
  }
}
