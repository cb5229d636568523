// Streams the example's layer, in a browser or in Node. The check copies bus-stops.ts and worker.ts here from examples/layer.
import { ChunkManager, createWorld, encodeChunk, type ChunkManagerOptions } from 'everstreet';
import { busStops } from './bus-stops.js';

const TOWN = { seed: 'harbour', flat: true, styles: ['seaside'] };
const RECIPES = { newest: TOWN, stored: { ...TOWN, version: 1 as const } };

/** Loads the four chunks round the origin, and tells what came and from where. The built-in worker can have no layer. */
export async function stream(recipe: keyof typeof RECIPES, options: ChunkManagerOptions) {
  const layers = options.createWorker || options.workers === 0 ? [busStops] : [];
  const world = await createWorld(RECIPES[recipe], { layers });
  const chunks = new ChunkManager(world, { workers: 1, cache: false, ...options });
  chunks.setFocus('player', { x: 0, y: 0, radius: 9 });
  await chunks.ready();
  const loaded = chunks.loaded().sort((a, b) => a.y - b.y || a.x - b.x);
  const { chunks: statuses, workerFault } = chunks.stats();
  chunks.dispose();
  const withoutLayers = loaded.map((chunk) => encodeChunk({ ...chunk, layers: {} }) as Uint8Array<ArrayBuffer>);
  const hash = await crypto.subtle.digest('SHA-256', await new Blob(withoutLayers).arrayBuffer());
  return {
    generator: world.recipe.generator,
    sources: [...new Set(statuses.map(({ source }) => source))],
    workerFault: workerFault ?? null,
    hash: new Uint8Array(hash).join(),
    stops: layers.flatMap((layer) => loaded.flatMap(layer.rows)),
  };
}
