import type { Style } from 'everstreet';
import type { LearnReply } from './learn.worker.js';

/** Learns a style from map files, or reads a saved one, in a worker that ends with the job or when it is aborted. */
export function learnFiles(files: File[], onProgress: (share: number) => void, signal: AbortSignal): Promise<Style> {
  const worker = new Worker(new URL('./learn.worker.ts', import.meta.url), { type: 'module' });
  return new Promise<Style>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(`The worker that reads maps stopped: ${event.message ?? 'it could not be loaded'}.`));
    };
    worker.onmessage = ({ data }: MessageEvent<LearnReply>) => {
      if ('progress' in data) onProgress(data.progress);
      else if ('style' in data) resolve(data.style);
      else reject(new Error(data.error));
    };
    worker.postMessage(files);
  }).finally(() => worker.terminate());
}
