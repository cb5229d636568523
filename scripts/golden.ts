// Rewrites tests/golden/hashes.json from what Node generates, unless that would change a hash under the same versions.
import { inNode } from '../tests/golden/engines.js';
import { goldenOf, objectionTo, readGolden, writeGolden } from '../tests/golden/record.js';

const golden = goldenOf(await inNode());
const objection = objectionTo(golden, readGolden());
if (objection) {
  console.error(objection);
  process.exit(1);
}
writeGolden(golden);
console.log(`Stored ${Object.keys(golden.hashes).length} hashes for version ${golden.version}.`);
