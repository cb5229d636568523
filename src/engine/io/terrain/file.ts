import { InputError } from '../../core/basics/errors.js';
import { inUnits } from '../maps/data/limits.js';
import { openSource, type MapSource } from '../maps/data/source.js';
import { inflate } from '../maps/formats/inflate.js';

export async function collect(chunks: AsyncIterable<Uint8Array>, limit: number, refusal: string): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > limit) throw new InputError(refusal);
    parts.push(chunk);
  }
  return joined(parts);
}

export function joined(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** Hands a whole file, unpacked if it is gzip, to `read`, and puts the file's name into any refusal. */
export async function withFile<T>(
  source: MapSource,
  what: string,
  limit: number,
  read: (bytes: Uint8Array) => T | Promise<T>,
): Promise<T> {
  const { name, chunks } = openSource(source);
  const tooLarge = `it is larger than the limit of ${inUnits(limit)}.`;
  try {
    let bytes = await collect(chunks, limit, tooLarge);
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = await collect(inflate([bytes], 'gzip'), limit, tooLarge);
    if (bytes.length === 0) throw new InputError('it is empty.');
    return await read(bytes);
  } catch (cause) {
    if (!(cause instanceof InputError) || cause.message.startsWith('Cannot read')) throw cause;
    throw new InputError(`Cannot read the ${what}${name ? ` ${name}` : ''}: ${cause.message}`, { cause });
  }
}
