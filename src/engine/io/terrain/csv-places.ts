import Papa from 'papaparse';
import { InputError } from '../../core/basics/errors.js';
import { quote } from '../maps/formats/text.js';
import { decimalMarkOf, readCount, readDegrees, readNumber } from './numerals.js';
import {
  checkUnits,
  findHeading,
  findPopulation,
  NAME_HEADINGS,
  plain,
  type Frame,
  type Place,
  type PlaceList,
} from './places.js';

const DELIMITERS = [',', ';', '\t', '|'];
/** Rows of titles and notes that may stand above the header. */
const PREAMBLE_ROWS = 30;
/** Characters. No heading or number is longer, so longer cells need not be looked into. */
const LONGEST_CELL = 80;
const POSITIONS: { frame?: Frame; x: string[]; y: string[] }[] = [
  { frame: 'degrees', x: ['longitude', 'lon', 'lng', 'long'], y: ['latitude', 'lat'] },
  { frame: 'projected', x: ['easting'], y: ['northing'] },
  { x: ['x'], y: ['y'] },
];
/** What spreadsheets and statistics programs put for a missing value. */
const NOTHING = /^(|-|n\/?a|#n\/a|null|none|nan)$/i;

interface Layout {
  delimiter: string;
  row: number;
  width: number;
  frame?: Frame;
  columns: Record<'name' | 'x' | 'y' | 'population', number>;
}

/** Reads a table with a header row. `units` says what columns named x and y hold, if that is known. */
export function readCsvPlaces(source: string, units?: Frame): PlaceList {
  // DOS ends a text file with a control character.
  const text = source.replace(/\r\n?/g, '\n').replace(/\p{Cc}$/u, '');
  const { delimiter, row, width, frame = units, columns } = findLayout(text);
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' });
  if (errors.length > 0) throw new InputError(`row ${(errors[0].row ?? 0) + 1} has a quotation mark out of place.`);
  const rows = data
    .map((cells, index) => ({ cells: cells.map((cell) => cell.trim()), at: `row ${index + 1}` }))
    .filter(({ cells }, index) => index > row && cells.some(Boolean) && !isComment(cells, columns.x, columns.y));
  const column = (index: number) => rows.map(({ cells }) => (cells[index] ?? '').slice(0, LONGEST_CELL));
  const mark = decimalMarkOf([...column(columns.x), ...column(columns.y)]);

  const places = rows.map(({ cells, at }): Place => {
    if (cells.slice(width).some(Boolean))
      throw new InputError(
        `${at} has more cells than the header. Put text that holds a ${quote(delimiter)} in quotes.`,
      );
    const value = (index: number, read: (text: string) => number) => {
      const cell = cells[index] ?? '';
      const number = cell.length > LONGEST_CELL ? NaN : read(cell);
      if (Number.isFinite(number)) return number;
      throw new InputError(`${at} has ${quote(cell)} under ${quote(data[row][index])}, where a number belongs.`);
    };
    const coordinate = (hemispheres: 'NS' | 'EW') => (cell: string) => {
      if (frame === 'degrees') return readDegrees(cell, hemispheres);
      if (mark || !/^[^.,]*[.,]\d{3}$/.test(cell)) return readNumber(cell, mark ?? '.');
      throw new InputError(`${at} has ${quote(cell)}, which may be thousands or a fraction. Write whole metres.`);
    };
    const isCounted = !NOTHING.test(cells[columns.population] ?? '');
    return {
      at,
      name: cells[columns.name] ?? '',
      x: value(columns.x, coordinate('EW')),
      y: value(columns.y, coordinate('NS')),
      population: isCounted ? value(columns.population, (cell) => readCount(cell, mark)) : undefined,
    };
  });
  return { frame, places };
}

const isComment = (cells: string[], x: number, y: number): boolean =>
  cells[0].startsWith('#') && !(/\d/.test(cells[x] ?? '') && /\d/.test(cells[y] ?? ''));

/** The header is the first row that names a position, with whichever delimiter makes it do so. */
function findLayout(text: string): Layout {
  for (const delimiter of DELIMITERS) {
    const { data } = Papa.parse<string[]>(text, { delimiter, newline: '\n', preview: PREAMBLE_ROWS });
    for (const [row, cells] of data.entries()) {
      const headings = cells.map((cell) => plain(cell.slice(0, LONGEST_CELL)));
      const position = POSITIONS.find(({ x, y }) => Math.min(findHeading(headings, x), findHeading(headings, y)) >= 0);
      if (!position) continue;
      const name = findHeading(headings, NAME_HEADINGS);
      if (name < 0) throw new InputError(`its header, in row ${row + 1}, has no column called "name".`);
      const [x, y] = [findHeading(headings, position.x), findHeading(headings, position.y)];
      const columns = { name, x, y, population: findPopulation(headings) };
      for (const column of [x, y, columns.population]) checkUnits(cells[column]?.slice(0, LONGEST_CELL));
      return { delimiter, row, width: cells.length, frame: position.frame, columns };
    }
  }
  throw new InputError(
    'it has no header row that names a position. Call the columns name, population, and lon and lat (degrees), ' +
      'x and y (world metres) or easting and northing.',
  );
}
