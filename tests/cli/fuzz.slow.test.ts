import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, it, vi } from 'vitest';
import { Arguments } from '../../src/cli/arguments.js';
import { generate } from '../../src/cli/generate.js';
import { learn } from '../../src/cli/learn.js';
import { fuzzing, unlessRefused } from '../fuzz.js';
import { ascii, CSV } from '../land/terrain-files.js';
import { town } from '../maps/town.js';
import { toPbf } from '../maps/writers.js';

// An export has checked all its options by its first bytes, and the area may be 1,000 km across.
vi.mock(import('../../src/world/export/export-area.js'), async (original) => {
  const { exportArea } = await original();
  return {
    async *exportArea(...request) {
      for await (const bytes of exportArea(...request)) return yield bytes;
    },
  };
});

const FILES = { 'town.pbf': toPbf(town({ blocks: 9 })), 'isle.asc': ascii(), 'towns.csv': CSV, 'r.json': '{"seed":2}' };
const VALUES = [
  ...Object.keys(FILES),
  ...'a.svg a.png a.osm a.tmj a.glb a.style.json absent/a.svg . - -- = region tensor left seaside roads,,land degrees'.split(
    ' ',
  ),
  ...'0 -1 1.5 64 1e9 1e999 NaN 1..2 1,2 0,0,9,9 9,9,0,0 0,0,1e6,1e6 -1e9,-1e9,-999999999,-999999999 0,0,1e-300,1e-300 10,45,11,46'.split(
    ' ',
  ),
];

const [home, folder] = [process.cwd(), mkdtempSync(join(tmpdir(), 'everstreet-fuzz-'))];
afterAll(() => {
  process.chdir(home);
  rmSync(folder, { recursive: true });
});

it.each([
  ['generate', generate, [['--area', '0,0,99,99'], ['-o', 'a.svg'], ['--style', 'seaside']]], // prettier-ignore
  ['learn', learn, [['town.pbf'], ['-o', 'a.style.json']]], // prettier-ignore
])('%s runs or refuses any words, and leaves no partial file', async (name, command, usual) => {
  for (const stream of ['log', 'error'] as const) vi.spyOn(console, stream).mockImplementation(() => {});
  process.chdir(folder);
  // With no slash, a word cannot name a file outside the folder.
  const value = fc.oneof(
    { arbitrary: fc.constantFrom(...VALUES), weight: 4 },
    { arbitrary: fc.string({ unit: 'binary-ascii' }).filter((word) => !/[/\\\0]/.test(word)), weight: 1 },
  );
  const flag = fc.constantFrom(...Object.keys(command.flags).map((flag) => `--${flag}`));
  const phrase = fc.oneof(
    fc.tuple(flag, value),
    fc.tuple(flag, value).map((pair) => [pair.join('=')]),
    fc.tuple(fc.oneof(flag, value)),
  );
  const outcomes = { ran: 0, refused: 0 };
  const property = fc.asyncProperty(fc.array(phrase, { minLength: 1, maxLength: 2 }), async (phrases) => {
    for (const [file, data] of Object.entries(FILES)) writeFileSync(file, data);
    const isTyped = ([word]) => phrases.some(([first]) => first.startsWith(word === '-o' ? '--output' : word));
    const words = [...usual.filter((phrase) => !isTyped(phrase)), ...phrases].flat();
    const ran = await unlessRefused(() => command.run(new Arguments(name, command.flags, words)).then(() => true));
    outcomes[ran ? 'ran' : 'refused']++;
    expect(readdirSync('.').filter((file) => file.endsWith('.part'))).toEqual([]);
  });
  await fc.assert(property, fuzzing(200));
  expect(Math.min(outcomes.ran, outcomes.refused)).toBeGreaterThan(5);
});
