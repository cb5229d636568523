// Each file is written as a draft beside its place, and renamed once all are whole.
import { randomUUID } from 'node:crypto';
import { closeSync, constants, openSync, renameSync, rmSync, type Stats } from 'node:fs';
import { open, readlink, realpath, stat, type FileHandle } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { InputError } from 'everstreet';
import { refusing } from './files.js';
import { removeAtExit, uninterrupted } from './supervisor.js';

const PERMISSION_BITS = 0o777;
const WRITE_BITS = 0o222;
const ONLY_OWNER = 0o600;

export interface OutputFile {
  write(data: Uint8Array | string): Promise<void>;
  /** Writes over the first bytes. A pipe has none. */
  rewriteStart?(bytes: Uint8Array): Promise<void>;
}

export type CreateFile = (path: string) => Promise<OutputFile>;

/** Where a write to a path lands, through any symbolic links, even if nothing is there yet. */
async function targetOf(path: string): Promise<string> {
  const folder = await realpath(dirname(path));
  const link = await readlink(path).catch(() => undefined);
  if (link === undefined) return join(folder, basename(path));
  // `join` would cancel a ".." against a folder that may itself be a link.
  return targetOf(isAbsolute(link) ? link : folder + sep + link);
}

/** A rename asks only the folder's permission, so the file's own is checked here. */
async function checkWritable(path: string, { mode }: Stats): Promise<void> {
  // Root may write anything, but the mark was put there for a reason.
  if (!(mode & WRITE_BITS)) throw new InputError(`Cannot write ${path}: it is read-only.`);
  await (await open(path, constants.O_WRONLY).catch(refusing('write', path))).close();
}

/** Only root may give a file away, and some disks have neither owners nor modes. */
async function inherit(handle: FileHandle, { uid, gid, mode }: Stats): Promise<void> {
  await Promise.allSettled([handle.chown(-1, gid), handle.chown(uid, -1)]);
  await handle.chmod(mode & PERMISSION_BITS).catch(() => {});
}

function writerOf(path: string, handle: FileHandle): Required<OutputFile> {
  return {
    write: (data) => handle.writeFile(data).catch(refusing('write', path)),
    async rewriteStart(bytes) {
      for (let at = 0; at < bytes.length;)
        at += (await handle.write(bytes, at, bytes.length - at, at).catch(refusing('write', path))).bytesWritten;
    },
  };
}

class Outputs {
  readonly #handles: { path: string; handle: FileHandle }[] = [];
  readonly #drafts: { path: string; draft: string; target: string }[] = [];

  constructor(private readonly inputs: readonly string[]) {}

  async create(path: string): Promise<OutputFile> {
    const refuse = refusing('write', path);
    const existing = await stat(path).catch((error) => (error.code === 'ENOENT' ? undefined : refuse(error)));
    // A pipe or a device must not be replaced by a file.
    if (existing && !existing.isFile()) return { write: writerOf(path, await this.#open(path, path, 'w')).write };
    if (path.endsWith('/') || path.endsWith(sep))
      throw new InputError(`Cannot write ${path}: name a file, not a folder.`);

    const target = await (existing ? realpath(path) : targetOf(path)).catch(refuse);
    await this.#checkUnused(path, target);
    if (existing) await checkWritable(path, existing);
    const handle = await this.#open(path, this.#makeDraft(path, target, existing && ONLY_OWNER), 'r+');
    if (existing) await inherit(handle, existing);
    return writerOf(path, handle);
  }

  async commit(): Promise<void> {
    for (const { path, handle } of this.#handles) await handle.close().catch(refusing('write', path));
    uninterrupted(() => {
      // The main file was created first, and appears last, when all that it refers to is there.
      for (const { path, draft, target } of this.#drafts.toReversed())
        try {
          renameSync(draft, target);
        } catch (error) {
          refusing('write', path)(error as NodeJS.ErrnoException);
        }
    });
  }

  async discard(): Promise<void> {
    await Promise.allSettled(this.#handles.map(({ handle }) => handle.close()));
    for (const { draft } of this.#drafts) rmSync(draft, { force: true });
  }

  async #checkUnused(path: string, target: string): Promise<void> {
    for (const input of this.inputs)
      if ((await realpath(input).catch(() => undefined)) === target)
        throw new InputError(`${path} is both read and written. Give -o another name.`);
    const twin = this.#drafts.find((other) => other.target === target);
    if (twin) throw new InputError(`${path} and ${twin.path} are the same file. Give -o another name.`);
  }

  #makeDraft(path: string, target: string, mode?: number): string {
    const draft = join(dirname(target), `.everstreet-${randomUUID()}.part`);
    try {
      uninterrupted(() => {
        closeSync(openSync(draft, 'wx', mode));
        removeAtExit(draft);
      });
    } catch (error) {
      const cause = error as NodeJS.ErrnoException;
      if (cause.code === 'EACCES') throw new InputError(`Cannot write ${path}: its folder is read-only.`, { cause });
      refusing('write', path)(cause);
    }
    this.#drafts.push({ path, draft, target });
    return draft;
  }

  /** Opens `file`, which the user knows as `path`. */
  async #open(path: string, file: string, flags: string): Promise<FileHandle> {
    const handle = await open(file, flags).catch(refusing('write', path));
    this.#handles.push({ path, handle });
    return handle;
  }
}

/**
 * Writes files whole or not at all: if `produce` fails or the user interrupts it, whatever was at their paths stays.
 * `create` refuses a path that cannot be written, or is one of the `inputs`.
 */
export async function writeWhole(
  inputs: readonly string[],
  produce: (create: CreateFile) => Promise<void>,
): Promise<void> {
  const outputs = new Outputs(inputs);
  try {
    await produce((path) => outputs.create(path));
    await outputs.commit();
  } finally {
    await outputs.discard();
  }
}
