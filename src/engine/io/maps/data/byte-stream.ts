export function concatenate(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const whole = new Uint8Array(pieces.reduce((total, piece) => total + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** Chunks of any size, read by count or one by one, with a look ahead. */
export class ByteStream implements AsyncIterable<Uint8Array> {
  readonly #chunks: AsyncIterator<Uint8Array>;
  #ahead: Uint8Array = new Uint8Array(0);

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.#chunks = chunks[Symbol.asyncIterator]();
  }

  /** The next `count` bytes, or fewer at the end, left in the stream. */
  async peek(count: number): Promise<Uint8Array> {
    const pieces = [this.#ahead];
    for (let held = this.#ahead.length; held < count;) {
      const next = await this.#chunks.next();
      if (next.done) break;
      pieces.push(next.value);
      held += next.value.length;
    }
    this.#ahead = concatenate(pieces);
    return this.#ahead.subarray(0, count);
  }

  /** The next `count` bytes, or fewer at the end. */
  async take(count: number): Promise<Uint8Array> {
    const bytes = await this.peek(count);
    this.#ahead = this.#ahead.subarray(bytes.length);
    return bytes;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    if (this.#ahead.length > 0) yield await this.take(this.#ahead.length);
    for (let next = await this.#chunks.next(); !next.done; next = await this.#chunks.next()) yield next.value;
  }

  /** Lets the source go. A stalled source is not waited for, and one that fails to close has nothing more to give. */
  close(): void {
    this.#chunks.return?.().catch(() => {});
  }
}
