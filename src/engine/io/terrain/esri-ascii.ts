import { InputError } from '../../core/basics/errors.js';
import { isOnGlobe } from '../maps/data/globe.js';
import { encodingOf, quote } from '../maps/formats/text.js';
import { checkGridSize, type Grid, type Placement } from './grid.js';

/** The format does not name its units. A cell smaller than this, in a grid that fits on the globe, is in degrees. */
const LARGEST_DEGREES = 0.5;
const DEFAULT_NO_DATA = -9999;
const KEYS = /^(ncols|nrows|[xy]ll(corner|center)|cellsize|dx|dy|nodata_value)$/i;
const NUMBER = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i;

export const isEsriAscii = (bytes: Uint8Array): boolean =>
  /(^|\s)ncols\s/i.test(new TextDecoder(encodingOf(bytes)).decode(bytes.subarray(0, 1024)));

/** Reads an ESRI ASCII grid. Programs in some languages write it with decimal commas. */
export function readEsriAscii(bytes: Uint8Array): Grid {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  // DOS ends a text file with a control character.
  const words = /[^\s\p{Cc}]+/gu;
  const next = () => words.exec(text)?.[0];
  function numberOf(word = ''): number {
    if (NUMBER.test(word)) return Number(word.replace(',', '.'));
    if (/^-?nan$/i.test(word)) return NaN;
    const line = word ? `line ${text.slice(0, words.lastIndex).split(/\r\n?|\n/).length}` : 'its end';
    throw new InputError(`it has ${quote(word)} at ${line}, where a number belongs.`);
  }

  const header = new Map<string, number>();
  let word = next();
  for (; word !== undefined && KEYS.test(word); word = next()) header.set(word.toLowerCase(), numberOf(next()));
  if (word !== undefined) numberOf(word);
  const [columns, rows] = [field(header, 'ncols'), field(header, 'nrows')];
  checkGridSize(columns, rows);

  const noData = Math.fround(header.get('nodata_value') ?? DEFAULT_NO_DATA);
  // A height takes two characters or more, so a false header cannot ask for more memory than the file backs.
  const heights = new Float32Array(Math.min(columns * rows, text.length));
  let count = 0;
  for (; word !== undefined; word = next()) {
    const height = Math.fround(numberOf(word));
    heights[count++] = height === noData ? NaN : height;
  }
  if (count !== columns * rows)
    throw new InputError(`it has ${count} heights, and its header promises ${columns} by ${rows}. Export it again.`);
  return { columns, rows, heights, placement: placementOf(header, columns, rows) };
}

function field(header: Map<string, number>, ...names: string[]): number {
  const value = names.map((name) => header.get(name)).find(Number.isFinite);
  if (value === undefined) throw new InputError(`its header has no ${names[0]}.`);
  return value;
}

function placementOf(header: Map<string, number>, columns: number, rows: number): Placement {
  const [width, height] = [field(header, 'cellsize', 'dx'), field(header, 'cellsize', 'dy')];
  const west = field(header, 'xllcorner', 'xllcenter') - (header.has('xllcorner') ? 0 : width / 2);
  const south = field(header, 'yllcorner', 'yllcenter') - (header.has('yllcorner') ? 0 : height / 2);
  const [east, north] = [west + columns * width, south + rows * height];
  const isInDegrees = width < LARGEST_DEGREES && isOnGlobe(west, south) && isOnGlobe(east, north);
  return { units: isInDegrees ? 'degrees' : 'metres', bounds: [west, south, east, north] };
}
