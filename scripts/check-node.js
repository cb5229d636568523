// npm only warns of a Node that `engines` rules out, and Vite then fails with no word of the cause.
import { readFileSync } from 'node:fs';

const { engines } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
const [major, minor] = process.versions.node.split('.').map(Number);

/** A range is `^x.y.0` or `>=x.y.0`. */
function isWithin(range) {
  const [leastMajor, leastMinor] = range.match(/\d+/g).map(Number);
  return major === leastMajor ? minor >= leastMinor : major > leastMajor && range.includes('>=');
}

if (!engines.node.split('||').some(isWithin)) {
  console.error(`Everstreet needs Node ${engines.node.replace('||', 'or')}, not ${process.versions.node}.`);
  process.exit(1);
}
