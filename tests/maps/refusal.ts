import { expect } from 'vitest';
import { InputError } from '../../src/engine/core/basics/errors.js';
import { readMap } from '../../src/engine/io/maps/read-map.js';

export async function refusal(source, options?) {
  const error = await readMap(source, options).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

/** A file without end, which notes how much of it was read and whether it was let go. */
export function endless(start, repeated) {
  const source = { bytesRead: 0, isClosed: false, data: chunks() };
  async function* chunks() {
    try {
      for (yield start; ; source.bytesRead += repeated.length) yield repeated;
    } finally {
      source.isClosed = true;
    }
  }
  return source;
}
