import { InputError } from '../../../core/basics/errors.js';
import { concatenate, type ByteStream } from '../data/byte-stream.js';
import type { Features } from '../data/features.js';
import { boxFromDegrees, type GeoBounds } from '../data/globe.js';
import { checkItemSize, checkUnpackedSize } from '../data/limits.js';
import { OsmElements } from '../data/osm-elements.js';
import { inflate } from './inflate.js';
import { readDataBlock } from './osm-pbf-block.js';
import { decoding, eachField, readMessage } from './protobuf.js';
import { quote } from './text.js';

/** The format's own limit, in bytes. */
const LONGEST_BLOB_HEADER = 64 * 1024;
const OTHER_PACKINGS: Record<number, string> = { 4: 'LZMA', 5: 'bzip2', 6: 'LZ4', 7: 'Zstandard' };
const KNOWN_FEATURES = ['OsmSchema-V0.6', 'DenseNodes', 'LocationsOnWays'];

function readBlobHeader(bytes: Uint8Array): { type: string; size: number } {
  const header = { type: '', size: 0 };
  eachField(bytes, (field, reader) => {
    if (field === 1) header.type = reader.readString();
    if (field === 3) header.size = reader.readVarint();
  });
  return header;
}

function readBlob(bytes: Uint8Array): { data: Uint8Array; packed: boolean } {
  const blob = { data: bytes.subarray(0, 0), packed: false };
  eachField(bytes, (field, reader) => {
    if (field === 1 || field === 3) Object.assign(blob, { data: readMessage(reader), packed: field === 3 });
    if (field in OTHER_PACKINGS)
      throw new InputError(
        `its blocks are packed with ${OTHER_PACKINGS[field]}, not zlib. Write it again with "osmium cat".`,
      );
  });
  return blob;
}

async function unpack(data: Uint8Array): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of inflate([data], 'deflate')) {
    checkItemSize((size += piece.length), 'a PBF block');
    pieces.push(piece);
  }
  return concatenate(pieces);
}

/** Returns the declared bounds. */
function readHeaderBlock(bytes: Uint8Array): GeoBounds | undefined {
  const sides: number[] = [];
  eachField(bytes, (field, reader) => {
    if (field === 1)
      eachField(readMessage(reader), (side, box) => side <= 4 && (sides[side] = box.readSVarint() / 1e9));
    if (field !== 4) return;
    const feature = reader.readString();
    if (feature === 'HistoricalInformation')
      throw new InputError('it is a history file. Take one moment from it with "osmium time-filter".');
    if (!KNOWN_FEATURES.includes(feature)) throw new InputError(`it needs the unknown PBF feature ${quote(feature)}.`);
  });
  const [, west, east, north, south] = sides;
  return boxFromDegrees([west, south, east, north]);
}

/** Reads OpenStreetMap PBF, block by block, and returns the declared bounds. */
export async function readOsmPbf(stream: ByteStream, features: Features): Promise<GeoBounds | undefined> {
  const elements = new OsmElements(features);
  let bounds: GeoBounds | undefined;
  let [position, unpacked] = [0, 0];

  async function take(count: number): Promise<Uint8Array> {
    const bytes = await stream.take(count);
    position += bytes.length;
    if (bytes.length === count) return bytes;
    throw new InputError(`it is cut short at byte ${position}, inside a PBF block. Download or export it again.`);
  }

  while ((await stream.peek(1)).length > 0) {
    const part = `the PBF block at byte ${position}`;
    const headerSize = (await take(4)).reduce((size, byte) => size * 256 + byte);
    if (headerSize === 0 || headerSize > LONGEST_BLOB_HEADER)
      throw new InputError(`${part} is damaged. Download or export it again.`);
    const headerBytes = await take(headerSize);
    const { type, size } = decoding(part, () => readBlobHeader(headerBytes));
    checkItemSize(size, part);
    const blobBytes = await take(size);
    const { data, packed } = decoding(part, () => readBlob(blobBytes));
    const block = packed ? await unpack(data) : data;
    checkUnpackedSize((unpacked += block.length), position);
    if (type === 'OSMHeader') bounds = decoding(part, () => readHeaderBlock(block));
    else if (type === 'OSMData') decoding(part, () => readDataBlock(block, elements));
    else throw new InputError(`${part} is of an unknown type, so the file is damaged. Download or export it again.`);
  }
  elements.finish();
  return bounds;
}
