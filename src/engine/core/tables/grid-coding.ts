// A grid of whole steps, written as its differences from a plane through the three values before each, with runs of
// zeros counted. Smooth ground takes about a byte a value, and level ground next to nothing.

import { filled } from '../basics/young.js';
import { damaged, unencodable, type ByteReader, type ByteWriter } from './bytes.js';

export interface GridRange {
  readonly name: string;
  /** Steps to the unit, and the least and greatest number of them. */
  readonly steps: number;
  readonly least: number;
  readonly most: number;
}

type Values = Float32Array | Int8Array | Uint8Array;

function predict(values: Values, at: number, width: number): number {
  if (at < width) return at === 0 ? 0 : values[at - 1];
  return at % width === 0 ? values[at - width] : values[at - 1] + values[at - width] - values[at - width - 1];
}

/** A difference of zero is followed by the number of further zeros. */
export function writeGrid(
  out: ByteWriter,
  { name, steps, least, most }: GridRange,
  values: Values,
  width: number,
): void {
  // For each column, the step to it from its left neighbour in the row above.
  const slopes = filled(width, 0);
  let zeros = 0;
  for (let at = 0; at < values.length;)
    for (let column = 0, left = 0; column < width; column++, at++) {
      const value = (values[at] * steps) | 0;
      if (value !== values[at] * steps || value < least || value > most)
        throw unencodable(`the ${name} ${values[at]} is out of range or not a whole number of steps`);
      const difference = value - left - slopes[column];
      slopes[column] = value - left;
      left = value;
      if (difference === 0 && zeros++ > 0) continue;
      if (difference !== 0 && zeros > 0) {
        out.unsigned(zeros - 1);
        zeros = 0;
      }
      out.small(difference);
    }
  if (zeros > 0) out.unsigned(zeros - 1);
}

export function readGrid<V extends Values>(input: ByteReader, range: GridRange, values: V, width: number): V {
  const { name, steps, least, most } = range;
  for (let at = 0, zeros = 0; at < values.length; at++) {
    let difference = 0;
    if (zeros > 0) zeros--;
    else if ((difference = input.signed()) === 0) zeros = input.below(values.length - at, 'a run');
    const value = predict(values, at, width) * steps + difference;
    if (value < least || value > most) throw damaged(`a ${name} is out of range`);
    values[at] = value / steps;
  }
  return values;
}
