// Rewrites tests/golden/hashes.json from what Node generates, unless that would change a hash under the same version.
import { GENERATOR_VERSION } from '../src/engine/layers/generator.js';
import { inNode } from '../tests/golden/engines.js';
import { hashesOf, objectionTo, readGolden, writeGolden } from '../tests/golden/record.js';

const golden = { version: GENERATOR_VERSION, hashes: hashesOf(await inNode()) };
const objection = objectionTo(golden, readGolden());
if (objection) {
  console.error(objection);
  process.exit(1);
}
writeGolden(golden);
console.log(`Stored ${Object.keys(golden.hashes).length} hashes for version ${golden.version}.`);
