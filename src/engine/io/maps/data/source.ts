import { InputError } from '../../../core/basics/errors.js';
import { CUT_IT_DOWN, inUnits, LIMITS } from './limits.js';

/** The content of a map file. A `File` is a `Blob`, and a Node stream is an `AsyncIterable`. */
export type MapData = Uint8Array | ArrayBuffer | Blob | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

/**
 * A map file. Its name appears in messages, and tells where a vector tile lies (`14/8185/5449.mvt`).
 * The size, in bytes, lets a stream report its progress.
 */
export type MapSource = MapData | { data: MapData; name?: string; size?: number };

export interface OpenSource {
  name?: string;
  size?: number;
  chunks: AsyncIterable<Uint8Array>;
}

/** Bytes handed to a reader at once: small enough for smooth progress and for limits to be checked in time. */
const SLICE_BYTES = 256 * 1024;

export function* slices(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += SLICE_BYTES) yield bytes.subarray(start, start + SLICE_BYTES);
}

/** Safari cannot iterate over a stream by itself. */
export async function* streamChunks<T>(stream: ReadableStream<T>): AsyncGenerator<T> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // Cancelling a failed stream rejects with the error that is already on its way out.
    reader.cancel().catch(() => {});
  }
}

function asBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return value instanceof ArrayBuffer ? new Uint8Array(value) : undefined;
}

function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw new InputError(`it is larger than the limit of ${inUnits(LIMITS.fileBytes)}. ${CUT_IT_DOWN}`);
}

async function* checkedChunks(open: () => Iterable<unknown> | AsyncIterable<unknown>, size = 0) {
  checkFileSize(size);
  let total = 0;
  for await (const piece of open()) {
    const bytes = asBytes(piece);
    if (!bytes) throw new InputError(`its stream gives ${typeof piece}s, not bytes. Open it without an encoding.`);
    checkFileSize((total += bytes.length));
    yield* slices(bytes);
  }
}

/** Brings every kind of source to one form. Nothing is read until the chunks are asked for. */
export function openSource(source: MapSource, name?: string, size?: number): OpenSource {
  const bytes = asBytes(source);
  if (bytes) return { name, size: bytes.length, chunks: checkedChunks(() => [bytes], bytes.length) };
  if (typeof source === 'object' && source !== null) {
    if ('data' in source) return openSource(source.data, source.name, source.size);
    if ('stream' in source) {
      const chunks = checkedChunks(() => streamChunks(source.stream()), source.size);
      return { name: name ?? (source as Partial<File>).name, size: source.size, chunks };
    }
    if ('getReader' in source) return { name, size, chunks: checkedChunks(() => streamChunks(source), size) };
    if (Symbol.asyncIterator in source) return { name, size, chunks: checkedChunks(() => source, size) };
  }
  throw new InputError(
    'A map must be given as the content of its file: a Uint8Array, an ArrayBuffer, a Blob, a File or a stream. ' +
      `This is ${typeof source === 'string' ? 'a string' : 'none of them'}.`,
  );
}
