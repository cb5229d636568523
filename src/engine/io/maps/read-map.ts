import { InputError } from '../../core/basics/errors.js';
import type { StreetMap } from '../../learn/street-map.js';
import { Features } from './data/features.js';
import { boxFromDegrees, boxToText, FULL_TURN, type GeoBounds } from './data/globe.js';
import { openSource, type MapSource } from './data/source.js';
import { flatten } from './flatten.js';
import { TileSet } from './formats/tile-set.js';
import { readFile } from './read-file.js';

export interface ReadOptions {
  /** West, south, east, north, in degrees. West beyond east crosses the date line. */
  bbox?: readonly [number, number, number, number];
  /** Whether pedestrian streets alone make a map. */
  pedestrian?: boolean;
  /** `totalBytes` is missing when a stream's size is not known. */
  onProgress?: (bytes: number, totalBytes?: number) => void;
}

/** The files could be read, but there is nothing in them to learn from. */
export class NoStreetsError extends InputError {}

function wantedBox(bbox: unknown): GeoBounds {
  const isFourNumbers = Array.isArray(bbox) && bbox.length === 4 && bbox.every((side) => typeof side === 'number');
  const box = isFourNumbers ? boxFromDegrees(bbox) : undefined;
  // West beyond east by a little is two numbers swapped, not a box round most of the globe.
  if (box && box[2] - box[0] <= FULL_TURN / 2) return box;
  throw new InputError(
    `The bounding box ${String(bbox)} is not west,south,east,north in degrees, with south below north and west ` +
      'before east. Central Paris is 2.27,48.85,2.33,48.89.',
  );
}

function whyNoStreets({ streets, streetBox, wanted, unplacedStreets, inventory }: Features): string {
  if (streets.length > 0) return 'has only pedestrian streets. Learn from them with the pedestrian option.';
  if (wanted && streetBox)
    return (
      `has no streets inside the bounding box ${boxToText(wanted)}. ` +
      `Its streets lie in ${boxToText(streetBox)} (west,south,east,north).`
    );
  if (unplacedStreets > 0)
    return (
      `lists streets (${unplacedStreets}) but not the positions of their nodes. ` +
      'Export the nodes too; in an Overpass query, end with "out geom;".'
    );
  return (
    `has no streets. It holds ${inventory}. ` +
    'Export the ways tagged highway=residential, tertiary, secondary and so on.'
  );
}

/** Reads map files, each of any form, as one map. Throws an InputError that names the file at fault. */
export async function readMap(
  sources: MapSource | readonly MapSource[],
  { bbox, pedestrian, onProgress }: ReadOptions = {},
): Promise<StreetMap> {
  const files = [sources].flat().map((source) => openSource(source));
  if (files.length === 0) throw new InputError('No map was given. Pass at least one file.');
  const features = new Features(bbox === undefined ? undefined : wantedBox(bbox));
  const tiles = new TileSet(features);
  const total = files.reduce((sum, file) => sum + (file.size ?? NaN), 0) || undefined;
  const nameOf = (index: number) => files[index].name || (files.length > 1 ? `map ${index + 1}` : 'the map');

  let bytes = 0;
  const onBytes = (count: number) => onProgress?.((bytes += count), total);
  for (const [index, file] of files.entries()) {
    try {
      const bounds = await readFile(file, { features, tiles }, onBytes);
      if (bounds) features.declaredBoxes.push(bounds);
      if (index === files.length - 1) tiles.finish();
    } catch (cause) {
      if (!(cause instanceof InputError)) throw cause;
      throw new InputError(`Cannot read ${nameOf(index)}: ${cause.message}`, { cause });
    }
  }

  if (!features.streets.some((street) => pedestrian || street.kind !== 'pedestrian'))
    throw new NoStreetsError(`${(files.length === 1 && files[0].name) || 'The map'} ${whyNoStreets(features)}`);
  return flatten(features, files.length);
}
