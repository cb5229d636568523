// A decoder of our own. The usual one, unbzip2-stream, needs Node's streams, and lets a damaged run length overflow
// into a negative count that it then loops on.
import { InputError } from '../../../core/basics/errors.js';
import type { ByteStream } from '../data/byte-stream.js';
import { slices } from '../data/source.js';

const FILE_MAGIC = 0x425a68;
const BLOCK_MAGIC = 0x314159265359;
const END_MAGIC = 0x177245385090;
const BYTES_PER_LEVEL = 100_000;
const LONGEST_CODE_BITS = 20;
const SYMBOLS_PER_TABLE_CHOICE = 50;
/** More than a packed block can take: 900,000 symbols of 20 bits, and its tables. */
const LONGEST_BLOCK_BYTES = 2_400_000;

function demand(isSound: boolean): void {
  if (!isSound) throw new InputError('its bzip2 data is cut short or damaged. Download or export it again.');
}

class Bits {
  constructor(
    readonly bytes: Uint8Array,
    public position: number,
  ) {}

  next(): number {
    demand(this.position < 8 * this.bytes.length);
    return (this.bytes[this.position >>> 3] >>> (7 - (this.position++ & 7))) & 1;
  }

  read(count: number): number {
    let value = 0;
    while (count-- > 0) value = 2 * value + this.next();
    return value;
  }
}

function moveToFront(list: Uint8Array, index: number): number {
  const value = list[index];
  for (let i = index; i > 0; i--) list[i] = list[i - 1];
  return (list[0] = value);
}

/** A canonical Huffman code: the symbols in the order of their codes, and how many codes there are of each length. */
interface Code {
  symbols: number[];
  counts: Uint16Array;
}

function readCode(bits: Bits, symbolCount: number): Code {
  const counts = new Uint16Array(LONGEST_CODE_BITS + 1);
  let length = bits.read(5);
  const lengths = Array.from({ length: symbolCount }, () => {
    while (bits.next()) length += bits.next() ? -1 : 1;
    demand(length >= 1 && length <= LONGEST_CODE_BITS);
    counts[length]++;
    return length;
  });
  return { symbols: [...lengths.keys()].sort((a, b) => lengths[a] - lengths[b]), counts };
}

function readSymbol(bits: Bits, { symbols, counts }: Code): number {
  for (let length = 1, rank = 0, shorter = 0; ; length++) {
    demand(length <= LONGEST_CODE_BITS);
    rank = 2 * rank + bits.next();
    if (rank < counts[length]) return symbols[shorter + rank];
    rank -= counts[length];
    shorter += counts[length];
  }
}

function readUsedBytes(bits: Bits): Uint8Array {
  const used: number[] = [];
  const rows = Array.from({ length: 16 }, () => bits.next());
  for (let byte = 0; byte < 256; byte++) if (rows[byte >>> 4] && bits.next()) used.push(byte);
  return Uint8Array.from(used);
}

/** Which code serves each group of symbols. */
function readCodeChoices(bits: Bits, symbolCount: number): Code[] {
  const codeCount = bits.read(3);
  const recent = Uint8Array.from({ length: codeCount }, (_, i) => i);
  const choices = Array.from({ length: bits.read(15) }, () => {
    let index = 0;
    while (bits.next()) index++;
    demand(index < codeCount);
    return moveToFront(recent, index);
  });
  const codes = Array.from(recent, () => readCode(bits, symbolCount));
  return choices.map((choice) => codes[choice]);
}

/** Undoes the Huffman, zero-run and move-to-front steps, giving the last column of the block's sorted rotations. */
function readLastColumn(bits: Bits, capacity: number): Uint8Array {
  const recent = readUsedBytes(bits);
  const endSymbol = recent.length + 1;
  const codes = readCodeChoices(bits, endSymbol + 1);
  const column = new Uint8Array(capacity);
  for (let count = 0, size = 0, runWeight = 1; ; count++) {
    const code = codes[Math.floor(count / SYMBOLS_PER_TABLE_CHOICE)];
    demand(code !== undefined);
    const symbol = readSymbol(bits, code);
    if (symbol === endSymbol) return column.subarray(0, size);
    const isRun = symbol < 2;
    const end = size + (isRun ? runWeight * (symbol + 1) : 1);
    demand(end <= capacity);
    const byte = isRun ? recent[0] : moveToFront(recent, symbol - 1);
    while (size < end) column[size++] = byte;
    runWeight = isRun ? 2 * runWeight : 1;
  }
}

/** Inverts the Burrows-Wheeler transform. */
function unsort(column: Uint8Array, origin: number): Uint8Array {
  demand(origin < column.length);
  const firstRow = new Uint32Array(257);
  for (let row = 0; row < column.length; row++) firstRow[column[row] + 1]++;
  for (let byte = 1; byte < 256; byte++) firstRow[byte] += firstRow[byte - 1];
  const nextRow = new Uint32Array(column.length);
  for (let row = 0; row < column.length; row++) nextRow[firstRow[column[row]]++] = row;
  const text = new Uint8Array(column.length);
  for (let i = 0, row = origin; i < text.length; i++) text[i] = column[(row = nextRow[row])];
  return text;
}

/** After four equal bytes comes the number of further ones. Writes into `output`, and returns the size needed. */
function expandRuns(text: Uint8Array, output: Uint8Array): number {
  let size = 0;
  for (let i = 0, run = 0; i < text.length; i++) {
    if (run === 4) {
      output.fill(text[i - 1], size, (size += text[i]));
      run = 0;
    } else {
      run = text[i] === text[i - 1] ? run + 1 : 1;
      if (size++ < output.length) output[size - 1] = text[i];
    }
  }
  return size;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ 0x04c11db7 : crc << 1;
  return crc;
});

function checksum(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = (crc << 8) ^ CRC_TABLE[(crc >>> 24) ^ bytes[i]];
  return ~crc >>> 0;
}

function readBlock(bits: Bits, capacity: number): Uint8Array {
  const isRandomised = bits.next();
  demand(!isRandomised);
  const origin = bits.read(24);
  const text = unsort(readLastColumn(bits, capacity), origin);
  const block = new Uint8Array(expandRuns(text, new Uint8Array(0)));
  expandRuns(text, block);
  return block;
}

/** Unpacks bzip2 block by block. Parallel packers write several streams one after another. */
export async function* bunzip(stream: ByteStream): AsyncGenerator<Uint8Array> {
  while ((await stream.peek(1)).length > 0) {
    const header = new Bits(await stream.take(4), 0);
    demand(header.read(24) === FILE_MAGIC);
    const level = header.read(8) - '0'.charCodeAt(0);
    demand(level >= 1 && level <= 9);
    for (let offset = 0, overall = 0; ;) {
      const bits = new Bits(await stream.peek(LONGEST_BLOCK_BYTES), offset);
      const [magic, expected] = [bits.read(48), bits.read(32)];
      if (magic === END_MAGIC) {
        demand(expected === overall);
        await stream.take(Math.ceil(bits.position / 8));
        break;
      }
      demand(magic === BLOCK_MAGIC);
      const block = readBlock(bits, level * BYTES_PER_LEVEL);
      demand(checksum(block) === expected);
      overall = (((overall << 1) | (overall >>> 31)) ^ expected) >>> 0;
      await stream.take(bits.position >>> 3);
      offset = bits.position & 7;
      yield* slices(block);
    }
  }
}
