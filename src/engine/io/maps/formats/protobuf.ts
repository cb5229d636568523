import { PbfReader } from 'pbf';
import { InputError } from '../../../core/basics/errors.js';

const LENGTH_DELIMITED = 2;

/** Calls `read` with the number of each field of a message. A field that `read` leaves alone is skipped. */
export function eachField(message: Uint8Array, read: (field: number, reader: PbfReader) => void): void {
  const reader = new PbfReader(message);
  for (let field = reader.nextField(); field !== 0; field = reader.nextField()) read(field, reader);
  if (reader.pos !== message.length) throw new RangeError('A field runs past the end of its message.');
}

/** The bytes of a field that holds a message. */
export function readMessage(reader: PbfReader): Uint8Array {
  if (reader.type !== LENGTH_DELIMITED) throw new RangeError('A message was expected.');
  return reader.readBytes();
}

/** Turns differences between neighbours into the values themselves, in place. */
export function accumulate(values: number[]): number[] {
  for (let i = 1; i < values.length; i++) values[i] += values[i - 1];
  return values;
}

/** Runs a decoder, and reports whatever it trips over as damage to `part`. */
export function decoding<T>(part: string, decode: () => T): T {
  try {
    return decode();
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    throw new InputError(`${part} is cut short or damaged. Download or export it again.`, { cause });
  }
}
