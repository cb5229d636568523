import { InputError } from '../../core/basics/errors.js';
import { CHUNK_SIZE } from '../../core/basics/units.js';
import { creditLine, type Format } from './area/format.js';
import { chunkJobs } from './area/jobs.js';
import { GROUND } from './area/map-look.js';
import type { Sheet } from './area/options.js';
import type { Reader } from './area/reader.js';
import { longerSide, needsChunks } from './area/shapes.js';
import { bitmapOf, rowsOf, type Bitmap } from './picture/bitmap.js';
import { Brush } from './picture/brush.js';
import { drawMap } from './picture/draw-map.js';
import { PngFile } from './picture/png-file.js';

/** Along the longer side. Many viewers open nothing larger. */
const PIXELS = { least: 64, usual: 2048, most: 16_384 };
/** Any finer shows no more, and makes one chunk's pixels too many to pass round. */
const MOST_PIXELS_PER_METRE = 4;
/** Pixels across a job that draws only land, at the least. Smaller jobs would mostly trace their margins. */
const LAND_JOB_PIXELS = 64;
/** Metres. With its margins, it must fit in one overview. */
const WIDEST_LAND_JOB = 200_000;

function pixelsOf({ area, pixels }: Sheet): number {
  const most = Math.min(PIXELS.most, Math.max(PIXELS.least, Math.floor(MOST_PIXELS_PER_METRE * longerSide(area))));
  if (pixels === undefined) return Math.min(PIXELS.usual, most);
  if (Number.isInteger(pixels) && pixels >= PIXELS.least && pixels <= most) return pixels;
  throw new InputError(
    `The size in pixels is ${pixels}. For this area it must be a whole number from ${PIXELS.least} to ${most}.`,
  );
}

/** A job draws the pixels whose middles lie in its box. They are written when a row of jobs is whole. */
export function pngFormat(reader: Reader): Format<Bitmap> {
  const { sheet } = reader;
  const [west, north, east, south] = sheet.area;
  const pixel = longerSide(sheet.area) / pixelsOf(sheet);
  const [width, height] = [east - west, south - north].map((metres) => Math.max(1, Math.round(metres / pixel)));
  const column = (x: number) => (x === east ? width : Math.round((x - west) / pixel));
  const row = (y: number) => (y === south ? height : Math.round((y - north) / pixel));
  const span = needsChunks(sheet) ? 1 : Math.ceil(Math.min(LAND_JOB_PIXELS * pixel, WIDEST_LAND_JOB) / CHUNK_SIZE);
  const jobs = chunkJobs(sheet.area, Infinity, span);
  return {
    jobs,
    make({ box }) {
      const [left, top] = [column(box[0]), row(box[1])];
      const bitmap = bitmapOf(column(box[2]) - left, row(box[3]) - top, GROUND);
      if (bitmap.rgb.length > 0)
        drawMap(new Brush(bitmap, west + left * pixel, north + top * pixel, pixel), reader, box, pixel);
      return bitmap;
    },
    async *write(pieces) {
      const file = new PngFile();
      yield file.start(width, height);
      yield file.text('Software', `Everstreet generator ${sheet.generator}`);
      yield file.text('Copyright', creditLine(sheet));
      const settlements = reader.settlements().map(({ name, size, x, y }) => ({ name, size, x: column(x), y: row(y) }));
      yield file.text('Everstreet', JSON.stringify({ area: sheet.area, settlements }));
      const band: Bitmap[] = [];
      for await (const piece of pieces) if (band.push(piece) === jobs.columns) yield file.rows(rowsOf(band.splice(0)));
      yield file.end();
    },
  };
}
