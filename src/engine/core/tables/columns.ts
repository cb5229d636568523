// The kinds of column. Each says how its values are packed into a typed array, read back, encoded and decoded.
// Throughout, adding 0 turns -0 into 0, which is what decoding gives.

import { STEPS_PER_METRE } from '../basics/units.js';
import { square } from '../geometry/math.js';
import type { Polyline } from '../geometry/polyline.js';
import type { Point } from '../geometry/segment.js';
import { damaged, unencodable, type ByteReader, type ByteWriter } from './bytes.js';

/** What a table's values are counted from: a corner in world metres, and a list of names. */
export interface Frame {
  readonly minX: number;
  readonly minY: number;
  readonly names: readonly string[];
}

/** A frame that numbers its names in the order of their first use. */
export class Packer implements Frame {
  readonly names: string[] = [];
  private readonly numbers = new Map<string, number>();

  constructor(
    readonly minX: number,
    readonly minY: number,
  ) {}

  numberOf(name: string): number {
    let number = this.numbers.get(name);
    if (number === undefined) this.numbers.set(name, (number = this.names.push(name) - 1));
    return number;
  }
}

/** What a column is told as it is encoded or decoded. */
export interface Span {
  readonly name: string;
  readonly rows: number;
  /** The length of a list or table that a column holds indices into. */
  lengthOf(list: string): number;
}

export interface Column<Stored = unknown, Value = unknown, Given = ArrayLike<Value>> {
  /** Whether its arrays stand in the table under their own names, and not under the column's. */
  readonly isSpread?: boolean;
  pack(values: Given, frame: Packer): Stored;
  /** Gives the value in a row. */
  reader(stored: Stored, frame: Frame): (row: number) => Value;
  encode(out: ByteWriter, stored: Stored, span: Span): void;
  decode(input: ByteReader, span: Span): Stored;
}

/** A 32-bit float holds every whole number up to here: about 1,000 km from the corner. */
export const MAX_STEPS = 0x1000000;

type Wholes = Uint8Array | Uint16Array | Uint32Array | Int8Array | Int32Array;
interface WholesType<A> {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): A;
  new (values: ArrayLike<number>): A;
}

const valuesOf = (stored: ArrayLike<number>) => (row: number) => stored[row];

function checkLength(stored: ArrayLike<number> | undefined, length: number, name: string): void {
  if (stored?.length !== length) throw unencodable(`its column ${name} has the wrong length`);
}

/** Whole numbers from 0, below a limit or the length of the list that is named. */
function unsigned<A extends Wholes>(Type: WholesType<A>, limit?: number | string): Column<A, number> {
  const widest = square(1 << (4 * Type.BYTES_PER_ELEMENT));
  const limitOf = (span: Span) => (typeof limit === 'string' ? span.lengthOf(limit) : (limit ?? widest));
  return {
    pack: (values) => new Type(values),
    reader: valuesOf,
    encode(out, stored, span) {
      checkLength(stored, span.rows, span.name);
      for (let i = 0, end = limitOf(span); i < stored.length; i++) {
        if (stored[i] >= end)
          throw unencodable(`${stored[i]} is out of range for ${typeof limit === 'string' ? limit : span.name}`);
        out.unsigned(stored[i]);
      }
    },
    decode(input, span) {
      const stored = new Type(input.backed(span.rows));
      for (let i = 0, end = limitOf(span), what = `a ${span.name}`; i < stored.length; i++)
        stored[i] = input.below(end, what);
      return stored;
    },
  };
}

export const signed = <A extends Wholes>(Type: WholesType<A>): Column<A, number> => ({
  pack: (values) => new Type(values),
  reader: valuesOf,
  encode(out, stored, { name, rows }) {
    checkLength(stored, rows, name);
    for (const value of stored) out.signed(value);
  },
  decode: (input, { rows }) => new Type(Array.from({ length: input.backed(rows) }, () => input.signed())),
});

