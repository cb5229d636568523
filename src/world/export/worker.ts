// The entry of an export worker, in a browser or in Node. A fault is left to reach whoever started it, as an error event.

import { importGenerator } from '../workers/import-generator.js';
import { openTimed, sourceOf, type Commission, type Report, type TimedExport } from './timed-export.js';

let opened: Promise<TimedExport>;

async function open({ recipe, sheet, source }: Commission): Promise<TimedExport> {
  await importGenerator(recipe.generator, source);
  return openTimed(sourceOf(recipe, sheet), sheet);
}

function receive(message: Commission | number, post: (report: Report) => void): void {
  const done = typeof message === 'number' ? opened.then((one) => post(one.work(message))) : (opened = open(message));
  // A rejected promise raises no error event in a browser.
  done.catch((error) =>
    setTimeout(() => {
      throw error;
    }),
  );
}

// An import of node:worker_threads would upset every bundler that targets a browser.
const nodePort = globalThis.process?.getBuiltinModule?.('node:worker_threads').parentPort;
if (nodePort) nodePort.on('message', (message) => receive(message, (report) => nodePort.postMessage(report)));
else self.addEventListener('message', ({ data }) => receive(data, (report) => self.postMessage(report)));
