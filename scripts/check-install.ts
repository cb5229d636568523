// Installs the package outside the checkout, from a tarball and from a git URL, and uses it as its users would.
// With --sizes, it only weighs what a game's bundler ships.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { BUNDLED_STYLES } from '../src/engine/core/style/bundled.js';
import { CHROMIUM } from '../tests/browser/browser.js';
import { absenceOf } from '../tests/programs.js';
import { checkInBrowser } from './install/in-browser.js';
import { checkLayerExample } from './install/layer.js';
import { checkSizes } from './install/sizes.js';
import { checkTypes } from './install/types.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
/** Installed for this check alone, so that a checkout need not carry it. */
const WEBPACK = 'webpack@5.114.1';
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'everstreet-install-')));
// npm tells its scripts where the checkout is, and the installs below must not know.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_local_prefix$/i.test(name)),
);

function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

function tarball(): string {
  run(ROOT, 'npm', 'pack', '--loglevel=error', '--pack-destination', scratch);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz'))!,
  );
}

/** A repository of the working tree as it stands, committed or not. */
function gitUrl(): string {
  const repository = join(scratch, 'repository');
  for (const path of run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0'))
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(repository, path));
  run(repository, 'git', 'init', '--quiet');
  run(repository, 'git', 'add', '--all');
  run(repository, 'git', '-c', 'user.name=check', '-c', 'user.email=check@example.com', 'commit', '-qm', 'Snapshot');
  return `git+${pathToFileURL(repository)}`;
}

function checkCommand(app: string): void {
  const command = join(app, 'node_modules/.bin/everstreet');
  const everstreet = (line: string) => JSON.parse(run(app, command, ...line.split(' '), '--json'));
  const flatRoads = 'generate --flat --layers roads';
  assert.ok(everstreet(`${flatRoads} --style seaside --area -1000,-1000,1000,1000 -o town.geojson`).roadKm > 0);
  assert.ok(everstreet('learn town.geojson -o town.style.json').patches > 0);
  assert.ok(everstreet('generate --flat --style town.style.json --area 0,0,500,500 -o town.svg').roadKm > 0);
  // 18 chunks, which is enough work for two.
  for (const workers of [0, 2])
    everstreet(`${flatRoads} --style seaside --workers ${workers} --area -1030,-20,1030,520 -o ${workers}.glb`);
  assert.ok(readFileSync(join(app, '0.glb')).equals(readFileSync(join(app, '2.glb'))), 'workers changed the bytes');
}

function install(name: string, source: string): string {
  const app = join(scratch, name);
  mkdirSync(app);
  writeFileSync(join(app, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  cpSync(join(ROOT, 'scripts/consumer'), app, { recursive: true });
  run(app, 'npm', 'install', '--loglevel=error', '--prefer-offline', '--no-audit', source);
  assert.ok(!existsSync(join(app, 'node_modules/phaser')), 'Phaser is optional, yet it was installed');
  return app;
}

/** The hash of each file that an app has of the package. */
function installedFiles(app: string): Record<string, string> {
  const folder = join(app, 'node_modules/everstreet');
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const hashOf = (path: string) =>
    createHash('sha256')
      .update(readFileSync(join(folder, path)))
      .digest('hex');
  return Object.fromEntries(
    paths.filter((path) => statSync(join(folder, path)).isFile()).map((path) => [path, hashOf(path)]),
  );
}

async function checkUse(app: string): Promise<void> {
  checkCommand(app);
  run(app, process.execPath, 'in-node.js');
  checkTypes(app, 'nodenext', 'types.ts');
  symlinkSync(join(ROOT, 'node_modules/phaser'), join(app, 'node_modules/phaser'), 'junction');
  checkTypes(app, 'preserve', 'game.ts');
  assert.ok(CHROMIUM.path, `The game cannot be played: ${absenceOf(CHROMIUM)}`);
  await checkInBrowser(app, BUNDLED_STYLES);
  console.log('From a tarball, the command, the library, its types and its workers work, in Node and under Vite.');
}

async function checkLayerUse(app: string): Promise<void> {
  // Apart from the app, where its packages could hide one that the library fails to declare.
  const tools = join(scratch, 'tools');
  mkdirSync(tools);
  run(tools, 'npm', 'install', '--prefix', '.', '--loglevel=error', '--prefer-offline', '--no-audit', WEBPACK);
  await checkLayerExample(app, tools);
  console.log("A game's own layer and a frozen generator work in workers, in Node and under Vite and webpack.");
}

function checkGitInstall(app: string): void {
  const fromGit = install('app-from-git', gitUrl());
  assert.deepEqual(installedFiles(fromGit), installedFiles(app));
  assert.match(run(fromGit, 'npx', '--no', 'everstreet', 'help'), /everstreet generate/);
  console.log('A git URL installs the same files.');
}

try {
  const app = install('app', tarball());
  await checkSizes(app, BUNDLED_STYLES);
  if (!process.argv.includes('--sizes')) {
    await checkUse(app);
    await checkLayerUse(app);
    checkGitInstall(app);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
