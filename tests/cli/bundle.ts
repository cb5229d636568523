import { copyFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import manifest from '../../package.json';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Lays the command and its worker out in a folder as the package has them, and returns the command's path. */
export async function bundleCommand(folder: string): Promise<string> {
  await build({
    absWorkingDir: ROOT,
    entryPoints: {
      cli: 'src/cli/main.ts',
      worker: 'src/world/worker.ts',
      'export/worker': 'src/world/export/worker.ts',
    },
    outdir: join(folder, 'dist'),
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    external: ['*?worker&inline'],
  });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  copyFileSync(join(ROOT, 'package.json'), join(folder, 'package.json'));
  return join(folder, manifest.bin.everstreet);
}
