import { expect, it } from 'vitest';
import { CHROMIUM } from '../browser/browser.js';
import { describeWith } from '../programs.js';
import { FIREFOX, inChromium, inFirefox, inJavaScriptCore, JSC, PATIENCE } from './engines.js';
import { hashesOf, readGolden } from './record.js';

for (const [program, generate] of [
  [CHROMIUM, inChromium],
  [FIREFOX, inFirefox],
  [JSC, inJavaScriptCore],
] as const)
  describeWith(program, program.name, () => {
    it('gives the bytes of Node, whose hashes are stored', { timeout: 2 * PATIENCE }, async () => {
      expect(hashesOf(await generate())).toEqual(readGolden().hashes);
    });
  });
