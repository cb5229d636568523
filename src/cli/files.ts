import { randomUUID } from 'node:crypto';
import { createReadStream, rmSync, type Stats } from 'node:fs';
import { open, realpath, rename, stat, type FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from 'everstreet';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const IS_FOLDER = 'it is a folder. Name a file.';
const FORBIDDEN = 'permission is denied.';
const REASONS: Record<string, string> = {
  EACCES: FORBIDDEN,
  EPERM: FORBIDDEN,
  EISDIR: IS_FOLDER,
  ENOTDIR: 'part of its path is not a folder.',
  ENAMETOOLONG: 'its name is too long.',
  ENOSPC: 'the disk is full.',
  EROFS: 'the disk is read-only.',
};

/** Turns the system's errors about a file into refusals. */
const refusing = (verb: 'read' | 'write', path: string) => (cause: NodeJS.ErrnoException) => {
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

type Write = (data: Uint8Array | string) => Promise<void>;
/** `rewriteStart` writes over the first bytes. A pipe has none. */
type Produce<T> = (write: Write, rewriteStart?: (bytes: Uint8Array) => Promise<void>) => Promise<T>;

async function fill<T>(path: string, handle: FileHandle, produce: Produce<T>): Promise<T> {
  async function rewriteStart(bytes: Uint8Array): Promise<void> {
    for (let at = 0; at < bytes.length;)
      at += (await handle.write(bytes, at, bytes.length - at, at).catch(refusing('write', path))).bytesWritten;
  }
  try {
    const isFile = (await handle.stat()).isFile();
    return await produce(
      (data) => handle.writeFile(data).catch(refusing('write', path)),
      isFile ? rewriteStart : undefined,
    );
  } finally {
    await handle.close().catch(refusing('write', path));
  }
}

/**
 * Writes a file whole or not at all: if `produce` fails or the user interrupts it, whatever was at `path` stays.
 * A path that cannot be written, or is one of the `inputs`, is refused before `produce` starts.
 */
export async function writeWhole<T>(path: string, inputs: readonly string[], produce: Produce<T>): Promise<T> {
  const existing = await statIfThere(path);
  // A pipe or a device must not be replaced by a file.
  if (existing && !existing.isFile()) return fill(path, await open(path, 'w').catch(refusing('write', path)), produce);

  const target = existing ? await realpath(path) : path;
  for (const input of existing ? inputs : [])
    if ((await realpath(input).catch(() => undefined)) === target)
      throw new InputError(`${path} is both read and written. Give -o another name.`);

  const draft = join(dirname(target), `.everstreet-${randomUUID()}.part`);
  const handle = await open(draft, 'wx', existing?.mode).catch(refusing('write', path));
  const discard = () => rmSync(draft, { force: true });
  function interrupt(signal: NodeJS.Signals): void {
    discard();
    process.kill(process.pid, signal);
  }
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    const result = await fill(path, handle, produce);
    await rename(draft, target).catch(refusing('write', path));
    return result;
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    discard();
  }
}
