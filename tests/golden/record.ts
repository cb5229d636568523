// The stored hashes, and the rule for changing them.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { NEWEST_GENERATOR } from '../../src/engine/core/recipe/newest-generator.js';
import { CHUNK_LAYERS } from '../../src/engine/layers/generator.js';
import { inOrderOfWork } from '../../src/engine/runtime/graph.js';
import type { Made } from './engines.js';

export interface Golden {
  /** The generator that made them, and the version of each of its layers. */
  version: number;
  layers?: Record<string, number>;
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

export const goldenOf = (made: Made): Golden => ({
  version: NEWEST_GENERATOR,
  layers: Object.fromEntries(Array.from(inOrderOfWork(CHUNK_LAYERS), ({ id, version }) => [id, version])),
  hashes: hashesOf(made),
});

/** Why one record may not replace another, if it may not. Cases may come and go under one version. */
export function objectionTo(next: Golden, stored: Golden): string | undefined {
  if (next.version > stored.version) return undefined;
  if (next.version < stored.version)
    return `The generator's version went down from ${stored.version} to ${next.version}.`;
  const changed = Object.keys(next.hashes).filter(
    (name) => name in stored.hashes && stored.hashes[name] !== next.hashes[name],
  );
  const isRaised = Object.entries(next.layers ?? {}).some(([id, version]) => version > (stored.layers?.[id] ?? 0));
  if (changed.length === 0 || isRaised) return undefined;
  return (
    `The output of generator ${stored.version} has changed, for: ${changed.join('; ')}. If that is meant, raise the version ` +
    'of each layer that changed, and run "npm run golden". If this generator has been released, freeze it first.'
  );
}
