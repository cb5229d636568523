// Whatever is in these snapshots is supported for good. After adding to it, run: npx vitest run tests/surface --update
import { expect, it } from 'vitest';
import manifest from '../../package.json';
import { describeSurface } from './describe-surface.js';

it("keeps the library's names, members and types", async () => {
  const modules = Object.entries(manifest.exports).flatMap(([path, target]) =>
    typeof target === 'string'
      ? []
      : [[manifest.name + path.slice(1), target.types.replace(/^\.\/dist\/types(.*)\.d\.ts$/, 'src$1.ts')]],
  );
  await expect(describeSurface(Object.fromEntries(modules))).toMatchFileSnapshot('library.txt');
});
