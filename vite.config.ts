import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path: string) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  base: './',
  resolve: {
    alias: [
      { find: /^everstreet$/, replacement: source('src/index.ts') },
      { find: /^everstreet\/phaser$/, replacement: source('src/game/phaser/index.ts') },
    ],
  },
  build: { outDir: 'dist-demo' },
  test: { include: ['tests/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});
