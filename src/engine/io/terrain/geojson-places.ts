import { InputError } from '../../core/basics/errors.js';
import { quote } from '../maps/formats/text.js';
import { readCount } from './numerals.js';
import { checkUnits, findHeading, findPopulation, NAME_HEADINGS, plain, type Place, type PlaceList } from './places.js';

interface Feature {
  type?: unknown;
  features?: unknown;
  properties?: object | null;
  geometry?: { type?: unknown; coordinates?: unknown } | null;
}

/** Reads the points of a GeoJSON file, and tells `onNote` of its other features. */
export function readGeoJsonPlaces(text: string, onNote: (note: string) => void): PlaceList['places'] {
  let document: Feature;
  try {
    document = JSON.parse(text);
  } catch (cause) {
    throw new InputError(`it is not valid JSON: ${(cause as Error).message.replace(/\p{Cc}+/gu, ' ')}.`, { cause });
  }
  const features = document.type === 'Feature' ? [document] : document.features;
  if (!Array.isArray(features)) throw new InputError('it is JSON, but not a GeoJSON FeatureCollection.');
  const places = features.flatMap((feature: Feature | null, index) => placeOf(feature ?? {}, `feature ${index + 1}`));
  const others = features.length - places.length;
  if (others > 0) onNote(`${others} of the ${features.length} features are not points, and are left out.`);
  return places;
}

function placeOf({ geometry, properties }: Feature, at: string): Place[] {
  const { type, coordinates } = geometry ?? {};
  if (type !== 'Point' && type !== 'MultiPoint') return [];
  const position: unknown = type === 'MultiPoint' && Array.isArray(coordinates) ? coordinates[0] : coordinates;
  const [x, y] = Array.isArray(position) ? position : [];
  if (!Number.isFinite(x) || !Number.isFinite(y)) throw new InputError(`${at} has no two numbers for its position.`);

  const headings = Object.keys(properties ?? {}).map(plain);
  const values: unknown[] = Object.values(properties ?? {});
  const name = values[findHeading(headings, NAME_HEADINGS)];
  checkUnits(Object.keys(properties ?? {})[findPopulation(headings)]);
  const count = values[findPopulation(headings)] ?? '';
  const population = count === '' ? undefined : typeof count === 'string' ? readCount(count) : count;
  if (population !== undefined && !Number.isFinite(population))
    throw new InputError(`${at} has ${typeof count === 'string' ? quote(count) : 'no number'} for its population.`);
  const isNamed = typeof name === 'string' || typeof name === 'number';
  return [{ at, name: isNamed ? String(name).trim() : '', x, y, population: population as number | undefined }];
}
