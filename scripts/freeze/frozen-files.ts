// What stands in frozen/, and the checks on it.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const FROZEN_FOLDER = fileURLToPath(new URL('../../frozen/', import.meta.url));

export const frozenVersions = (): number[] =>
  readdirSync(FROZEN_FOLDER)
    .map(Number)
    .filter(Number.isInteger)
    .sort((a, b) => a - b);

export const readFrozen = (version: number, file: string) =>
  JSON.parse(readFileSync(join(FROZEN_FOLDER, String(version), file), 'utf8'));

export const sha256 = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

/** The SHA-256 of each file of a frozen generator, but for the list of those itself. */
export const checksumsOf = (folder: string): Record<string, string> =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((file) => file !== 'checksums.json' && statSync(join(folder, file)).isFile())
      .map((file) => [file.replaceAll('\\', '/'), sha256(readFileSync(join(folder, file)))])
      .sort(),
  );
