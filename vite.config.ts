import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { bundleLayers } from './tests/bundle-layers.js';

const source = (path: string) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  base: './',
  plugins: [bundleLayers()],
  resolve: {
    alias: [
      { find: /^everstreet$/, replacement: source('src/index.ts') },
      { find: /^everstreet\/phaser$/, replacement: source('src/game/phaser/index.ts') },
    ],
  },
  // As modules, workers can split their code, and so leave the bundled styles out until one is asked for.
  worker: { format: 'es' },
  build: { outDir: 'dist-demo' },
  test: {
    include: ['tests/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: Math.max(2, availableParallelism() - 1),
  },
});
