import { InputError } from '../../core/basics/errors.js';
import type { HeightMap } from '../../core/recipe/land.js';
import type { ListedSettlement } from '../../core/recipe/network.js';
import { isOnGlobe } from '../maps/data/globe.js';
import { MIB } from '../maps/data/limits.js';
import type { MapSource } from '../maps/data/source.js';
import { encodingOf, quote } from '../maps/formats/text.js';
import { readCsvPlaces } from './csv-places.js';
import { withFile } from './file.js';
import { readGeoJsonPlaces } from './geojson-places.js';
import { metresPerUnit, type Placement } from './grid.js';
import type { Frame, Place } from './places.js';
import type { SettlementsOptions } from './read.js';

const LARGEST_FILE = 32 * MIB;
/** What a recipe takes: settlements, characters of a name, and people or metres. */
const MOST_SETTLEMENTS = 5000;
const LONGEST_NAME = 200;
const LARGEST_NUMBER = 1e9;
/** People in a place that gives no number: a village. */
const DEFAULT_POPULATION = 1000;
/** Metres beyond a height map's edge from which a world can still move a settlement on to the land. */
const MAP_MARGIN = 3000;
/** An object, a list of objects, or a collection under a comment. A title above a table may start with a bracket. */
const JSON_TEXT = /^\s*(\[\s*)?\{|"type"\s*:\s*"FeatureCollection"/;
const OFF_MAP_ADVICE: Record<Frame, string> = {
  degrees: "Check that longitude and latitude are not swapped, in the list or in the map's bounds.",
  metres: "x and y count from the map's middle. For the map's own coordinates, call the columns easting and northing.",
  projected: "Give easting and northing in the map's own projection.",
};

export function readSettlementFile(source: MapSource, options: SettlementsOptions): Promise<ListedSettlement[]> {
  const { heightMap, units, largest, onNote = () => {} } = options;
  return withFile(source, 'settlements', LARGEST_FILE, (bytes) => {
    const text = decodeText(bytes, options);
    const { frame, places } = JSON_TEXT.test(text)
      ? { frame: units ?? 'degrees', places: readGeoJsonPlaces(text, onNote) }
      : readCsvPlaces(text, units);
    places.forEach(checkPlace);
    if (places.length === 0) throw new InputError('it lists no settlement.');
    const known = frame ?? frameOfXY(places);
    const kept = mostPopulous(heightMap ? onMap(places, known, heightMap, options) : places, largest);
    const project = projection(known, kept, heightMap ?? undefined);
    const uncounted = kept.filter(({ population }) => population === undefined).length;
    if (uncounted > 0) onNote(`${uncounted} of the settlements give no population, and get ${DEFAULT_POPULATION}.`);
    return kept.map((place) => {
      const [x, y] = project(place).map((metres) => Math.round(metres) + 0);
      if (Math.max(Math.abs(x), Math.abs(y)) > LARGEST_NUMBER) throw new InputError(`${place.at} is off the world.`);
      return {
        name: place.name.replace(/\p{Cc}+/gu, ' ').trim(),
        x,
        y,
        population: place.population ?? DEFAULT_POPULATION,
      };
    });
  });
}

function decodeText(bytes: Uint8Array, { encoding: codePage, onNote }: SettlementsOptions): string {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3)
    throw new InputError('it is a workbook or a zip archive. Save the sheet as CSV.');
  const unicode = encodingOf(bytes);
  try {
    return new TextDecoder(unicode, { fatal: true }).decode(bytes);
  } catch (cause) {
    if (unicode !== 'utf-8') throw new InputError('its text is damaged. Save it as UTF-8.', { cause });
  }
  if (!codePage) {
    // A guess is made only if someone hears of it, and not for a text that is UTF-8 in part.
    if (!onNote || /[^\p{ASCII}\ufffd]/u.test(new TextDecoder().decode(bytes)))
      throw new InputError('it is not all UTF-8. Save it as UTF-8, or give its encoding, such as "windows-1252".');
    onNote('The settlements are not UTF-8, and are read as windows-1252. If names look wrong, give the encoding.');
  }
  try {
    // Streaming, since Node 20 otherwise takes windows-1252 for Latin-1 and loses its quotation marks and œ.
    return new TextDecoder(codePage ?? 'windows-1252').decode(bytes, { stream: true });
  } catch (cause) {
    throw new InputError(`there is no encoding ${quote(codePage ?? '')}. Give one such as "windows-1250".`, { cause });
  }
}

function checkPlace({ at, name, population = 0 }: Place): void {
  if (name === '') throw new InputError(`${at} has no name.`);
  if (/^(grand )?totals?$/i.test(name)) throw new InputError(`${at} is a total, not a settlement. Remove it.`);
  if (name.length > LONGEST_NAME) throw new InputError(`${at} has a name of over ${LONGEST_NAME} characters.`);
  if (population < 0 || population > LARGEST_NUMBER) throw new InputError(`${at} has a population of ${population}.`);
}

/** A list often covers more ground than the map. The rest is left out only if someone hears of it. */
function onMap(places: Place[], frame: Frame, heightMap: HeightMap, { onNote }: SettlementsOptions): Place[] {
  const { columns, rows, cellWidth, cellHeight } = heightMap;
  const project = projection(frame, places, heightMap);
  const isOnMap = (place: Place) => {
    const [x, y] = project(place).map((metres) => Math.abs(metres) - MAP_MARGIN);
    return x <= (columns * cellWidth) / 2 && y <= (rows * cellHeight) / 2;
  };
  const stray = places.find((place) => !isOnMap(place));
  if (!stray) return places;
  const kept = places.filter(isOnMap);
  if (kept.length === 0) throw new InputError(`none of it lies on the height map. ${OFF_MAP_ADVICE[frame]}`);
  const first = `${stray.at}, ${quote(stray.name)}`;
  if (!onNote) throw new InputError(`${first}, lies off the height map. Remove it, or pass onNote to leave it out.`);
  onNote(
    `${places.length - kept.length} of the settlements lie off the height map, and are left out. The first is ${first}.`,
  );
  return kept;
}

/** In the order of the file. */
function mostPopulous(places: Place[], count = Infinity): Place[] {
  if (Math.min(places.length, count) > MOST_SETTLEMENTS)
    throw new InputError(
      `it lists ${places.length} places, and the limit is ${MOST_SETTLEMENTS}. Keep only the largest.`,
    );
  const kept = new Set([...places].sort((a, b) => (b.population ?? 0) - (a.population ?? 0)).slice(0, count));
  return places.filter((place) => kept.has(place));
}

/** Mapping programs call degrees x and y too. */
function frameOfXY(places: Place[]): Frame {
  const mayBeDegrees = places.every(({ x, y }) => isOnGlobe(x, y)) && places.some(({ x, y }) => x % 1 || y % 1);
  if (mayBeDegrees) throw new InputError('its x and y could be degrees or metres. Give the units.');
  return 'metres';
}

function projection(frame: Frame, places: Place[], heightMap?: HeightMap): (place: Place) => number[] {
  if (frame === 'metres') return ({ x, y }) => [x, y];
  const units = frame === 'degrees' ? 'degrees' : 'metres';
  const offGlobe = units === 'degrees' && places.find(({ x, y }) => !isOnGlobe(x, y));
  if (offGlobe)
    throw new InputError(
      `${offGlobe.at} is at longitude ${offGlobe.x}, latitude ${offGlobe.y}, which is not on the globe. ` +
        'If those are world metres, give the units or call the columns x and y.',
    );
  if (heightMap && heightMap.source?.units !== units)
    throw new InputError(
      `its positions are in ${units}, and the height map is not placed in ${units}. ` +
        'Give the height map bounds in degrees and the settlements lon and lat, or give x and y in world metres.',
    );

  const unwrap = (x: number, near: number) => (units === 'degrees' ? x - 360 * Math.round((x - near) / 360) : x);
  const ownPlacement = (): Placement => {
    const [xs, ys] = [places.map(({ x }) => unwrap(x, places[0].x)), places.map(({ y }) => y)];
    return { units, bounds: [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)] };
  };
  const placement = heightMap?.source ?? ownPlacement();
  const [west, south, east, north] = placement.bounds;
  const [middleX, middleY] = [(west + east) / 2, (south + north) / 2];
  const [perEast, perNorth] = heightMap
    ? [
        (heightMap.columns * heightMap.cellWidth) / (east - west),
        (heightMap.rows * heightMap.cellHeight) / (north - south),
      ]
    : metresPerUnit(placement);
  return ({ x, y }) => [(unwrap(x, middleX) - middleX) * perEast, (middleY - y) * perNorth];
}
