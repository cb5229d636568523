// npm run bench:browser -- [load] [cache] [drive] [trip] [--preset P]... [--renderer R]... [--seconds 300] [--km 1000]
// Measures the built demo in Chromium.

import { startBuiltDemo } from '../../tests/browser/browser.js';
import { cache } from './cache.js';
import { drive } from './drive.js';
import { load } from './load.js';
import { readArguments } from './settings.js';
import { trip } from './trip.js';

const BENCHMARKS = { load, cache, drive, trip };

const { names, settings } = readArguments();
const unknown = names.find((name) => !(name in BENCHMARKS));
if (unknown) throw new Error(`There is no benchmark "${unknown}". They are ${Object.keys(BENCHMARKS).join(', ')}.`);

const site = await startBuiltDemo();
try {
  for (const [name, run] of Object.entries(BENCHMARKS))
    if (names.length === 0 || names.includes(name))
      for (const preset of settings.presets) await run(site, preset, settings);
} finally {
  await site.close();
}
