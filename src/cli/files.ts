import { createReadStream, type Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { InputError } from 'everstreet';

const IS_FOLDER = 'it is a folder. Name a file.';
const FORBIDDEN = 'permission is denied.';
const REASONS: Record<string, string> = {
  EACCES: FORBIDDEN,
  EPERM: FORBIDDEN,
  EISDIR: IS_FOLDER,
  ENOTDIR: 'part of its path is not a folder.',
  ENAMETOOLONG: 'its name is too long.',
  ELOOP: 'its symbolic links run in a circle.',
  ENOSPC: 'the disk is full.',
  EROFS: 'the disk is read-only.',
};

/** Turns the system's errors about a file into refusals. */
export const refusing = (verb: 'read' | 'write', path: string) => (cause: NodeJS.ErrnoException) => {
  const missing = verb === 'read' ? 'there is no such file.' : 'its folder does not exist.';
  const reason = cause.code === 'ENOENT' ? missing : (REASONS[cause.code ?? ''] ?? cause.message);
  throw new InputError(`Cannot ${verb} ${path}: ${reason}`, { cause });
};

export const statIfThere = (path: string): Promise<Stats | undefined> => stat(path).catch(() => undefined);

export interface InputFile {
  name: string;
  /** Not known for a pipe. */
  size?: number;
  data: AsyncIterable<Uint8Array>;
}

/** Checks that a file is there. It is opened only when its turn comes, so that there may be thousands. */
export async function inputFile(path: string): Promise<InputFile> {
  const stats = await stat(path).catch(refusing('read', path));
  if (stats.isDirectory()) throw new InputError(`Cannot read ${path}: ${IS_FOLDER}`);
  async function* chunks() {
    try {
      yield* createReadStream(path);
    } catch (error) {
      refusing('read', path)(error as NodeJS.ErrnoException);
    }
  }
  return { name: path, size: stats.isFile() ? stats.size : undefined, data: chunks() };
}
