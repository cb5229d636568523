// Streams the recipe that the first argument names from the worker that the second names, and prints the report.
import { Worker } from 'node:worker_threads';
import { stream } from './stream.js';

const WORKERS = {
  none: { workers: 0 },
  'built-in': {},
  own: { createWorker: () => new Worker(new URL('./worker.js', import.meta.url)) },
  frozen: { createWorker: () => new Worker(new URL('./frozen-worker.js', import.meta.url)) },
};
const [recipe, worker] = process.argv.slice(2);
console.log(JSON.stringify(await stream(recipe, WORKERS[worker])));
