import type { Job, Jobs } from './jobs.js';
import type { ExportOptions, Sheet } from './options.js';

export type Bytes = Uint8Array<ArrayBuffer>;

/** How a format reaches past the bytes that it yields. */
export type Destination = Pick<ExportOptions, 'saveTileset' | 'rewriteStart'>;

/** One file format, opened for an area of a world. */
export interface Format<Piece> {
  readonly jobs: Jobs;
  /** The heavy part. It is a pure function of the job and gives plain data, so any thread may do it. */
  make(job: Job): Piece;
  /** Joins the pieces, which come in the order of the jobs. Text is written as UTF-8. */
  write(pieces: AsyncIterable<Piece>, destination: Destination): AsyncGenerator<Bytes | string>;
}

export const utf8 = (text: string): Bytes => new TextEncoder().encode(text);

export function joinBytes(parts: readonly Uint8Array[]): Bytes {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (joined.set(part, at), at + part.length), 0);
  return joined;
}

/** For text and for attributes. XML cannot hold most control characters, even as references. */
export const escapeXml = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

export const rounded = (value: number, steps: number): number => Math.round(value * steps) / steps;

export const creditLine = ({ credit }: Sheet): string => `Made with Everstreet. ${credit}`.trim();
