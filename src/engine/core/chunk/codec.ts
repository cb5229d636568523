// The frame of an encoded chunk: signature, version, place, tagged sections, checksum. See docs/chunks.md.

import { InputError } from '../basics/errors.js';
import { ByteReader, ByteWriter, crc32, damaged, unencodable } from '../tables/bytes.js';
import type { Chunk } from './chunk.js';
import { SECTIONS } from './parts.js';

/** "EVCH" */
const SIGNATURE = [0x45, 0x56, 0x43, 0x48];
/** Goes up when an existing section changes. A new section needs only a new tag, which older readers pass over. */
const FORMAT_VERSION = 1;
const CHECKSUM_BYTES = 4;
/** Scratch, for the whole and for one section. */
const WRITERS = [/* @__PURE__ */ new ByteWriter(), /* @__PURE__ */ new ByteWriter()];

/** Packs a chunk into bytes that are the same in every JavaScript engine. `decodeChunk` gives the chunk back. */
export function encodeChunk(chunk: Chunk): Uint8Array<ArrayBuffer> {
  const missing = SECTIONS.find(({ part, isOptional }) => !isOptional && !chunk?.[part]);
  if (missing) throw unencodable(`it has no ${missing.part}`);
  if (![chunk.x, chunk.y, chunk.size].every(Number.isSafeInteger) || chunk.size <= 0)
    throw unencodable('its x, y and size must be whole numbers, and its size positive');

  const [out, body] = WRITERS;
  // A refusal may have left them part way.
  out.drain();
  body.drain();
  out.raw(SIGNATURE);
  out.unsigned(FORMAT_VERSION);
  out.signed(chunk.x);
  out.signed(chunk.y);
  out.unsigned(chunk.size);
  for (const { tag, part, write } of SECTIONS) {
    if (!chunk[part]) continue;
    write(body, chunk);
    const bytes = body.drain();
    out.unsigned(tag);
    out.unsigned(bytes.length);
    out.raw(bytes);
  }
  out.raw(new Uint8Array(CHECKSUM_BYTES));

  const bytes = out.finish();
  checksumOf(bytes).setUint32(0, crc32(bytes.subarray(0, -CHECKSUM_BYTES)), true);
  return bytes;
}

/** Unpacks what `encodeChunk` made. Throws an InputError if the bytes are damaged or of another format version. */
export function decodeChunk(encoded: Uint8Array | ArrayBuffer): Chunk {
  const input = openFrame(asBytes(encoded));
  const x = input.signed();
  const y = input.signed();
  const size = input.unsigned();
  if (size === 0) throw damaged('its size is zero');

  const bodies = readSections(input);
  // Each section may read what those before it gave.
  const chunk = { x, y, size } as Chunk;
  for (const { tag, part, read, isOptional } of SECTIONS) {
    const body = bodies.get(tag);
    if (!body && isOptional) continue;
    if (!body) throw damaged(`it has no ${part}`);
    Object.assign(chunk, read(body, chunk));
    if (!body.done) throw damaged(`stray bytes follow its ${part}`);
  }
  return chunk;
}

const checksumOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset + bytes.length - CHECKSUM_BYTES, CHECKSUM_BYTES);

function asBytes(encoded: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(encoded)) return new Uint8Array(encoded.buffer, encoded.byteOffset, encoded.byteLength);
  if (encoded instanceof ArrayBuffer) return new Uint8Array(encoded);
  throw new InputError('decodeChunk needs a Uint8Array or an ArrayBuffer: pass what encodeChunk returned.');
}

/** Checks the signature, checksum and version, and returns a reader of what they enclose. */
function openFrame(bytes: Uint8Array): ByteReader {
  if (SIGNATURE.some((byte, i) => bytes[i] !== byte))
    throw new InputError('These bytes are not an encoded chunk: pass what encodeChunk returned.');
  const checked = bytes.subarray(0, -CHECKSUM_BYTES);
  if (crc32(checked) !== checksumOf(bytes).getUint32(0, true)) throw damaged('its checksum does not match');
  const input = new ByteReader(checked.subarray(SIGNATURE.length));
  const version = input.unsigned();
  if (version !== FORMAT_VERSION)
    throw new InputError(
      `The encoded chunk has format version ${version}, and this library reads ${FORMAT_VERSION}. Generate it again.`,
    );
  return input;
}

function readSections(input: ByteReader): Map<number, ByteReader> {
  const bodies = new Map<number, ByteReader>();
  for (let previous = 0; !input.done;) {
    const tag = input.unsigned();
    if (tag <= previous) throw damaged('its sections are out of order');
    bodies.set(tag, new ByteReader(input.raw(input.unsigned())));
    previous = tag;
  }
  return bodies;
}
