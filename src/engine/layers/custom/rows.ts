// The rows of a game's layer: checked as they come from the game, and packed into columns.
import { isBetween, LONGEST_QUOTE } from '../../core/basics/checks.js';
import { InputError } from '../../core/basics/errors.js';
import { snap } from '../../core/basics/units.js';
import { tableOf, type ColumnType, type LayerData } from '../../core/chunk/layer-data.js';
import { ownsPoint, type Box } from '../../core/geometry/box.js';
import type { Point } from '../../core/geometry/segment.js';
import { MOST_NAMES, Packer } from '../../core/tables/columns.js';
import type { Output } from './definition.js';

/** A layer that gives more to one cell is taken to be looping. */
const MOST_ROWS = 1_000_000;
/** Metres that a column holds, and that a line may stray from its cell. */
const FARTHEST = 500_000;

export type AnyRow = Record<string, unknown> & Point;

const wholes = (low: number, high: number) =>
  [
    `a whole number from ${low} to ${high}`,
    (value: unknown) => Number.isInteger(value) && isBetween(value, low, high),
  ] as const;

const RULES: Record<ColumnType, readonly [wanted: string, accepts: (value: unknown, box: Box) => boolean]> = {
  metres: [`a number from -${FARTHEST} to ${FARTHEST}`, (value) => isBetween(value, -FARTHEST, FARTHEST)],
  u8: wholes(0, 0xff),
  u16: wholes(0, 0xffff),
  u32: wholes(0, 0xffff_ffff),
  i32: wholes(-0x8000_0000, 0x7fff_ffff),
  id: wholes(0, Number.MAX_SAFE_INTEGER),
  f32: ['a finite number', (value) => typeof value === 'number' && Number.isFinite(Math.fround(value))],
  boolean: ['true or false', (value) => typeof value === 'boolean'],
  text: ['text', (value) => typeof value === 'string'],
  line: [
    `a list x0, y0, x1, y1, ... of two points or more, within ${FARTHEST / 1000} km of the cell`,
    (line, { minX, minY }) =>
      Array.isArray(line) &&
      line.length >= 4 &&
      line.length % 2 === 0 &&
      line.every((metres, i) => typeof metres === 'number' && Math.abs(metres - (i % 2 ? minY : minX)) <= FARTHEST),
  ],
};

export const typesOf = (output: Output): LayerData['types'] =>
  Object.fromEntries(Object.entries(output).map(([name, type]) => [name, typeof type === 'string' ? type : 'text']));

const show = (value: unknown): string =>
  (typeof value === 'string' ? JSON.stringify(value) : String(value)).slice(0, LONGEST_QUOTE);

/** The rows that lie in a cell, rounded as they are stored. Throws if any value does not fit its column. */
export function checkRows(given: unknown, output: Output, cell: Box): AnyRow[] {
  if (typeof (given as Iterable<unknown> | undefined)?.[Symbol.iterator] !== 'function')
    throw new InputError(`generate gave ${show(given)}. It must return or yield its rows, and must not be async.`);
  const rows: AnyRow[] = [];
  let count = 0;
  for (const row of given as Iterable<AnyRow>) {
    if (++count > MOST_ROWS) throw new InputError(`generate gave over ${MOST_ROWS} rows for one cell.`);
    if (!Number.isFinite(row?.x) || !Number.isFinite(row.y))
      throw new InputError(`A row lies at ${show(row?.x)}, ${show(row?.y)}. Its x and y must be world metres.`);
    const kept: AnyRow = { x: snap(row.x), y: snap(row.y) };
    if (!ownsPoint(cell, kept.x, kept.y)) continue;
    for (const [name, type] of Object.entries(output)) kept[name] ??= checkValue(row[name], name, type, cell);
    rows.push(kept);
  }
  return rows;
}

function checkValue(value: unknown, name: string, type: Output[string], cell: Box): unknown {
  const [wanted, accepts] =
    typeof type === 'string' ? RULES[type] : [`one of ${type.join(', ')}`, () => type.includes(value as string)];
  if (!accepts(value, cell)) throw new InputError(`A row's ${name} is ${show(value)}. It must be ${wanted}.`);
  if (type === 'line') return (value as number[]).map(snap);
  // Adding 0 turns -0 into 0, which is what decoding gives.
  return type === 'metres' ? snap(value as number) : type === 'id' ? (value as number) + 0 : value;
}

/** Rows as columns, counted from a box's corner. */
export function packRows(
  rows: readonly AnyRow[],
  types: LayerData['types'],
  { minX, minY }: Box,
): Pick<LayerData, 'columns' | 'names'> {
  const frame = new Packer(minX, minY);
  const values = Object.fromEntries(Object.keys(types).map((name) => [name, rows.map((row) => row[name])]));
  const columns = tableOf(types).pack(values, frame);
  if (frame.names.length > MOST_NAMES)
    throw new InputError(`It has over ${MOST_NAMES} different texts in one cell or chunk.`);
  return { columns, names: frame.names };
}
