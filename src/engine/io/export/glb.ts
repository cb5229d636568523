// A binary glTF starts with its length and its contents, which are known only at the end. So it starts with as much
// blank room as the contents can need, and they are written into that last.

import { InputError } from '../../core/basics/errors.js';
import { anchorOf } from './area/degrees.js';
import { creditLine, joinBytes, utf8, type Bytes, type Format } from './area/format.js';
import { checkSize, chunkJobs } from './area/jobs.js';
import type { Reader } from './area/reader.js';
import { buildChunk, type ChunkModel } from './glb/build-chunk.js';
import { Contents, MOST_TEXT_PER_CHUNK, padding } from './glb/contents.js';

/** Kilometres. A city or a forest of this side comes to about half of the most that the format can hold. */
const LONGEST_SIDE_KM = 16;
const MOST_BYTES = 0xffff_ffff;
/** Metres. The model's origin is the middle of the area, where an editor's camera looks, to the nearest of these. */
const ANCHOR_SPACING = 1;
const VERSION = 2;
/** Of the file's header and those of its two parts. */
const HEADER_BYTES = 28;
/** For the numbers that grow as chunks are added. */
const SPARE_TEXT = 64;
const SPACE = 0x20;

function littleEndian(value: number): Uint8Array {
  return Uint8Array.of(value, value >>> 8, value >>> 16, value >>> 24);
}

/** All that comes before the first byte of the binary part. */
function startOf(contents: Contents, room: number): Bytes {
  const text = new Uint8Array(room).fill(SPACE);
  text.set(utf8(contents.toString()));
  const header = [utf8('glTF'), littleEndian(VERSION), littleEndian(HEADER_BYTES + room + contents.byteLength)];
  return joinBytes([
    ...header,
    littleEndian(room),
    utf8('JSON'),
    text,
    littleEndian(contents.byteLength),
    utf8('BIN\0'),
  ]);
}

export function glbFormat(reader: Reader): Format<ChunkModel> {
  const { sheet, source } = reader;
  checkSize(sheet, LONGEST_SIDE_KM);
  const jobs = chunkJobs(sheet.area);
  const heightAt = (x: number, y: number) =>
    source.overview({ minX: x, minY: y, maxX: x + 1, maxY: y + 1 }, 1, { parts: ['land'] }).land.height[0];

  return {
    jobs,
    make: ({ box }) => buildChunk(reader, box),
    async *write(pieces, { rewriteStart }) {
      const contents = new Contents(anchorOf(sheet.area, ANCHOR_SPACING), creditLine(sheet), sheet.generator);
      for (const place of reader.settlements()) contents.addPlace({ ...place, height: heightAt(place.x, place.y) });
      const most = utf8(contents.toString()).length + SPARE_TEXT + jobs.count * MOST_TEXT_PER_CHUNK;
      const room = most + padding(most);

      async function* binary(): AsyncGenerator<Bytes> {
        yield contents.pictures;
        for await (const model of pieces) {
          contents.addChunk(model);
          if (HEADER_BYTES + room + contents.byteLength > MOST_BYTES)
            throw new InputError(
              `The area ${sheet.area} comes to over 4 GiB, which glb cannot hold. Export it in parts.`,
            );
          for (const { primitives } of model.meshes) for (const { bytes } of primitives) yield bytes;
        }
      }
      if (rewriteStart) {
        yield new Uint8Array(HEADER_BYTES + room);
        yield* binary();
        await rewriteStart(startOf(contents, room));
      } else {
        const held: Bytes[] = [];
        for await (const bytes of binary()) held.push(bytes);
        yield startOf(contents, room);
        yield* held;
      }
    },
  };
}
