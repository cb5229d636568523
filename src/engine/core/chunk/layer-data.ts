// The table that a game's own layer gives a chunk. It names its columns, so it decodes without the layer.
import { EVERYWHERE, ownsPoint } from '../geometry/box.js';
import { ByteReader, ByteWriter, damaged, unencodable } from '../tables/bytes.js';
import {
  floats,
  ids,
  lines,
  metres,
  signed,
  text,
  u16,
  u32,
  u8,
  type Column,
  type Frame,
  type Lines,
} from '../tables/columns.js';
import { Table } from '../tables/table.js';

/** The columns that a game may declare, by name of type. */
const COLUMNS = {
  metres: metres(),
  u8,
  u16,
  u32,
  i32: signed<Int32Array>(Int32Array),
  f32: floats,
  id: ids,
  boolean: {
    ...u8,
    pack: (values, frame) => u8.pack(Array.from(values, Number), frame),
    reader: (stored) => (row) => stored[row] > 0,
  } as Column<Uint8Array, boolean>,
  text,
  line: lines(2),
};

export type ColumnType = keyof typeof COLUMNS;
export type ValueOf<Type extends ColumnType> = ReturnType<ReturnType<(typeof COLUMNS)[Type]['reader']>>;
export const COLUMN_TYPES = Object.keys(COLUMNS) as ColumnType[];

/** Ids and the names of columns. They are keys of plain objects, and parts of cache keys. */
export const isName = (name: unknown): boolean =>
  typeof name === 'string' && /^[a-z][\w-]{0,63}$/i.test(name) && !(name in Object.prototype);

/** What one of a game's layers put in a chunk: the rows whose x and y lie in its square. */
export interface LayerData {
  readonly version: number;
  /** The type of each column. */
  readonly types: Readonly<Record<string, ColumnType>>;
  /** A typed array for each column. Places are in metres from the chunk's corner, and text is an index into `names`. */
  readonly columns: Readonly<Record<string, ArrayLike<number> | Lines>>;
  readonly names: readonly string[];
  /** Why it has no rows, if the layer threw. */
  readonly error?: string;
}

export function tableOf(types: LayerData['types']): Table<Record<string, Column<LayerData['columns'][string]>>> {
  const columns = Object.entries(types).map(([name, type]) => [name, COLUMNS[type]]);
  return new Table(
    Object.assign({ x: 0, y: 0 }, Object.fromEntries(columns), { x: metres('minX'), y: metres('minY') }),
  );
}

/** The rows that lie in a box, as plain objects. */
export function rowsOf(
  { types, columns }: Pick<LayerData, 'types' | 'columns'>,
  frame: Frame,
  box = EVERYWHERE,
): Record<string, unknown>[] {
  const readers = tableOf(types).readers(columns, frame);
  const rows = [];
  for (let i = 0; i < (columns.x as Float32Array).length; i++) {
    if (!ownsPoint(box, readers.x(i) as number, readers.y(i) as number)) continue;
    const row: Record<string, unknown> = {};
    for (const name in readers) row[name] = readers[name](i);
    rows.push(row);
  }
  return rows;
}

export function writeLayers(out: ByteWriter, layers: Readonly<Record<string, LayerData>>): void {
  out.list(Object.entries(layers), ([id, { version, types, columns, names, error = '' }]) => {
    const declared = Object.entries(types ?? {});
    if (
      !isName(id) ||
      !columns?.x ||
      !Array.isArray(names) ||
      declared.some(([name, type]) => !isName(name) || !COLUMN_TYPES.includes(type))
    )
      throw unencodable(`its layer ${id} is not as a world made it`);
    out.text(id);
    out.unsigned(version);
    out.text(error);
    out.list(declared, (words) => words.forEach((word) => out.text(word)));
    out.list(names, (name) => out.text(name));
    tableOf(types).encode(out, columns, () => names.length);
  });
}

export function readLayers(input: ByteReader): Record<string, LayerData> {
  function name(): string {
    const word = input.text();
    if (!isName(word)) throw damaged('a layer or one of its columns has no proper name');
    return word;
  }
  const layers = input.list(() => {
    const [id, version, error] = [name(), input.unsigned(), input.text()];
    const types = Object.fromEntries(input.list(() => [name(), input.text() as ColumnType] as const));
    if (!Object.values(types).every((type) => COLUMN_TYPES.includes(type)))
      throw damaged(`its layer ${id} has a column of no known type`);
    const names = input.list(() => input.text());
    const columns = tableOf(types).decode(input, () => names.length);
    return [id, { version, types, columns, names, ...(error && { error }) }] as const;
  });
  return Object.fromEntries(layers);
}
