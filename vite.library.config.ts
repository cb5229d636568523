// Builds the package into dist/. The demo has vite.config.ts.
import { chmodSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };
import demo, { KEEP_CONST } from './vite.config.ts';

const packages = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
const isExternal = (id: string) => isBuiltin(id) || packages.some((name) => id === name || id.startsWith(`${name}/`));

export default defineConfig({
  resolve: demo.resolve,
  publicDir: false,
  plugins: [{ name: 'executable-command', writeBundle: () => chmodSync(manifest.bin.everstreet, 0o755) }],
  // An inlined worker is a string, which the app's bundler cannot minify.
  worker: { rolldownOptions: { output: { ...KEEP_CONST, minify: true } } },
  build: {
    target: 'es2023',
    // The app that installs the library minifies it, and until then its stack traces stay readable.
    minify: false,
    reportCompressedSize: false,
    lib: {
      formats: ['es'],
      entry: {
        index: 'src/index.ts',
        phaser: 'src/game/phaser/index.ts',
        worker: 'src/world/worker.ts',
        'frozen-worker': 'src/world/frozen-worker.ts',
        testing: 'src/world/check-layer.ts',
        'export/worker': 'src/world/export/worker.ts',
        cli: 'src/cli/main.ts',
      },
    },
    rolldownOptions: {
      checks: { bundlerTimings: false },
      external: isExternal,

      // A file for each module, so that an app's bundler can leave out those that it does not use.
      output: { ...KEEP_CONST, preserveModules: true, preserveModulesRoot: 'src' },
    },
  },
});
