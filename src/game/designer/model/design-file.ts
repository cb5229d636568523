import type { Recipe } from 'everstreet';
import { messageOf } from '../../demo/basics/notices.js';
import type { Design } from './design.js';

/** Larger than a recipe with 64 styles and the largest height map. */
const MOST_BYTES = 256 * 2 ** 20;
/** Bytes at the start of a file in which a design shows its seed or its styles. */
const HEAD_BYTES = 4096;
const EXTENSION = /(\.recipe)?\.json$/i;

export const fileNameOf = (name: string): string => `${name}.recipe.json`;
export const nameOfFile = ({ name }: File): string => name.replace(EXTENSION, '') || name;

/** Tells a design, even a damaged one, from the maps and the styles that are dropped on the page too. */
export async function isDesignFile(file: File): Promise<boolean> {
  if (/\.recipe( ?\(\d+\))?\.json$/i.test(file.name)) return true;
  const bytes = new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer());
  const head = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (!/^\s*\{/.test(head) || /"(features|osm3s)"\s*:/.test(head)) return false;
  return /"(seed|styles|preset|paint|edits)"\s*:/.test(head);
}

const encodingOf = ([first]: Uint8Array) => (first === 0xff ? 'utf-16le' : first === 0xfe ? 'utf-16be' : 'utf-8');

/** One line for each field, and for each item of a list, so that a design can be kept in version control. */
export function designText(design: Design): string {
  const textOf = (value: unknown) =>
    Array.isArray(value) && value.some((item) => typeof item === 'object')
      ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`
      : JSON.stringify(value);
  const fields = Object.entries(design).map(([name, value]) => `  "${name}": ${textOf(value)}`);
  return `{\n${fields.join(',\n')}\n}\n`;
}

export function parseDesign(text: string): Recipe {
  let data;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new Error(`It is not JSON: ${messageOf(error)}`, { cause: error });
  }
  if (data?.format === 'everstreet-style') throw new Error('It is a style, not a design. Drop it on the page instead.');
  return data;
}

/** The text of a file in UTF-8 or, by its byte-order mark, UTF-16. */
export async function readText(file: Blob): Promise<string> {
  if (file.size > MOST_BYTES) throw new Error(`It is over ${MOST_BYTES / 2 ** 20} MB, which no design is.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch (error) {
    throw new Error('It is not text in UTF-8 or UTF-16.', { cause: error });
  }
}
