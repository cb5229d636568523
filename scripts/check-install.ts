// Installs the package outside the checkout, from a tarball and from a git URL, and uses it as its users would.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'everstreet-install-'));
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
  const everstreet = (line: string) => JSON.parse(run(app, 'npx', '--no', 'everstreet', ...line.split(' '), '--json'));
  assert.ok(everstreet('generate --style downtown --area -1500,-1500,1500,1500 -o town.geojson').roadKm > 0);
  assert.ok(everstreet('learn town.geojson -o town.style.json').patches > 0);
  assert.ok(everstreet('generate --style town.style.json --area -500,-500,500,500 -o town.svg').roadKm > 0);
  for (const workers of [0, 2]) everstreet(`generate --flat --workers ${workers} --area 0,0,8800,10 -o ${workers}.glb`);
  assert.ok(readFileSync(join(app, '0.glb')).equals(readFileSync(join(app, '2.glb'))), 'workers changed the bytes');
}

function checkGame(app: string): void {
  assert.ok(!existsSync(join(app, 'node_modules/phaser')), 'Phaser is optional, yet it was installed');
  symlinkSync(join(ROOT, 'node_modules/phaser'), join(app, 'node_modules/phaser'), 'junction');
  const tool = (name: string) => join(ROOT, 'node_modules/.bin', name);
  const typeFlags = '--noEmit --strict --skipLibCheck --target es2022 --module preserve --pretty'.split(' ');
  run(app, tool('tsc'), ...typeFlags, 'game.ts');
  writeFileSync(join(app, 'index.html'), '<script type="module" src="game.ts"></script>');
  run(app, tool('vite'), 'build', '--logLevel', 'error');
  const assets = join(app, 'dist/assets');
  for (const name of readdirSync(assets))
    assert.ok(
      !readFileSync(join(assets, name), 'utf8').includes('Made with Everstreet'),
      `${name} holds the writers, though the game never exports`,
    );
}

try {
  for (const [route, source] of Object.entries({ tarball, gitUrl })) {
    const app = join(scratch, `app-from-${route}`);
    mkdirSync(app);
    writeFileSync(join(app, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
    cpSync(join(ROOT, 'scripts/consumer'), app, { recursive: true });
    run(app, 'npm', 'install', '--loglevel=error', source());
    checkCommand(app);
    run(app, process.execPath, 'in-node.js');
    checkGame(app);
    console.log(
      `Installed from a ${route === 'gitUrl' ? 'git URL' : route}: the command, the library and the types work.`,
    );
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
