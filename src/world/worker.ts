// The entry of a chunk worker, in a browser or in Node. It is published as `everstreet/worker`.
// Styles arrive inside the recipe, so nothing here may import the bundled ones.

import { encodeChunk } from '../engine/chunk/codec.js';
import { createGenerator, type Generator } from '../engine/generator.js';
import type { Reply, Request } from './protocol.js';

let generator: Generator;

function answer(request: Request): [reply: Reply, transfer: ArrayBuffer[]] {
  try {
    if (request.call === 'open') {
      generator = createGenerator(request.recipe);
      return [{ call: 'open', value: null }, []];
    }
    const start = performance.now();
    const bytes = encodeChunk(generator.chunk(request.x, request.y));
    return [{ call: 'generate', value: { bytes, ms: performance.now() - start } }, [bytes.buffer]];
  } catch (error) {
    return [{ call: request.call, error: error instanceof Error ? error.message : String(error) }, []];
  }
}

// An import of node:worker_threads would upset every bundler that targets a browser.
const nodePort = globalThis.process?.getBuiltinModule?.('node:worker_threads').parentPort;
if (nodePort) {
  nodePort.on('message', (request: Request) => nodePort.postMessage(...answer(request)));
} else if ('WorkerGlobalScope' in globalThis) {
  self.addEventListener('message', ({ data }: MessageEvent<Request>) => {
    const [reply, transfer] = answer(data);
    self.postMessage(reply, { transfer });
  });
}
