import { InputError } from '../basics/errors.js';

const MORE = 0x80;
const NEGATIVE = 0x40;

export const damaged = (cause: string): InputError =>
  new InputError(`The encoded chunk is damaged: ${cause}. Generate it again.`);

/**
 * Writes whole numbers of up to 53 bits, seven bits to a byte and the lowest first. It divides instead of shifting,
 * because shifts stop at 32 bits.
 */
export class ByteWriter {
  private bytes = new Uint8Array(1024);
  private length = 0;

  unsigned(value: number): void {
    for (; value >= MORE; value = Math.floor(value / MORE)) this.push(MORE + (value % MORE));
    this.push(value);
  }

  /** The first byte gives one of its seven bits to the sign. Zigzag coding would need a 54th bit. */
  signed(value: number): void {
    const magnitude = Math.abs(value);
    const rest = Math.floor(magnitude / NEGATIVE);
    this.push((rest > 0 ? MORE : 0) + (value < 0 ? NEGATIVE : 0) + (magnitude % NEGATIVE));
    if (rest > 0) this.unsigned(rest);
  }

  /** Its length, and then its UTF-16 code units. */
  text(text: string): void {
    this.unsigned(text.length);
    for (let i = 0; i < text.length; i++) this.unsigned(text.charCodeAt(i));
  }

  list<T>(items: readonly T[], write: (item: T) => void): void {
    this.unsigned(items.length);
    for (const item of items) write(item);
  }

  raw(bytes: ArrayLike<number>): void {
    this.makeRoom(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.bytes.slice(0, this.length);
  }

  private push(byte: number): void {
    this.makeRoom(1);
    this.bytes[this.length++] = byte;
  }

  private makeRoom(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + more));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}

/** Reads what a ByteWriter wrote. Every read takes at least a byte or throws, so no loop outlasts its input. */
export class ByteReader {
  private offset = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get done(): boolean {
    return this.offset === this.bytes.length;
  }

  unsigned(): number {
    return this.digits(0, 1);
  }

  signed(): number {
    const first = this.byte();
    const low = first & (NEGATIVE - 1);
    const magnitude = first & MORE ? this.digits(low, NEGATIVE) : low;
    return first & NEGATIVE ? 0 - magnitude : magnitude;
  }

  /** An unsigned number that must be less than `limit`. */
  below(limit: number, what: string): number {
    const value = this.unsigned();
    if (value >= limit) throw damaged(`${what} is out of range`);
    return value;
  }

  text(): string {
    let text = '';
    for (let left = this.unsigned(); left > 0; left--) text += String.fromCharCode(this.below(0x10000, 'a letter'));
    return text;
  }

  list<T>(read: () => T): T[] {
    return Array.from({ length: this.backed(this.unsigned()) }, read);
  }

  /** Passes on a count of things that take a byte or more each, if that many can still follow. */
  backed(count: number): number {
    if (count > this.bytes.length - this.offset) throw damaged('it ends too early');
    return count;
  }

  raw(length: number): Uint8Array {
    this.backed(length);
    return this.bytes.subarray(this.offset, (this.offset += length));
  }

  private byte(): number {
    if (this.done) throw damaged('it ends too early');
    return this.bytes[this.offset++];
  }

  private digits(value: number, scale: number): number {
    for (; scale <= Number.MAX_SAFE_INTEGER; scale *= MORE) {
      const byte = this.byte();
      value += (byte & (MORE - 1)) * scale;
      if (value > Number.MAX_SAFE_INTEGER) break;
      if (byte < MORE) return value;
    }
    throw damaged('a number is too large');
  }
}

const CRC_POLYNOMIAL = 0xedb88320;
const CRC_OF_BYTE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ CRC_POLYNOMIAL : crc >>> 1;
  return crc;
});

/** CRC-32, as in zlib and PNG. */
export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_OF_BYTE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export const unencodable = (cause: string): InputError =>
  new InputError(`This chunk cannot be encoded: ${cause}. Pass a chunk as world.chunk() returned it.`);
