// A table is a list of named columns. Packing, reading, encoding and decoding all follow from that list.

import type { ByteReader, ByteWriter } from './bytes.js';
import type { Column, Frame, Lines, Packer, Span } from './columns.js';

/** In the order in which they are encoded. The first has one number for each row. */
export type Columns = Record<string, Column<unknown, unknown, never>>;

type Spread<C extends Columns> = { [K in keyof C]: C[K] extends { isSpread: true } ? K : never }[keyof C];

/** A table as it is held: a typed array for each column. */
export type Arrays<C extends Columns> = {
  readonly [K in keyof C as Exclude<K, Spread<C>>]: ReturnType<C[K]['pack']>;
} & ([Spread<C>] extends [never] ? unknown : Lines);

/** A table as a layer gives it: a list of values for each column. */
export type Values<C extends Columns> = { readonly [K in keyof C]: Parameters<C[K]['pack']>[0] };

/** For each column, a function from a row's index to its value. */
export type Readers<C extends Columns> = { readonly [K in keyof C]: ReturnType<C[K]['reader']> };

export class Table<C extends Columns> {
  private readonly list: [string, Column<unknown, unknown, unknown>][];

  constructor(readonly columns: C) {
    this.list = Object.entries(columns);
  }

  lengthOf(arrays: Arrays<C>): number {
    return (this.storedAt(arrays, 0) as ArrayLike<number>)?.length;
  }

  pack(values: Values<C>, frame: Packer): Arrays<C> {
    return this.gather((column, name) => column.pack(values[name], frame));
  }

  readers(arrays: Arrays<C>, frame: Frame): Readers<C> {
    const readers: Record<string, unknown> = {};
    this.list.forEach(([name, column], c) => (readers[name] = column.reader(this.storedAt(arrays, c), frame)));
    return readers as Readers<C>;
  }

  /** The number of rows, and then column after column. */
  encode(out: ByteWriter, arrays: Arrays<C>, lengthOf: Span['lengthOf']): void {
    const rows = this.lengthOf(arrays);
    out.unsigned(rows);
    this.list.forEach(([name, column], c) => column.encode(out, this.storedAt(arrays, c), { name, rows, lengthOf }));
  }

  decode(input: ByteReader, lengthOf: Span['lengthOf']): Arrays<C> {
    const rows = input.backed(input.unsigned());
    return this.gather((column, name) => column.decode(input, { name, rows, lengthOf }));
  }

  private storedAt(arrays: Arrays<C>, index: number): unknown {
    const [name, column] = this.list[index];
    return column.isSpread ? arrays : (arrays as Record<string, unknown>)[name];
  }

  private gather(make: (column: Column<unknown, unknown, unknown>, name: string) => unknown): Arrays<C> {
    const arrays: Record<string, unknown> = {};
    for (const [name, column] of this.list)
      if (column.isSpread) Object.assign(arrays, make(column, name));
      else arrays[name] = make(column, name);
    return arrays as Arrays<C>;
  }
}
