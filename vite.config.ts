import { existsSync, readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vitest/config';
import { bundleLayers } from './tests/bundle-layers.js';

const source = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** Builds the demo and each example, unless the caller names a page. Vite would merge the two lists. */
const sitePages: Plugin = {
  name: 'site-pages',
  apply: 'build',
  config({ build }) {
    if (build?.ssr || build?.rolldownOptions?.input) return undefined;
    const examples = readdirSync(source('examples')).map((name) => source(`examples/${name}/index.html`));
    return { build: { rolldownOptions: { input: [source('index.html'), ...examples.filter(existsSync)] } } };
  },
};

/** Vite would turn each module's `const` into `var`, which engines do not fold: chunks then take a twelfth longer. */
export const KEEP_CONST = { topLevelVar: false };

/** What `npm run test:slow` runs. `npm test` runs the rest. */
const SLOW = ['tests/browser/**/*.test.ts', 'tests/**/*.slow.test.ts'];
/** Quick tests that change globals. */
const OWN_PROCESS = ['tests/world/*.test.ts', 'tests/{design/store,cli/terminal,cli/outputs}.test.ts'];

export default defineConfig({
  base: './',
  plugins: [sitePages, bundleLayers()],
  resolve: {
    alias: [
      { find: /^everstreet$/, replacement: source('src/index.ts') },
      { find: /^everstreet\/worker$/, replacement: source('src/world/worker.ts') },
      { find: /^everstreet\/testing$/, replacement: source('src/world/check-layer.ts') },
      { find: /^everstreet\/phaser$/, replacement: source('src/game/phaser/index.ts') },
    ],
  },
  // As modules, workers can split their code, and so leave the bundled styles out until one is asked for.
  worker: { format: 'es', rolldownOptions: { output: KEEP_CONST } },
  build: { outDir: 'dist-demo', rolldownOptions: { output: KEEP_CONST } },
  test: {
    projects: [
      { extends: true, test: { name: 'apart', include: OWN_PROCESS, exclude: SLOW } },
      // Files that share a process share its compiled generator, which takes seconds to warm up.
      {
        extends: true,
        test: { name: 'together', include: ['tests/**/*.test.ts'], exclude: [...OWN_PROCESS, ...SLOW], isolate: false },
      },
      { extends: true, test: { name: 'slow', include: SLOW } },
    ],
    setupFiles: ['tests/equal-arrays.ts'],
    // These only catch a hang, so they leave room for a busy machine.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000 } },
    // The generator makes much short-lived garbage, which a larger nursery collects less often.
    execArgv: ['--max-semi-space-size=64'],
    // Projects would inherit this, and then ignore the flag.
    ...(!process.argv.some((word) => word.startsWith('--maxWorkers')) && {
      maxWorkers: Math.max(2, availableParallelism() - 1),
    }),
  },
});
