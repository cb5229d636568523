import { InputError } from '../basics/errors.js';

const MORE = 0x80;
const NEGATIVE = 0x40;

export const damaged = (cause: string): InputError =>
  new InputError(`The encoded chunk is damaged: ${cause}. Generate it again.`);

/** The most bytes that a number takes, and what is above the 28 bits that its first four hold. */
const LONGEST = 9;
const HIGH = 0x1000_0000;

/** Writes whole numbers of up to 53 bits, seven bits to a byte and the lowest first. */
export class ByteWriter {
  private bytes = new Uint8Array(1024);
  private length = 0;

  unsigned(value: number): void {
    if (this.length + LONGEST > this.bytes.length) this.makeRoom(LONGEST);
    const { bytes } = this;
    let { length } = this;
    // Shifts stop at 32 bits, so a larger number is divided first.
    if (value >= HIGH) {
      const high = Math.floor(value / HIGH);
      for (let low = (value - high * HIGH) | 0, end = length + 4; length < end; low >>= 7) bytes[length++] = low | MORE;
      value = high;
    }
    let rest = value | 0;
    for (; rest >= MORE; rest >>= 7) bytes[length++] = rest | MORE;
    bytes[length++] = rest;
    this.length = length;
  }

  /** The first byte gives one of its seven bits to the sign. Zigzag coding would need a 54th bit. */
  signed(value: number): void {
    if (Math.abs(value) < HIGH) return this.small(value | 0);
    const magnitude = Math.abs(value);
    const rest = Math.floor(magnitude / NEGATIVE);
    this.makeRoom(1);
    this.bytes[this.length++] = MORE | (value < 0 ? NEGATIVE : 0) | (magnitude - rest * NEGATIVE);
    this.unsigned(rest);
  }

  /** `signed`, for a number of up to 30 bits. Its sign is as good as random, so it does not branch on that. */
  small(value: number): void {
    const sign = value >> 31;
    const magnitude = (value ^ sign) - sign;
    const first = (sign & NEGATIVE) | (magnitude & (NEGATIVE - 1));
    const rest = magnitude >> 6;
    const { bytes, length } = this;
    if (rest >= MORE || length + 2 > bytes.length) return this.unsigned(rest * MORE + first);
    // Nor on whether it takes one byte or two.
    const more = (rest + MORE - 1) >> 7;
    bytes[length] = first | (more << 7);
    bytes[length + 1] = rest;
    this.length = length + 1 + more;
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

  /** Gives what it holds, which stands only until it writes again, and starts afresh. */
  drain(): Uint8Array {
    const written = this.bytes.subarray(0, this.length);
    this.length = 0;
    return written;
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
/** The CRC of each byte, followed by no zero bytes, by one, by two and by three. */
const CRCS = Int32Array.from({ length: 4 * 256 }, (_, n) => {
  let crc = n & 0xff;
  for (let bit = 0; bit < 8 * (1 + (n >> 8)); bit++) crc = crc & 1 ? (crc >>> 1) ^ CRC_POLYNOMIAL : crc >>> 1;
  return crc;
});

/** CRC-32, as in zlib and PNG: four bytes at a time, after the odd ones. */
export function crc32(bytes: Uint8Array): number {
  let [crc, i] = [-1, 0];
  for (; i < bytes.length % 4; i++) crc = CRCS[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  for (; i < bytes.length; i += 4)
    crc =
      CRCS[768 + ((crc ^ bytes[i]) & 0xff)] ^
      CRCS[512 + (((crc >> 8) ^ bytes[i + 1]) & 0xff)] ^
      CRCS[256 + (((crc >> 16) ^ bytes[i + 2]) & 0xff)] ^
      CRCS[(crc >>> 24) ^ bytes[i + 3]];
  return ~crc >>> 0;
}

export const unencodable = (cause: string): InputError =>
  new InputError(`This chunk cannot be encoded: ${cause}. Pass a chunk as world.chunk() returned it.`);
