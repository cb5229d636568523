// Learns the bundled styles again: all of them, or those named. Run it with `npm run styles [-- NAME...]`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { learnFromMap } from '../src/engine/learn/learn.js';
import { BUNDLED_STYLES } from '../src/engine/core/style/bundled.js';
import { CREDIT, readStyleSource, STYLE_SOURCES } from './style-sources.js';

const FOLDER = new URL('../src/engine/core/style/bundled/', import.meta.url);

const named = process.argv.slice(2);
mkdirSync(FOLDER, { recursive: true });
for (const name of named.length > 0 ? named : BUNDLED_STYLES) {
  const map = await readStyleSource(name);
  const { city, pedestrian, setting = 'flat' } = STYLE_SOURCES[name];
  const { style, patches, shortfall } = learnFromMap(map, {
    name,
    credit: CREDIT,
    pedestrian,
    setting,
    drivingSide: 'right',
  });
  if (shortfall) throw new Error(`${name}: ${shortfall}`);
  const json = JSON.stringify(style);
  writeFileSync(new URL(`${name}.json`, FOLDER), json);
  const kilobytes = Math.round(gzipSync(json).length / 1000);
  console.log(`${name}: ${Math.round(map.sourceKm)} km of ${city.name}, ${patches} patches, ${kilobytes} kB gzipped`);
}
