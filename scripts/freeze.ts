// npm run freeze -- COMMIT   freezes the generator of a commit into frozen/
// npm run freeze -- --check  builds each frozen generator again, and fails if any byte differs
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { encodeChunk } from '../src/engine/core/chunk/codec.js';
import { buildFrozen } from './freeze/build.js';
import { checksumsOf, FROZEN_FOLDER, frozenVersions, readFrozen, sha256 } from './freeze/frozen-files.js';

const WARNING = '// Written by "npm run freeze".';

async function withBuilt(commit: string, use: (folder: string) => Promise<void> | void): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'everstreet-freeze-'));
  try {
    buildFrozen(commit, scratch, join(scratch, 'out'));
    await use(join(scratch, 'out'));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Gives the generator's version, if the built modules make the commit's golden hashes. */
async function checkGolden(folder: string): Promise<number> {
  const { version, hashes, cases } = JSON.parse(readFileSync(join(folder, 'golden.json'), 'utf8'));
  const [{ resolveRecipe }, { createGenerator }] = await Promise.all(
    ['recipe.js', 'generator.js'].map((file) => import(pathToFileURL(join(folder, file)).href)),
  );
  for (const [name, hash] of Object.entries(hashes)) {
    const generator = createGenerator(await resolveRecipe(cases[name].recipe));
    const bytes = Buffer.concat(cases[name].chunks.map(([x, y]: number[]) => encodeChunk(generator.chunk(x, y))));
    if (sha256(bytes) !== hash) throw new Error(`The built generator misses the golden hash of "${name}".`);
  }
  return version;
}

function writeIndexes(): void {
  const versions = frozenVersions();
  const loaders = (version: number) =>
    ['recipe', 'generator', 'text'].map((part) => `${part}: () => import('./${version}/${part}.js')`);
  const entries = versions.map((version) => `  [${version}, { ${loaders(version).join(', ')} }],\n`);
  writeFileSync(
    join(FROZEN_FOLDER, 'index.js'),
    `${WARNING}\nexport const FROZEN = new Map([\n${entries.join('')}]);\n`,
  );
  const imports = versions.map((version) => `import * as generator${version} from './${version}/generator.js';\n`);
  const names = versions.map((version) => `generator${version}`).join(', ');
  writeFileSync(
    join(FROZEN_FOLDER, 'every.js'),
    `${WARNING}\n${imports.join('')}export const EVERY_FROZEN = [${names}];\n`,
  );
}

async function freeze(revision: string): Promise<void> {
  const commit = execFileSync('git', ['rev-parse', '--verify', `${revision}^{commit}`], { encoding: 'utf8' }).trim();
  await withBuilt(commit, async (built) => {
    const version = await checkGolden(built);
    const folder = join(FROZEN_FOLDER, String(version));
    if (existsSync(folder)) throw new Error(`Generator ${version} is frozen already, and must never change.`);
    cpSync(built, folder, { recursive: true });
    writeFileSync(join(folder, 'checksums.json'), `${JSON.stringify(checksumsOf(folder), null, 2)}\n`);
    writeIndexes();
    console.log(`Froze generator ${version}. Now set NEWEST_GENERATOR to ${version + 1}, and run "npm run golden".`);
  });
}

async function checkAll(): Promise<void> {
  for (const version of frozenVersions()) {
    const { commit } = readFrozen(version, 'origin.json');
    if (spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`]).status !== 0) {
      console.log(`Generator ${version} was not built again: this checkout lacks the history of commit ${commit}.`);
      continue;
    }
    await withBuilt(commit, (built) => {
      if (!isDeepStrictEqual(checksumsOf(built), checksumsOf(join(FROZEN_FOLDER, String(version)))))
        throw new Error(`frozen/${version} is not what commit ${commit} builds.`);
    });
    console.log(`frozen/${version} is what commit ${commit} builds.`);
  }
}

const [argument, ...rest] = process.argv.slice(2);
try {
  if (!argument || rest.length) throw new Error('Give the last commit of the generator to freeze, or --check.');
  await (argument === '--check' ? checkAll() : freeze(argument));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
