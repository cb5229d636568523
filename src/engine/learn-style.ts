import { checkCallbacks } from './core/basics/checks.js';
import { InputError } from './core/basics/errors.js';
import type { Style } from './core/style/style.js';
import type { MapSource } from './io/maps/data/source.js';

export interface LearnOptions {
  /** The style's name. By default, that of the first file without its endings. */
  name?: string;
  /** The part of the map to learn from: west, south, east, north, in degrees. */
  bbox?: readonly [number, number, number, number];
  /** Keeps pedestrian streets, such as those that hold an old town together. */
  pedestrian?: boolean;
  /** The side that traffic keeps to on the map. */
  drivingSide?: 'right' | 'left';
  /** Whom the map's data is owed to. By default, OpenStreetMap's contributors. */
  credit?: string;
  /** Tells the share of the files that has been read, from 0 to 1. Streams of unknown size report only 1. */
  onProgress?: (fraction: number) => void;
  /** Called once the map has been read, even if it then proves too small. `sourceKm` is its drivable road. */
  onSummary?: (summary: { sourceKm: number; patches: number }) => void;
}

function checkOptions({ name, credit, pedestrian, drivingSide }: LearnOptions): void {
  const refuse = (option: string, wanted: string) => new InputError(`The option ${option} must be ${wanted}.`);
  if (name !== undefined && (typeof name !== 'string' || name === '')) throw refuse('name', 'some text');
  if (credit !== undefined && typeof credit !== 'string') throw refuse('credit', 'text');
  if (pedestrian !== undefined && typeof pedestrian !== 'boolean') throw refuse('pedestrian', 'true or false');
  if (![undefined, 'right', 'left'].includes(drivingSide)) throw refuse('drivingSide', '"right" or "left"');
}

/** The endings of maps and of their packings, or else one short ending. Other dots are the name's, as in "St. Gallen". */
const ENDINGS = /(\.(osm|pbf|xml|json|jsonl|ndjson|geojson(l|s|seq)?|mvt|txt|gz|gzip|bz2|bzip2))+$/i;
const OTHER_ENDING = /\.[a-z][a-z\d]{0,3}$/;

function defaultName(sources: MapSource | readonly MapSource[]): string {
  const { name } = [sources].flat()[0] as { name?: unknown };
  const file = typeof name === 'string' ? name.split(/[/\\]/).at(-1)! : '';
  return file.replace(ENDINGS.test(file) ? ENDINGS : OTHER_ENDING, '') || 'custom';
}

/**
 * Learns a style from a map: OpenStreetMap PBF, XML or JSON, GeoJSON or vector tiles, plain or packed with gzip or
 * bzip2. Several files are read as one map. Rejects with an InputError if the map cannot be read or is too small.
 */
export async function learnStyle(
  sources: MapSource | readonly MapSource[],
  options: LearnOptions = {},
): Promise<Style> {
  checkCallbacks(options, ['onProgress', 'onSummary'], 'Bad options for learnStyle');
  checkOptions(options);
  const { bbox, pedestrian, drivingSide, credit, onProgress, onSummary } = options;
  // Loaded here, so that a game that never learns does not download them.
  const [{ readMap, NoStreetsError }, { learnFromMap }] = await Promise.all([
    import('./io/maps/read-map.js'),
    import('./learn/learn.js'),
  ]);

  const reportBytes = (bytes: number, total = 0) => bytes < total && onProgress?.(bytes / total);
  const map = await readMap(sources, { bbox, pedestrian, onProgress: reportBytes }).catch((error: unknown) => {
    if (error instanceof NoStreetsError) onSummary?.({ sourceKm: 0, patches: 0 });
    throw error;
  });
  onProgress?.(1);

  const name = options.name ?? defaultName(sources);
  const { style, patches, shortfall } = learnFromMap(map, { name, credit, pedestrian, drivingSide });
  onSummary?.({ sourceKm: map.sourceKm, patches });
  if (shortfall !== undefined) throw new InputError(shortfall);
  return style;
}
