import { convertIndexedToRgb, decode } from 'fast-png';
import { InputError } from '../../core/basics/errors.js';
import { mix } from '../../core/geometry/math.js';
import { inflate } from '../maps/formats/inflate.js';
import { collect, joined } from './file.js';
import { checkGridSize, type Grid } from './grid.js';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
/** The length, type and checksum round the content of each of a PNG's chunks. */
const FRAME_BYTES = 12;
/** The other chunks say nothing of heights, and some unpack to any size. */
const NEEDED = ['IHDR', 'PLTE', 'tRNS', 'IDAT', 'IEND'];
/** Four channels of 16 bits, and room for the filter bytes of interlaced rows. */
const MOST_PIXEL_BYTES = 9;
/** By colour type; the other types have one. */
const CHANNELS: Record<number, number> = { 2: 3, 4: 2, 6: 4 };
const PALETTE = 3;
/** Metres. Colours beyond the earth's range are not terrarium. */
const [DEEPEST, HIGHEST] = [-12_000, 9000];

const damaged = (cause?: unknown) => new InputError('the PNG is cut short or damaged. Export it again.', { cause });

export const isPng = (bytes: Uint8Array): boolean => SIGNATURE.every((byte, i) => bytes[i] === byte);

interface Pixels {
  columns: number;
  rows: number;
  channels: number;
  values: ArrayLike<number>;
  white: number;
  /** The one colour that is clear in an image without alpha. GDAL marks missing data so. */
  clear?: Uint16Array;
}

/** Reads a grey PNG, whose black and white stand for the two heights of `range`, or else a terrarium one. */
export async function readPng(bytes: Uint8Array, range?: readonly [number, number]): Promise<Grid> {
  const { columns, rows, channels, values, white, clear } = await pixelsOf(bytes);
  const isClear = (p: number) =>
    channels % 2 === 0 ? values[p + channels - 1] === 0 : clear?.every((value, i) => values[p + i] === value) === true;
  let isGrey = true;
  for (let p = 0; channels > 2 && isGrey && p < values.length; p += channels)
    isGrey = isClear(p) || (values[p] === values[p + 1] && values[p] === values[p + 2]);
  if (isGrey && !range)
    throw new InputError('it is grey, so it does not say its heights. Give the range from black to white, in metres.');
  if (!isGrey && range)
    throw new InputError('it is in colour, and a range of heights is for a grey image. Leave it out for terrarium.');

  const terrarium = (p: number) => {
    const height = ((values[p] * 256 + values[p + 1] + values[p + 2] / 256) * 255) / white - 32_768;
    if (height >= DEEPEST && height <= HIGHEST) return height;
    throw new InputError(
      `its colours are neither grey nor terrarium: as terrarium, one is a height of ${Math.round(height)} m. ` +
        'Convert it to a 16-bit grey PNG or an ESRI ASCII grid.',
    );
  };
  const heights = new Float32Array(columns * rows);
  for (let at = 0, p = 0; at < heights.length; at++, p += channels)
    heights[at] = isClear(p) ? NaN : range ? mix(range[0], range[1], values[p] / white) : terrarium(p);
  return { columns, rows, heights };
}

async function pixelsOf(bytes: Uint8Array): Promise<Pixels> {
  const trimmed = await checkedChunks(bytes);
  try {
    const image = decode(trimmed, { checkCrc: true });
    const { width: columns, height: rows, palette, depth } = image;
    const channels = palette?.[0].length ?? image.channels;
    const values = palette ? convertIndexedToRgb(image) : image.data;
    if (values.length !== columns * rows * channels) throw damaged();
    const clear = image.transparency?.length === channels ? image.transparency : undefined;
    return { columns, rows, channels, values, white: depth === 16 ? 0xffff : 0xff, clear };
  } catch (cause) {
    throw cause instanceof InputError ? cause : damaged(cause);
  }
}

/** The PNG with only the chunks that are needed, once it is known to unpack to no more than its size calls for. */
async function checkedChunks(bytes: Uint8Array): Promise<Uint8Array> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks: { type: string; whole: Uint8Array }[] = [];
  for (let at = SIGNATURE.length; chunks.at(-1)?.type !== 'IEND';) {
    const end = at + FRAME_BYTES + (at + FRAME_BYTES <= bytes.length ? view.getUint32(at) : 0);
    if (end > bytes.length) throw damaged();
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (NEEDED.includes(type)) chunks.push({ type, whole: bytes.subarray(at, end) });
    at = end;
  }
  const headers = chunks.filter(({ type }) => type === 'IHDR');
  if (headers.length !== 1 || headers[0].whole.byteOffset !== bytes.byteOffset + SIGNATURE.length) throw damaged();
  const [columns, rows] = [view.getUint32(16), view.getUint32(20)];
  checkGridSize(columns, rows);
  const [depth, colourType, , , interlace] = bytes.subarray(24, 29);
  // The decoder unpacks pixels smaller than a byte only through a palette, and only row by row.
  if (depth < 8 && (colourType !== PALETTE || interlace))
    throw new InputError(`it has only ${depth} bits to a pixel. Save it with 8 or 16.`);

  const packed = chunks.filter(({ type }) => type === 'IDAT').map(({ whole }) => whole.subarray(8, -4));
  const unpacked = await collect(inflate(packed, 'deflate'), columns * rows * MOST_PIXEL_BYTES, damaged().message);
  // The decoder would fill missing rows with black.
  if (unpacked.length < rows * (1 + Math.ceil((columns * depth * (CHANNELS[colourType] ?? 1)) / 8))) throw damaged();
  return joined([bytes.subarray(0, SIGNATURE.length), ...chunks.map(({ whole }) => whole)]);
}
