// Builds a generator's modules from a commit, with that commit's own dependencies and bundler, so the bytes are always the same.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGES = /node_modules\/((?:@[^/]+\/)?[^/]+)\//;

const ENTRIES = {
  generator: `
    export { InputError } from './core/basics/errors.js';
    export { NEWEST_GENERATOR as version } from './core/recipe/newest-generator.js';
    export { createGenerator } from './layers/generator.js';`,
  recipe: `
    export { InputError } from './core/basics/errors.js';
    export { resolveRecipe } from './core/recipe/recipe.js';`,
};

const ENTRIES_BEFORE_LAYERS = {
  generator: readFileSync(new URL('generator-2.ts', import.meta.url), 'utf8'),
  recipe: `
    export { InputError } from './errors.js';
    export { resolveRecipe } from './recipe/recipe.js';`,
};

/** Prints the commit's golden cases. A style that a case learns is written out, since learning is not frozen. */
const PRINT_CASES = `
  import { learnStyle } from './src/index.ts';
  import { CASES } from './tests/golden/cases.ts';
  const cases = {};
  for (const [name, { recipe, map, chunks }] of Object.entries(CASES)) {
    const learned = map && { styles: [await learnStyle(new TextEncoder().encode(map))] };
    cases[name] = { recipe: { ...recipe, ...learned }, chunks };
  }
  console.log(JSON.stringify(cases));`;

/** Writes the frozen files of a commit's generator into `out`, working in the empty folder `scratch`. */
export function buildFrozen(commit: string, scratch: string, out: string): void {
  const run = (command: string, ...words: string[]) =>
    execFileSync(command, words, {
      cwd: scratch,
      encoding: 'utf8',
      maxBuffer: 1 << 26,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
  const esbuild = (...words: string[]) =>
    run('npx', 'esbuild', '--bundle', '--format=esm', '--log-level=error', ...words);
  execFileSync('git', ['archive', '--output', join(scratch, 'commit.tar'), commit]);
  run('tar', '-xf', 'commit.tar');
  run('npm', 'ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund');

  const entries = existsSync(join(scratch, 'src/engine/layers')) ? ENTRIES : ENTRIES_BEFORE_LAYERS;
  const banner = `--banner:js=// Built from commit ${commit} by "npm run freeze". Never edit it.`;
  const packages = new Set<string>();
  for (const [name, source] of Object.entries(entries)) {
    const entry = `src/engine/frozen-${name}.ts`;
    writeFileSync(join(scratch, entry), source);
    // The generator must be one file, to travel to workers as text. The recipe's styles are a file each.
    const splitting = name === 'recipe' ? ['--splitting', '--chunk-names=styles/[name]'] : [];
    esbuild(
      `${name}=${entry}`,
      '--outdir=built',
      '--minify',
      '--target=es2022',
      '--metafile=meta.json',
      banner,
      ...splitting,
    );
    for (const input of Object.keys(JSON.parse(readFileSync(join(scratch, 'meta.json'), 'utf8')).inputs))
      if (PACKAGES.test(input)) packages.add(input.match(PACKAGES)![1]);
  }
  mkdirSync(out, { recursive: true });
  cpSync(join(scratch, 'built'), out, { recursive: true });
  const code = readFileSync(join(out, 'generator.js'), 'utf8');
  writeFileSync(
    join(out, 'text.js'),
    `${code.slice(0, code.indexOf('\n'))}\nexport default ${JSON.stringify(code)};\n`,
  );

  writeFileSync(join(scratch, 'cases.ts'), PRINT_CASES);
  esbuild('cases.ts', '--outfile=cases.mjs', '--platform=node', '--packages=external', '--external:*?worker&inline');
  const { version, hashes } = JSON.parse(readFileSync(join(scratch, 'tests/golden/hashes.json'), 'utf8'));
  const golden = { version, hashes, cases: JSON.parse(run('node', 'cases.mjs')) };
  writeFileSync(join(out, 'golden.json'), `${JSON.stringify(golden)}\n`);

  const credits = [...packages].sort().map((name) => {
    const { version, license } = JSON.parse(readFileSync(join(scratch, 'node_modules', name, 'package.json'), 'utf8'));
    return `${name} ${version} (${license})`;
  });
  writeFileSync(
    join(out, 'origin.json'),
    `${JSON.stringify({ generator: version, commit, bundles: credits }, null, 2)}\n`,
  );
}
