// The frame of an encoded chunk: signature, version, place, tagged sections, checksum. See docs/chunks.md.

import { InputError } from '../basics/errors.js';
import { ByteReader, ByteWriter, crc32, damaged, unencodable } from '../tables/bytes.js';
import type { Chunk } from './chunk.js';
import {
  readBlocks,
  readBuildings,
  readLots,
  readNames,
  readProps,
  writeBlocks,
  writeBuildings,
  writeLots,
  writeNames,
  writeProps,
} from './fabric-sections.js';
import { readLand, readLevels, writeLand, writeLevels } from './height-sections.js';
import { readJunctions, readRoads, writeJunctions, writeRoads } from './road-sections.js';

/** "EVCH" */
const SIGNATURE = [0x45, 0x56, 0x43, 0x48];
/** Goes up when an existing section changes. A new section needs only a new tag, which older readers pass over. */
const FORMAT_VERSION = 1;
const CHECKSUM_BYTES = 4;
const SECTION_TAGS = {
  junctions: 1,
  roads: 2,
  levels: 3,
  land: 4,
  names: 5,
  blocks: 6,
  lots: 7,
  buildings: 8,
  props: 9,
};

type SectionName = keyof typeof SECTION_TAGS;

/** Packs a chunk into bytes that are the same in every JavaScript engine. `decodeChunk` gives the chunk back. */
export function encodeChunk(chunk: Chunk): Uint8Array<ArrayBuffer> {
  if (!chunk?.junctions?.id || !chunk.roads?.id) throw unencodable('it has no roads and junctions');
  if (!chunk.land?.height) throw unencodable('it has no land');
  if (!chunk.blocks?.id || !chunk.lots?.id || !chunk.buildings?.id || !chunk.props?.kind)
    throw unencodable('it has no blocks, lots, buildings and props');
  if (![chunk.x, chunk.y, chunk.size].every(Number.isSafeInteger) || chunk.size <= 0)
    throw unencodable('its x, y and size must be whole numbers, and its size positive');

  const out = new ByteWriter();
  const section = (name: SectionName, write: (out: ByteWriter, chunk: Chunk) => void) => {
    const body = new ByteWriter();
    write(body, chunk);
    const bytes = body.finish();
    out.unsigned(SECTION_TAGS[name]);
    out.unsigned(bytes.length);
    out.raw(bytes);
  };
  out.raw(SIGNATURE);
  out.unsigned(FORMAT_VERSION);
  out.signed(chunk.x);
  out.signed(chunk.y);
  out.unsigned(chunk.size);
  section('junctions', writeJunctions);
  section('roads', writeRoads);
  section('levels', writeLevels);
  section('land', writeLand);
  section('names', writeNames);
  section('blocks', writeBlocks);
  section('lots', writeLots);
  section('buildings', writeBuildings);
  section('props', writeProps);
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
  const section = <T>(name: SectionName, read: (body: ByteReader) => T): T => {
    const body = bodies.get(SECTION_TAGS[name]);
    if (!body) throw damaged(`it has no ${name}`);
    const value = read(body);
    if (!body.done) throw damaged(`stray bytes follow its ${name}`);
    return value;
  };
  const junctions = section('junctions', readJunctions);
  const plan = section('roads', (body) => readRoads(body, junctions));
  const levels = section('levels', (body) => readLevels(body, plan.id.length, plan.points.length / 2));
  const { names, ...naming } = section('names', (body) => readNames(body, plan.id.length));
  const lots = section('lots', (body) => readLots(body, names.length));
  return {
    x,
    y,
    size,
    names,
    junctions,
    roads: { ...plan, ...levels, ...naming },
    land: section('land', (body) => readLand(body, size)),
    blocks: section('blocks', readBlocks),
    lots,
    buildings: section('buildings', (body) => readBuildings(body, lots.id.length)),
    props: section('props', readProps),
  };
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
  const known = Object.values(SECTION_TAGS);
  const bodies = new Map<number, ByteReader>();
  for (let previous = 0; !input.done;) {
    const tag = input.unsigned();
    if (tag <= previous) throw damaged('its sections are out of order');
    const body = input.raw(input.unsigned());
    if (known.includes(tag)) bodies.set(tag, new ByteReader(body));
    previous = tag;
  }
  return bodies;
}
