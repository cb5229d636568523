import { InputError } from '../../../core/basics/errors.js';
import { streamChunks } from '../data/source.js';

/** Unpacks gzip or zlib data as it comes, with the platform's own decoder, which also verifies the checksum. */
export async function* inflate(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  format: 'gzip' | 'deflate',
): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream(format);
  const writer = writable.getWriter();
  let sourceFailure: { error: unknown } | undefined;

  // Writing one chunk at a time, since Node's pipeThrough would read gigabytes ahead. A write fails only when the
  // decoder has, and the reading side reports that.
  const refused = () => true;
  async function feed(): Promise<void> {
    try {
      for await (const chunk of chunks) if (await writer.write(chunk as BufferSource).catch(refused)) return;
      await writer.close().catch(refused);
    } catch (error) {
      sourceFailure = { error };
      await writer.abort().catch(refused);
    }
  }

  void feed();
  try {
    yield* streamChunks(readable);
  } catch {
    if (sourceFailure) throw sourceFailure.error;
    const packing = format === 'gzip' ? 'gzip' : 'compressed';
    throw new InputError(`its ${packing} data is cut short or damaged. Download or export it again.`);
  }
}
