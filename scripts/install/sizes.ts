// Weighs what a game's bundler ships of the installed package: minified and gzipped, without Phaser.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, type Rolldown } from 'vite';

type Part = Rolldown.OutputChunk;

const STYLE_KB = 150;
/** This and the limits below stand at most 6% above what was measured, so that growth is noticed. */
const WORKER_KB = 150;
/** Each limit is on the script that the page waits for, in kB. */
const GAMES = {
  'decodeChunk alone': { limit: 6, source: `export { decodeChunk } from 'everstreet';` },
  'engine and world': { limit: 176, source: `export { createWorld, ChunkManager } from 'everstreet';` },
  "the README's game": {
    limit: 206,
    source: `export { createWorld } from 'everstreet'; export { CityView } from 'everstreet/phaser';`,
  },
  'every export': { limit: 216, source: `export * from 'everstreet'; export * from 'everstreet/phaser';` },
};
/** Words that mark the code which only some games need. */
const LAZY = { 'map readers': 'OSMHeader', writers: 'Made with Everstreet', 'height map readers': 'ncols' };

const kB = (...parts: Part[]) => Math.round(parts.reduce((sum, { code }) => sum + gzipSync(code).length, 0) / 100) / 10;
const isFrozen = ({ moduleIds }: Part) => moduleIds.some((id) => /\/dist\/frozen\/\d+\//.test(id));
const isChunkWorker = ({ code }: Part) => code.includes('createObjectURL') && code.includes('hasHostLand');

async function bundle(app: string, source: string): Promise<Part[]> {
  const input = join(app, 'weighed.js');
  writeFileSync(input, source);
  const rolldownOptions = { input, external: ['phaser'], preserveEntrySignatures: 'allow-extension' as const };
  const built = await build({
    root: app,
    configFile: false,
    logLevel: 'error',
    build: { write: false, rolldownOptions },
  });
  return (built as Rolldown.RolldownOutput).output.filter((file) => file.type === 'chunk');
}

/** The entry, and all that it imports before it runs. */
function eagerParts(parts: Part[]): Part[] {
  const eager = new Set(parts.filter(({ isEntry }) => isEntry));
  for (const { imports } of eager) for (const part of parts) if (imports.includes(part.fileName)) eager.add(part);
  return [...eager];
}

/** Prints a table, and throws if anything is over its limit or is loaded before it is needed. */
export async function checkSizes(app: string, styleNames: readonly string[]): Promise<void> {
  const table: Record<string, Record<string, number>> = {};
  const faults: string[] = [];
  const weigh = (name: string, limit: number, ...parts: Part[]) => {
    if (kB(...parts) >= limit) faults.push(`${name} weighs ${kB(...parts)} kB, and its limit is ${limit}.`);
    return kB(...parts);
  };
  for (const [game, { source, limit }] of Object.entries(GAMES)) {
    const parts = await bundle(app, source);
    const eager = eagerParts(parts);
    const frozen = parts.filter(isFrozen);
    const lazy = parts.filter((part) => !eager.includes(part) && !isFrozen(part));
    if (eager.some(isFrozen)) faults.push(`The first script of ${game} holds a frozen generator.`);
    const styles = lazy.filter(({ name }) => styleNames.some((style) => name.startsWith(style)));
    const workers = lazy.filter(isChunkWorker);
    for (const [what, mark] of Object.entries(LAZY))
      if (eager.some(({ code }) => code.includes(mark))) faults.push(`The first script of ${game} holds the ${what}.`);
    if (game === 'every export') {
      assert.deepEqual([workers.length, styles.length], [1, styleNames.length], 'the worker and each style load apart');
      for (const mark of Object.values(LAZY))
        assert.ok(
          lazy.some(({ code }) => code.includes(mark)),
          `no code says "${mark}"`,
        );
    }
    table[game] = {
      page: weigh(`The first script of ${game}`, limit, ...eager),
      'chunk worker': weigh('The chunk worker', WORKER_KB, ...workers),
      both: kB(...eager, ...workers),
      'other code, on demand': kB(...lazy.filter((part) => !styles.includes(part) && !workers.includes(part))),
      'largest style': Math.max(0, ...styles.map((style) => weigh(`The style ${style.name}`, STYLE_KB, style))),
      'all styles': kB(...styles),
      'frozen, on demand': kB(...frozen),
    };
  }
  console.table(table);
  assert.deepEqual([...new Set(faults)], []);
}
