#!/usr/bin/env node
import { isMainThread } from 'node:worker_threads';
import { reportToSupervisor, supervise } from './supervisor.js';

if (isMainThread) supervise(new URL(import.meta.url));
else {
  reportToSupervisor();
  const { run } = await import('./run.js');
  await run(process.argv.slice(2));
}
