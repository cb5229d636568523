// Streams the recipe that the address names from the worker that it names, and reports in the page.
import { stream } from './stream.js';

const WORKERS = {
  'built-in': {},
  own: { createWorker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }) },
  frozen: { createWorker: () => new Worker(new URL('./frozen-worker.ts', import.meta.url), { type: 'module' }) },
};
const [recipe, worker] = location.search.slice(1).split('&') as [Parameters<typeof stream>[0], keyof typeof WORKERS];
document.querySelector('output')!.textContent = JSON.stringify(await stream(recipe, WORKERS[worker]));
