/** The encoding of a text that starts with a byte-order mark or with an ASCII character, as XML and JSON do. */
export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  // All that is read from a map is ASCII, so a legacy code page passes for UTF-8.
  return 'utf-8';
}

/** The text from its first character that is not white space or a byte-order mark. */
export async function* textChunks(chunks: AsyncIterable<Uint8Array>, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding);
  let hasBegun = false;
  for await (const chunk of chunks) {
    const decoded = decoder.decode(chunk, { stream: true });
    const text: string = hasBegun ? decoded : decoded.trimStart();
    hasBegun ||= text !== '';
    yield text;
  }
}

/** Part of a file, made safe and short enough to stand in a message. */
export const quote = (text: string): string => JSON.stringify(text.slice(0, 60)).replace(/\p{Cc}/gu, '?');
