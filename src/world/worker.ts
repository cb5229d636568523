// The entry of a chunk worker, in a browser or in Node. It is published as `everstreet/worker`.
// Styles arrive inside the recipe, so nothing here may import the bundled ones, nor a frozen generator.

import { ChunkMaker } from '../engine/chunk-maker.js';
import { encodeChunk } from '../engine/core/chunk/codec.js';
import type { HostLand } from '../engine/core/recipe/land.js';
import { checkLayers, type GameLayer } from '../engine/layers/custom/definition.js';
import { checkLand, identityOf } from '../engine/layers/land/host-land.js';
import { makeOverview } from '../engine/query/overview.js';
import { networkOf } from '../engine/query/routing/road-network.js';
import { findSpawn } from '../engine/query/spawn.js';
import { describeFault } from './basics/faults.js';
import { importGenerator } from './workers/import-generator.js';
import { begin, type Begun } from './workers/liveness.js';
import { makeChunk } from './workers/make-chunk.js';
import { identitiesOf, type Call, type Calls, type Message, type Reply } from './workers/protocol.js';
import { Searches } from './workers/searches.js';

/** Milliseconds of search between two replies: several frames, since a busy page reads a reply only once a frame. */
const ROUTE_SLICE_MS = 100;

let offeredLand: HostLand | Promise<HostLand> | undefined;
let offeredLayers: readonly GameLayer[] = [];
let maker: ChunkMaker;
let searches: Searches;

/**
 * Gives this worker the land that the game gave to `createWorld`. Call it before the worker's script first awaits
 * anything; if the land needs loading, pass a promise of it.
 */
export function useLand(land: HostLand | Promise<HostLand>): void {
  if (!(land instanceof Promise)) checkLand(land);
  offeredLand = land;
}

/** Gives this worker the layers that the game gave to `createWorld`. Call it before the worker's script first awaits anything. */
export function useLayers(layers: readonly GameLayer[]): void {
  offeredLayers = checkLayers(layers, 'Bad call of useLayers');
}

function perform(request: Message, land?: HostLand): [value: Calls[Call]['reply'], transfer?: ArrayBufferLike[]] {
  switch (request.call) {
    case 'open': {
      const { recipe, layers: wanted = [] } = request;
      const layers = wanted.flatMap((id) => offeredLayers.filter((layer) => layer.id === id));
      const credentials = {
        version: recipe.generator,
        land: land ? identityOf(land) : null,
        layers: identitiesOf(layers),
      };
      // Its credentials will have it refused.
      if (layers.length < wanted.length) return [credentials];
      maker = new ChunkMaker(recipe, { land, layers, previous: maker });
      searches = new Searches(networkOf(maker.generator, recipe), ROUTE_SLICE_MS);
      return [credentials];
    }
    case 'generate': {
      const start = performance.now();
      const { chunk, witness } = makeChunk(maker, request);
      const bytes = chunk && encodeChunk(chunk);
      return [{ bytes, witness, ms: performance.now() - start }, bytes && [bytes.buffer]];
    }
    case 'spawn':
      return [findSpawn(maker.generator, maker.recipe.drivingSide, request.near)];
    case 'edits':
      return [maker.generator.unappliedEdits(request.indices)];
    case 'route':
      return [searches.advance(request)];
    case 'overview': {
      const overview = makeOverview(maker.generator, request);
      const { height, shore, cover } = overview.land;
      return [overview, [height.buffer, shore.buffer, cover.buffer]];
    }
  }
}

async function answer(
  request: Message,
  post: (message: Reply | Begun, transfer: ArrayBuffer[]) => void,
): Promise<void> {
  try {
    const land = request.call === 'open' && request.hasHostLand ? await offeredLand : undefined;
    if (request.call === 'open') await importGenerator(request.recipe.generator, request.source);
    post(begin(), []);
    const [value, transfer = []] = perform(request, land);
    post({ call: request.call, value }, transfer as ArrayBuffer[]);
  } catch (error) {
    post({ call: request.call, error: describeFault(error) }, []);
  }
}

// An import of node:worker_threads would upset every bundler that targets a browser.
const nodePort = globalThis.process?.getBuiltinModule?.('node:worker_threads').parentPort;
if (nodePort) {
  nodePort.on('message', (request: Message) => answer(request, (...message) => nodePort.postMessage(...message)));
} else if ('WorkerGlobalScope' in globalThis) {
  self.addEventListener('message', ({ data }: MessageEvent<Message>) =>
    answer(data, (reply, transfer) => self.postMessage(reply, { transfer })),
  );
}
