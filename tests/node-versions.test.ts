import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';

/** Runs what comes before `npm start` and `npm test`, as if under another Node. */
function prestart(version) {
  const pretend = `data:text/javascript,Object.defineProperty(process.versions, 'node', { value: '${version}' })`;
  return spawnSync(process.execPath, ['--import', pretend, 'scripts/check-node.js'], { encoding: 'utf8' });
}

it.each(['20.18.3', '21.7.3', '22.11.0'])('refuses Node %s, in which Vite or the workers do not run', (version) =>
  expect(prestart(version)).toMatchObject({ status: 1, stderr: expect.stringContaining(`not ${version}`) }),
);

it.each(['20.19.0', '22.12.0', '24.0.0'])('takes Node %s', (version) =>
  expect(prestart(version)).toMatchObject({ status: 0, stderr: '' }),
);
