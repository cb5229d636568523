import { expect, test } from 'vitest';
import { objectionTo } from '../../scripts/lint/import-order.js';

const ORDER = { src: ['engine', 'world'], 'src/engine': ['core', 'layers'] };

test.each([
  ['src/engine/layers/a.ts', 'src/engine/core/deep/b.js', undefined],
  ['src/engine/a.ts', 'src/engine/layers/b.js', undefined],
  ['src/engine/core/a.ts', 'src/engine/core/b.js', undefined],
  ['src/engine/core/deep/a.ts', 'src/engine/layers/b.js', /may not import layers, which comes after it/],
  ['src/engine/core/a.ts', 'src/engine/b.js', /stands above it/],
  ['src/engine/core/a.ts', 'src/world/b.js', /may not import world/],
  ['src/engine/new/a.ts', 'src/engine/core/b.js', /Give new its place/],
])('the linter judges %s importing %s', (importer, imported, objection) =>
  expect(objectionTo(ORDER, importer.split('/'), imported.split('/'))).toEqual(
    objection && expect.stringMatching(objection),
  ),
);