/** Packed as indices into a list of up to 256 names, and read as those names. */
export const oneOf = <Name extends string>(names: readonly Name[]): Column<Uint8Array, Name, ArrayLike<number>> => ({
  ...unsigned<Uint8Array>(Uint8Array, names.length),
  reader: (stored) => (row) => names[stored[row]],
});

export const MOST_NAMES = 0x10000;

/** Indices into the frame's names. */
export const text: Column<Uint16Array, string> = {
  ...unsigned(Uint16Array, 'names'),
  pack(values, frame) {
    const stored = new Uint16Array(values.length);
    for (let i = 0; i < values.length; i++)
      stored[i] = values[i] === values[i - 1] ? stored[i - 1] : frame.numberOf(values[i]);
    return stored;
  },
  reader:
    (stored, { names }) =>
    (row) =>
      names[stored[row]],
};

const isId = (id: number): boolean => Number.isSafeInteger(id) && id >= 0;

/** Whole numbers below 2^53, each encoded as a step from the one before. */
export const ids: Column<Float64Array, number> = {
  pack: (values) => new Float64Array(values),
  reader: valuesOf,
  encode(out, stored, { name, rows }) {
    checkLength(stored, rows, name);
    for (let i = 0; i < rows; i++) {
      if (!isId(stored[i])) throw unencodable(`the id ${stored[i]} is not a whole number from 0 to 2^53 - 1`);
      out.signed(stored[i] - (i ? stored[i - 1] : 0));
    }
  },
  decode(input, { rows }) {
    const stored = new Float64Array(input.backed(rows));
    for (let i = 0, id = 0; i < rows; i++)
      if (!isId((stored[i] = id += input.signed()))) throw damaged('an id is out of range');
    return stored;
  },
};

/** The ids of other things. The format repeats the number of rows before them. */
export const references: Column<Float64Array, number> = {
  ...ids,
  encode(out, stored, span) {
    out.unsigned(span.rows);
    ids.encode(out, stored, span);
  },
  decode(input, span) {
    if (input.unsigned() !== span.rows) throw damaged(`its column ${span.name} has the wrong length`);
    return ids.decode(input, span);
  },
};

export function writeCoordinate(out: ByteWriter, metres: number, previous: number): void {
  const steps = metres * STEPS_PER_METRE;
  if ((steps | 0) !== steps || Math.abs(steps) > MAX_STEPS)
    throw unencodable(`the coordinate ${metres} is not a whole number of sixteenths of a metre near the chunk`);
  out.small((steps - previous * STEPS_PER_METRE) | 0);
}

export function readCoordinate(input: ByteReader, previous: number): number {
  const steps = previous * STEPS_PER_METRE + input.signed();
  if (Math.abs(steps) > MAX_STEPS) throw damaged('a coordinate is out of range');
  return steps / STEPS_PER_METRE;
}

/** Sixteenths of a metre, `stride` to a row. Each is encoded as a step from the same value of the row before. */
const steps = (stride: number): Pick<Column<Float32Array>, 'encode' | 'decode'> => ({
  encode(out, stored, { name, rows }) {
    checkLength(stored, rows * stride, name);
    for (let i = 0; i < stored.length; i++) writeCoordinate(out, stored[i], i < stride ? 0 : stored[i - stride]);
  },
  decode(input, { rows }) {
    const stored = new Float32Array(input.backed(rows * stride));
    for (let i = 0; i < stored.length; i++) stored[i] = readCoordinate(input, i < stride ? 0 : stored[i - stride]);
    return stored;
  },
});

/** Metres, stored from an edge of the frame if one is named. */
export const metres = (edge?: 'minX' | 'minY'): Column<Float32Array, number> => ({
  ...steps(1),
  pack(values, frame) {
    const stored = new Float32Array(values.length);
    for (let i = 0, origin = edge ? frame[edge] : 0; i < values.length; i++) stored[i] = values[i] - origin + 0;
    return stored;
  },
  reader: (stored, frame) => (row) => stored[row] + (edge ? frame[edge] : 0),
});

