import type { Worker as NodeWorker } from 'node:worker_threads';
import type { WorkerLike } from '../basics/types.js';

const UNREADABLE = 'it sent a message that could not be read';

export const isNodeWorker = (worker: WorkerLike): worker is NodeWorker =>
  typeof (worker as Partial<NodeWorker>)?.on === 'function';

const isWebWorker = (worker: WorkerLike): worker is Worker =>
  typeof (worker as Partial<Worker>)?.addEventListener === 'function';

/**
 * Hears a worker of either platform. Other code that shares the worker, such as a dev server's client, may post messages
 * too, so `onMessage` must check what it is given. `onDeath` may be called more than once.
 */
export function listenToWorker<Message>(
  worker: WorkerLike,
  onMessage: (message: Message | undefined) => void,
  onDeath: (cause: unknown) => void,
): void {
  if (isNodeWorker(worker)) {
    worker.on('message', onMessage);
    worker.on('messageerror', () => onDeath(UNREADABLE));
    worker.on('error', onDeath);
    worker.on('exit', (code) => onDeath(`it exited with code ${code}`));
  } else if (isWebWorker(worker)) {
    worker.addEventListener('message', ({ data }) => onMessage(data));
    worker.addEventListener('messageerror', () => onDeath(UNREADABLE));
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      onDeath(event.message || "its script did not load, or the page's policy forbids it");
    });
  } else {
    throw new Error('createWorker must return a Worker');
  }
}
