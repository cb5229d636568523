// Compiles an app against the published declarations, under the strictest flags in common use.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const TSC = fileURLToPath(new URL('../../node_modules/typescript/bin/tsc', import.meta.url));
const STRICTEST = [
  'strict',
  'exactOptionalPropertyTypes',
  'noUncheckedIndexedAccess',
  'noPropertyAccessFromIndexSignature',
  'noImplicitOverride',
  'noImplicitReturns',
  'noUnusedLocals',
  'noUnusedParameters',
  'isolatedModules',
  'verbatimModuleSyntax',
  'erasableSyntaxOnly',
];
/** Phaser's own declarations do not pass, and `skipLibCheck` would pass over ours too. */
const IN_PHASER = /^\S*node_modules\/phaser\/types\//;

export function checkTypes(app: string, module: 'nodenext' | 'preserve', ...files: string[]): void {
  const flags = [...STRICTEST, 'noEmit', 'skipDefaultLibCheck'].map((flag) => `--${flag}`);
  const line = [TSC, ...flags, '--pretty', 'false', '--target', 'es2022', '--module', module, ...files];
  const { status, stdout, stderr } = spawnSync(process.execPath, line, { cwd: app, encoding: 'utf8' });
  // The further lines of an error are indented.
  const errors = stdout.split(/\n(?=\S)/).filter((error) => error.trim());
  assert.ok(status === 0 || errors.length > 0, `tsc failed: ${stderr}`);
  const ours = errors.filter((error) => !IN_PHASER.test(error));
  assert.ok(ours.length === 0, `${files.join(', ')} did not compile:\n${ours.join('\n')}`);
}
