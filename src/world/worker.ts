// The entry of a chunk worker, in a browser or in Node. It is published as `everstreet/worker`.
// Styles arrive inside the recipe, so nothing here may import the bundled ones.

import { encodeChunk } from '../engine/core/chunk/codec.js';
import type { ResolvedRecipe } from '../engine/core/recipe/recipe.js';
import { GENERATOR_VERSION, type Generator } from '../engine/layers/generator.js';
import { checkLand, identityOf, type HostLand } from '../engine/layers/land/host-land.js';
import { Revisions } from '../engine/layers/revisions.js';
import { makeOverview } from '../engine/query/overview.js';
import { networkOf } from '../engine/query/routing/road-network.js';
import { findSpawn } from '../engine/query/spawn.js';
import { describeFault } from './faults.js';
import { begin, type Begun } from './liveness.js';
import type { Call, Calls, Reply, Request } from './protocol.js';
import { Searches } from './routing/searches.js';

/** Milliseconds of search between two replies: several frames, since a busy page reads a reply only once a frame. */
const ROUTE_SLICE_MS = 100;

const revisions = new Revisions();
let offeredLand: HostLand | Promise<HostLand> | undefined;
let recipe: ResolvedRecipe;
let generator: Generator;
let searches: Searches;

/**
 * Gives this worker the land that the game gave to `createWorld`. Call it before the worker's script first awaits
 * anything; if the land needs loading, pass a promise of it.
 */
export function useLand(land: HostLand | Promise<HostLand>): void {
  if (!(land instanceof Promise)) checkLand(land);
  offeredLand = land;
}

function perform(request: Request, land?: HostLand): [value: Calls[Call]['reply'], transfer?: ArrayBufferLike[]] {
  switch (request.call) {
    case 'open': {
      recipe = request.recipe;
      generator = revisions.open(recipe, land);
      searches = new Searches(networkOf(generator, recipe), ROUTE_SLICE_MS);
      return [{ version: GENERATOR_VERSION, land: land ? identityOf(land) : null }];
    }
    case 'generate': {
      const start = performance.now();
      const witness = generator.witness(request.x, request.y);
      if (witness === request.cached) return [{ witness, ms: performance.now() - start }];
      const bytes = encodeChunk(generator.chunk(request.x, request.y));
      return [{ bytes, witness, ms: performance.now() - start }, [bytes.buffer]];
    }
    case 'spawn':
      return [findSpawn(generator, recipe.drivingSide, request.near)];
    case 'edits':
      return [generator.unappliedEdits(request.indices)];
    case 'route':
      return [searches.advance(request)];
    case 'overview': {
      const overview = makeOverview(generator, request);
      const { height, shore, cover } = overview.land;
      return [overview, [height.buffer, shore.buffer, cover.buffer]];
    }
  }
}

async function answer(
  request: Request,
  post: (message: Reply | Begun, transfer: ArrayBuffer[]) => void,
): Promise<void> {
  try {
    const land = request.call === 'open' && request.hasHostLand ? await offeredLand : undefined;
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
  nodePort.on('message', (request: Request) => answer(request, (...message) => nodePort.postMessage(...message)));
} else if ('WorkerGlobalScope' in globalThis) {
  self.addEventListener('message', ({ data }: MessageEvent<Request>) =>
    answer(data, (reply, transfer) => self.postMessage(reply, { transfer })),
  );
}
