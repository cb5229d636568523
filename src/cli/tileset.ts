// The picture that is written beside a .tmj, which users paint their own art over.
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { InputError } from 'everstreet';
import { note } from './command.js';
import { refusing, statIfThere } from './files.js';
import type { CreateFile } from './outputs.js';

/** Bytes from the start of a PNG to the end of its signature, and to the end of its width and height. */
const [SIGNATURE_END, SIZE_END] = [8, 24];

export const tilesetBeside = (map: string): string => `${map.slice(0, -extname(map).length)}.tileset.png`;

/** Writes the tileset, unless a picture of the user's own is there. Resolves to whether it did. */
export async function writeTileset(path: string, png: Uint8Array, create: CreateFile): Promise<boolean> {
  const old = (await statIfThere(path))?.isFile() ? await readFile(path).catch(refusing('read', path)) : undefined;
  const agreesUpTo = (end: number) => old?.subarray(0, end).equals(png.subarray(0, end));
  if (!agreesUpTo(SIGNATURE_END) || agreesUpTo(Infinity)) {
    await (await create(path)).write(png);
    return true;
  }
  if (!agreesUpTo(SIZE_END))
    throw new InputError(`${path} is a picture of another size than the tileset. Move it, or give -o another name.`);
  note(`${path} is not the plain tileset, so it is kept. Delete it to have the plain one written.`);
  return false;
}
