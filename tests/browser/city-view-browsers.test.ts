import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeWith } from '../programs.js';
import { serveBuiltPages } from './browser.js';
import { expectCity } from './city-colours.js';
import { BROWSERS, PATIENCE, runScenario } from './visitors.js';

const PAGE = 'tests/browser/pages/city-view.html';

let site;
beforeAll(async () => void (site = await serveBuiltPages(PAGE)));
afterAll(() => site?.close());

// Chromium has all of city-view.test.ts. Firefox has no WebGL without a display.
const RENDERERS = { Firefox: 'canvas', WebKit: 'webgl' };

for (const [name, program, visitor] of BROWSERS.filter(([name]) => name in RENDERERS))
  describeWith(program, `CityView in ${name}`, () => {
    it(`draws its worker's tiles under the ${RENDERERS[name]} renderer`, { timeout: PATIENCE }, async () => {
      const seen = await runScenario(visitor, `${site.url}${PAGE}?renderer=${RENDERERS[name]}`, 'draw');
      expectCity(seen);
      expect(seen).toMatchObject({ inWorker: true, sources: ['worker'] });
    });
  });
