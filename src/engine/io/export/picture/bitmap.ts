import { joinBytes, type Bytes } from '../area/format.js';
import { CHANNELS, PngFile } from './png-file.js';

/** Red, green and blue, row by row. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly rgb: Uint8Array;
}

/** The three channels of `#rrggbb`, from 0 to 255. */
export const channelsOf = (colour: string): number[] => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

export function bitmapOf(width: number, height: number, colour: string): Bitmap {
  const bitmap = { width, height, rgb: new Uint8Array(width * height * CHANNELS) };
  fillRectangle(bitmap, colour, 0, 0, width, height);
  return bitmap;
}

export function fillRectangle(
  bitmap: Bitmap,
  colour: string,
  x: number,
  y: number,
  width: number,
  height: number,
): void {
  const row = new Uint8Array(width * CHANNELS);
  channelsOf(colour).forEach((value, channel) => {
    for (let at = channel; at < row.length; at += CHANNELS) row[at] = value;
  });
  for (let down = y; down < y + height; down++) bitmap.rgb.set(row, (down * bitmap.width + x) * CHANNELS);
}

/** The rows of bitmaps of one height that stand side by side. */
export const rowsOf = (bitmaps: Bitmap[]): Uint8Array[][] =>
  Array.from({ length: bitmaps[0].height }, (_, y) =>
    bitmaps.map(({ width, rgb }) => rgb.subarray(y * width * CHANNELS, (y + 1) * width * CHANNELS)),
  );

export function asPng(bitmap: Bitmap): Bytes {
  const file = new PngFile();
  return joinBytes([file.start(bitmap.width, bitmap.height), file.rows(rowsOf([bitmap])), file.end()]);
}
