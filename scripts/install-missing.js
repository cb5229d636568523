// Lets `npm start` and `npm test` work on a fresh clone, and after a pull that changed the dependencies.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import './check-node.js';

const ROOT = new URL('..', import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, ROOT), 'utf8'));

const { packages } = readJson('package-lock.json');
const { dependencies, devDependencies } = readJson('package.json');

function isInstalled(name) {
  const manifest = `node_modules/${name}/package.json`;
  return (
    existsSync(new URL(manifest, ROOT)) && readJson(manifest).version === packages[`node_modules/${name}`]?.version
  );
}

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.log('Installing dependencies...');
  // Without the flag, NODE_ENV=production would leave out the tools.
  process.exitCode = spawnSync('npm ci --include=dev', { cwd: ROOT, shell: true, stdio: 'inherit' }).status ?? 1;
}
