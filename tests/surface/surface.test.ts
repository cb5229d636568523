// Whatever is in these snapshots is supported for good. After adding to it, run: npx vitest run tests/surface --update
import { expect, it } from 'vitest';
import { generate } from '../../src/cli/generate.js';
import { learn } from '../../src/cli/learn.js';

it("keeps the command's flags", async () => {
  const lines = Object.entries({ learn, generate }).flatMap(([command, { usage, flags }]) => [
    `everstreet ${command} ${usage}`,
    ...Object.entries(flags).map(
      ([name, { short, value, repeats }]) =>
        `  ${[short && `-${short},`, `--${name}`, value, repeats && '...'].filter(Boolean).join(' ')}`,
    ),
  ]);
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('command.txt');
});
