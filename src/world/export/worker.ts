// The entry of an export worker, in a browser or in Node. A fault is left to reach whoever started it, as an error event.

import { openTimed, sourceOf, type Commission, type Report, type TimedExport } from './timed-export.js';

let opened: TimedExport;

function receive(message: Commission | number, post: (report: Report) => void): void {
  if (typeof message === 'number') post(opened.work(message));
  else opened = openTimed(sourceOf(message.recipe, message.sheet), message.sheet);
}

// An import of node:worker_threads would upset every bundler that targets a browser.
const nodePort = globalThis.process?.getBuiltinModule?.('node:worker_threads').parentPort;
if (nodePort) nodePort.on('message', (message) => receive(message, (report) => nodePort.postMessage(report)));
else self.addEventListener('message', ({ data }) => receive(data, (report) => self.postMessage(report)));
