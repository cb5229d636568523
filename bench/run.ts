// npm run bench [-- NAME...]. It is bundled first, so that it times the code as a game would run it.
import { cpus } from 'node:os';
import { benchGenerators, timeFirstChunk } from './generators.js';
import { benchHighways } from './highways.js';
import { benchLearning } from './learning.js';
import { benchGrowth, benchMethods, benchScale } from './streets.js';

const BENCHES: Record<string, () => unknown> = {
  growth: benchGrowth,
  scale: benchScale,
  methods: benchMethods,
  generators: benchGenerators,
  highways: benchHighways,
  learn: benchLearning,
};

if (process.argv[2] === '--first-chunk') {
  await timeFirstChunk(process.argv.slice(3));
  process.exit();
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHES);
const unknown = names.find((name) => !Object.hasOwn(BENCHES, name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(BENCHES).join(', ')}.`);
console.log(`Node ${process.versions.node}, one thread of ${cpus()[0].model}`);
for (const name of names) await BENCHES[name]();
