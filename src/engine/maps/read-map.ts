import { InputError } from '../errors.js';
import { ByteStream } from './byte-stream.js';
import { Features } from './features.js';
import { flatten } from './flatten.js';
import { readOsmPbf } from './formats/osm-pbf.js';
import { boxFromDegrees } from './globe.js';
import { openSource, type MapSource } from './source.js';
import type { StreetMap } from './street-map.js';

export interface ReadOptions {
  /** West, south, east, north, in degrees. */
  bbox?: readonly [number, number, number, number];
}

/** Reads map files, as one map. */
export async function readMap(
  sources: MapSource | readonly MapSource[],
  options: ReadOptions = {},
): Promise<StreetMap> {
  const files = [sources].flat().map((source) => openSource(source));
  const features = new Features(options.bbox && boxFromDegrees(options.bbox));
  for (const file of files) {
    const bounds = await readOsmPbf(new ByteStream(file.chunks), features);
    if (bounds) features.declaredBoxes.push(bounds);
  }
  if (features.streets.length === 0) throw new InputError(`The map has no streets. It holds ${features.inventory}.`);
  return flatten(features, files.length);
}
