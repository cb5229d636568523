// The stored hashes, and the rule for changing them.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import type { Made } from './engines.js';

export interface Golden {
  /** The GENERATOR_VERSION that made them. */
  version: number;
  hashes: Record<string, string>;
}

const FILE = new URL('hashes.json', import.meta.url);

export const readGolden = (): Golden => JSON.parse(readFileSync(FILE, 'utf8'));
export const writeGolden = (golden: Golden): void => writeFileSync(FILE, `${JSON.stringify(golden, null, 2)}\n`);

export const hashesOf = (made: Made): Golden['hashes'] =>
  Object.fromEntries(
    Object.entries(made).map(([name, chunks]) => [
      name,
      createHash('sha256').update(Buffer.concat(chunks)).digest('hex'),
    ]),
  );

/** Why one record may not replace another, if it may not. Cases may come and go under one version. */
export function objectionTo(next: Golden, stored: Golden): string | undefined {
  if (next.version > stored.version) return undefined;
  if (next.version < stored.version) return `GENERATOR_VERSION went down from ${stored.version} to ${next.version}.`;
  const changed = Object.keys(next.hashes).filter(
    (name) => name in stored.hashes && stored.hashes[name] !== next.hashes[name],
  );
  if (changed.length === 0) return undefined;
  return (
    `The output has changed under version ${stored.version}, for: ${changed.join('; ')}. If that is meant, raise ` +
    'GENERATOR_VERSION in src/engine/generator.ts, and then run "npm run golden".'
  );
}