function packPoints(into: Float32Array, start: number, points: ArrayLike<number>, { minX, minY }: Frame): Float32Array {
  for (let i = 0; i < points.length; i += 2) {
    into[start + i] = points[i] - minX + 0;
    into[start + i + 1] = points[i + 1] - minY + 0;
  }
  return into;
}

/** An x and a y for each row. */
export const point: Column<Float32Array, Point, ArrayLike<number>> = {
  ...steps(2),
  pack: (values, frame) => packPoints(new Float32Array(values.length), 0, values, frame),
  reader:
    (stored, { minX, minY }) =>
    (row) => ({ x: minX + stored[2 * row], y: minY + stored[2 * row + 1] }),
};

export interface Lines {
  /** Row i has the points `firstPoint[i]` up to `firstPoint[i + 1]`. */
  readonly firstPoint: Uint32Array;
  /** x, y for each point. */
  readonly points: Float32Array;
}

/** A line or an outline of at least so many points for each row. */
export const lines = (least: number): Column<Lines, number[], readonly Polyline[]> => ({
  pack(values, frame) {
    const firstPoint = new Uint32Array(values.length + 1);
    for (let i = 0; i < values.length; i++) firstPoint[i + 1] = firstPoint[i] + (values[i].length >> 1);
    const points = new Float32Array(2 * firstPoint[values.length]);
    for (let i = 0; i < values.length; i++) packPoints(points, 2 * firstPoint[i], values[i], frame);
    return { firstPoint, points };
  },
  reader:
    ({ firstPoint, points }, { minX, minY }) =>
    (row) => {
      const line: number[] = [];
      for (let p = firstPoint[row]; p < firstPoint[row + 1]; p++)
        line.push(minX + points[2 * p], minY + points[2 * p + 1]);
      return line;
    },
  encode(out, { firstPoint, points }, span) {
    if (firstPoint?.length !== span.rows + 1 || firstPoint[0] !== 0)
      throw unencodable('firstPoint does not match its rows');
    for (let i = 0; i < span.rows; i++) {
      if (firstPoint[i + 1] < firstPoint[i] + least) throw unencodable(`a ${span.name} has fewer than ${least} points`);
      out.unsigned(firstPoint[i + 1] - firstPoint[i] - least);
    }
    point.encode(out, points, { ...span, rows: firstPoint[span.rows] });
  },
  decode(input, span) {
    const firstPoint = new Uint32Array(input.backed(span.rows) + 1);
    for (let i = 0; i < span.rows; i++) firstPoint[i + 1] = input.backed(firstPoint[i] + least + input.unsigned());
    return { firstPoint, points: point.decode(input, { ...span, rows: firstPoint[span.rows] }) };
  },
});

/** Each is encoded as its four bytes, the lowest first. */
export const floats: Column<Float32Array, number> = {
  pack: (values) => new Float32Array(values),
  reader: valuesOf,
  encode(out, stored, { name, rows }) {
    checkLength(stored, rows, name);
    const view = new DataView(new ArrayBuffer(4 * rows));
    stored.forEach((value, i) => view.setFloat32(4 * i, value, true));
    out.raw(new Uint8Array(view.buffer));
  },
  decode(input, { rows }) {
    const { buffer, byteOffset } = input.raw(4 * rows);
    const view = new DataView(buffer, byteOffset);
    return Float32Array.from({ length: rows }, (_, i) => view.getFloat32(4 * i, true));
  },
};

export const u8 = unsigned<Uint8Array>(Uint8Array);
export const u16 = unsigned<Uint16Array>(Uint16Array);
export const u32 = unsigned<Uint32Array>(Uint32Array);
export const indexInto = (table: string) => unsigned<Uint32Array>(Uint32Array, table);
