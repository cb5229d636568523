import { Zlib } from 'fflate';
import { crc32 } from '../../../core/tables/bytes.js';
import { joinBytes, utf8, type Bytes } from '../area/format.js';

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
/** Eight bits to a channel, RGB, deflate, the usual filters, not interlaced. */
const EIGHT_BIT_RGB = Uint8Array.of(8, 2, 0, 0, 0);
/** Flat colours pack best with no filter. */
const NO_FILTER = Uint8Array.of(0);
export const CHANNELS = 3;

const bigEndian = (value: number) => Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);

function section(type: string, ...parts: Uint8Array[]): Bytes {
  const body = joinBytes([utf8(type), ...parts]);
  return joinBytes([bigEndian(body.length - type.length), body, bigEndian(crc32(body))]);
}

/** Writes an RGB picture as a PNG, some rows at a time. */
export class PngFile {
  private readonly packed: Uint8Array[] = [];
  private readonly packer = new Zlib({ level: 4 }, (bytes) => this.packed.push(bytes));

  start(width: number, height: number): Bytes {
    return joinBytes([SIGNATURE, section('IHDR', bigEndian(width), bigEndian(height), EIGHT_BIT_RGB)]);
  }

  /** Unicode text under a keyword, uncompressed and in no stated language. It cannot hold a NUL. */
  text(keyword: string, text: string): Bytes {
    return section('iTXt', utf8(`${keyword}\0\0\0\0\0${text.replaceAll('\0', ' ')}`));
  }

  /** Each row is given in parts, from left to right. */
  rows(rows: Uint8Array[][]): Bytes {
    this.packer.push(joinBytes(rows.flatMap((parts) => [NO_FILTER, ...parts])));
    return this.drain();
  }

  end(): Bytes {
    this.packer.push(new Uint8Array(0), true);
    return joinBytes([this.drain(), section('IEND')]);
  }

  private drain(): Bytes {
    return joinBytes(this.packed.splice(0).map((bytes) => section('IDAT', bytes)));
  }
}
