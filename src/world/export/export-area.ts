import type { World } from '../../engine/create-world.js';
import type { ExportOptions } from '../../engine/io/export/area/options.js';

/**
 * Writes an area of a world as a file, and yields its bytes as they are made. Throws an InputError for bad options,
 * before it yields anything.
 */
export async function* exportArea(world: World, options: ExportOptions): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  // Loaded only now, so that a game that never exports does not carry the writers.
  const { runExport } = await import('./run-export.js');
  yield* runExport(world, options);
}
