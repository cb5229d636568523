// Recipes and styles: the JSON files that the command line reads by itself.
import { BUNDLED_STYLES, describeStyle, InputError, learnStyle, type Style } from 'everstreet';
import { inputFile, statIfThere, type InputFile } from './files.js';
import { withProgress } from './progress.js';

/** Far above any style, or any recipe with its styles inside. */
const LARGEST_DOCUMENT_MIB = 64;
const LARGEST_DOCUMENT_BYTES = LARGEST_DOCUMENT_MIB * 1024 * 1024;

/** The file's text, unless it is too large for a document, and the file again from its start, since it may be a pipe. */
async function peekText(file: InputFile): Promise<{ text?: string; whole: InputFile }> {
  if ((file.size ?? 0) > LARGEST_DOCUMENT_BYTES) return { whole: file };
  const chunks = file.data[Symbol.asyncIterator]();
  const head: Uint8Array[] = [];
  let size = 0;
  for (let next = await chunks.next(); !next.done; next = await chunks.next()) {
    head.push(next.value);
    if ((size += next.value.length) > LARGEST_DOCUMENT_BYTES) break;
  }
  async function* again() {
    yield* head;
    yield* file.data;
  }
  return {
    text: size > LARGEST_DOCUMENT_BYTES ? undefined : decode(Buffer.concat(head)),
    whole: { ...file, data: again() },
  };
}

/** Windows saves JSON with a byte-order mark, and PowerShell as UTF-16. */
function decode(bytes: Uint8Array): string {
  const encoding =
    bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : bytes[0] === 0xfe || bytes[0] === 0 ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

function parseObject(text: string, path: string, what: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    const fault = text.trim() === '' ? 'it is empty' : (cause as Error).message.replace(/\p{Cc}+/gu, ' ');
    throw new InputError(`The ${what} ${path} is not valid JSON: ${fault}.`, { cause });
  }
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as Record<string, unknown>;
  throw new InputError(`The ${what} ${path} must be a JSON object, in braces.`);
}

/** The fields of a recipe file, which createWorld goes on to check. */
export async function readRecipe(path: string): Promise<Record<string, unknown>> {
  const { text } = await peekText(await inputFile(path));
  if (text === undefined) throw new InputError(`The recipe ${path} is over the limit of ${LARGEST_DOCUMENT_MIB} MiB.`);
  // A seed that was saved in another code page would grow another world.
  if (text.includes('\ufffd')) throw new InputError(`The recipe ${path} is not UTF-8 text. Save it as UTF-8.`);
  return parseObject(text, path, 'recipe');
}

/** What a `--style` stands for: a bundled style's name, a style file, or a map to learn one from. */
export async function resolveStyle(word: string, pedestrian?: boolean): Promise<string | Style> {
  if (BUNDLED_STYLES.includes(word)) return word;
  if (!/[./\\]/.test(word) && !(await statIfThere(word)))
    throw new InputError(`"${word}" is neither a file nor a bundled style. Those are: ${BUNDLED_STYLES.join(', ')}.`);
  const { text, whole } = await peekText(await inputFile(word));
  if (!text || !/"format"\s*:\s*"everstreet-style"/.test(text))
    return withProgress('Reading', (onProgress) => learnStyle(whole, { pedestrian, onProgress }));

  const style = parseObject(text, word, 'style') as unknown as Style;
  try {
    describeStyle(style);
  } catch (cause) {
    throw cause instanceof InputError ? new InputError(`Cannot use ${word}: ${cause.message}`, { cause }) : cause;
  }
  return style;
}
