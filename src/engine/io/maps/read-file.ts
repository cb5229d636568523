import { InputError } from '../../core/basics/errors.js';
import { ByteStream } from './data/byte-stream.js';
import type { Features } from './data/features.js';
import type { GeoBounds } from './data/globe.js';
import { checkItemSize, checkUnpackedSize, LIMITS } from './data/limits.js';
import type { OpenSource } from './data/source.js';
import { bunzip } from './formats/bzip2.js';
import { detectFormat, HEAD_BYTES } from './formats/detect.js';
import { inflate } from './formats/inflate.js';
import { readJson } from './formats/json.js';
import { readOsmPbf } from './formats/osm-pbf.js';
import { readOsmXml } from './formats/osm-xml.js';
import { encodingOf, textChunks } from './formats/text.js';
import type { TileSet } from './formats/tile-set.js';

/** A browser or a server may pack a packed download once more. */
const MOST_PACKINGS = 2;

async function* counted(chunks: AsyncIterable<Uint8Array>, count: (bytes: number) => void) {
  for await (const chunk of chunks) {
    count(chunk.length);
    yield chunk;
  }
}

/** Reads one file of any form into the features or the tiles, and returns the bounds that it declares. */
export async function readFile(
  file: OpenSource,
  into: { features: Features; tiles: TileSet },
  onBytes: (count: number) => void,
): Promise<GeoBounds | undefined> {
  let stored = 0;

  async function read(chunks: AsyncIterable<Uint8Array>, packings: number): Promise<GeoBounds | undefined> {
    const stream = new ByteStream(chunks);
    try {
      const head = await stream.peek(HEAD_BYTES);
      const format = detectFormat(head);
      if (format === 'pbf') return await readOsmPbf(stream, into.features);
      if (format === 'xml') return await readOsmXml(textChunks(stream, encodingOf(head)), into.features);
      if (format === 'json') return await readJson(textChunks(stream, encodingOf(head)), into.features);
      if (format === 'tile') {
        const tile = await stream.take(LIMITS.itemBytes + 1);
        checkItemSize(tile.length, 'the vector tile');
        return into.tiles.add(tile, file.name);
      }
      if (packings === MOST_PACKINGS) throw new InputError(`it is packed more than ${MOST_PACKINGS} times over.`);
      let unpacked = 0;
      const content = format === 'gzip' ? inflate(stream, 'gzip') : bunzip(stream);
      const checked = counted(content, (bytes) => checkUnpackedSize((unpacked += bytes), stored));
      return await read(checked, packings + 1);
    } finally {
      stream.close();
    }
  }

  const chunks = counted(file.chunks, (bytes) => {
    stored += bytes;
    onBytes(bytes);
  });
  return read(chunks, 0);
}
