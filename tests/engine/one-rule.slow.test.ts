import { describe, test } from 'vitest';
import { everyMark, STYLES } from '../design/support.js';
import { fuzzing } from '../fuzz.js';
import { expectOneRule } from './one-rule.js';

/** 10,000 km, in chunks. */
const FAR = 19_531;
/** Round the first, coordinates have either sign. */
const PLACES = [
  [0, 0],
  [-FAR, -FAR],
];

const RECIPES = {
  'a flat metropolis': { flat: true },
  metropolis: {},
  region: { preset: 'region' },
  'a novel, partly procedural world': {
    flat: true,
    styles: ['hillside', 'downtown'],
    novelty: 0.7,
    procedural: 0.4,
    blendWidth: 3000,
  },
  'tiles with real buildings': { method: 'tiles', flat: true, styles: ['superblocks'] },
  'a tensor field': { method: 'tensor', flat: true, tensor: { jitter: 4, smoothing: 1 } },
  'a region of all three methods': { preset: 'region', method: ['growth', 'tiles', 'tensor'] },
  'a designed world': (x, y) => ({ flat: true, styles: STYLES, districtStyles: [0], ...everyMark(x, y) }),
};

describe.each(Object.entries(RECIPES))('in %s', (name, fields) => {
  test.each(PLACES)(
    'chunks near %d, %d are the same in any order, alone, and after their cells were forgotten, and what leaves one goes on in its neighbour',
    async (x, y) => {
      const recipe = { seed: 'one rule', ...(typeof fields === 'function' ? fields(x * 512, y * 512) : fields) };
      // Each of the sixteen cases tries orders of its own.
      await expectOneRule(recipe, [x, y], fuzzing(5, Object.keys(RECIPES).indexOf(name) - x));
    },
  );
});
