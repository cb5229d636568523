import { existsSync, readFileSync } from 'node:fs';
import { learnStyle } from '../src/index.js';

/** 4 x 4 km of Paris, from the maps that the survey uses. */
const MAP = process.env.MAP ?? '../shared/maps/cities/paris.osm.pbf';
const ROUNDS = 4;

export async function benchLearning(): Promise<void> {
  if (!existsSync(MAP)) return console.log(`Learning is not timed: there is no ${MAP}. Name a map in MAP.`);
  const bytes = readFileSync(MAP);
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    await learnStyle(bytes);
    times.push(Math.round(performance.now() - start));
  }
  console.log(`learning ${MAP}: ${times[0]} ms the first time, ${Math.min(...times)} ms at best`);
}
