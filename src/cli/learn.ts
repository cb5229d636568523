import { basename } from 'node:path';
import { InputError, learnStyle } from 'everstreet';
import type { Arguments } from './arguments.js';
import { toPlaces, type Command } from './command.js';
import { inputFile } from './files.js';
import { writeWhole } from './outputs.js';
import { withProgress } from './progress.js';

const flags = {
  bbox: { value: 'W,S,E,N', help: 'learn only this box, in degrees' },
  pedestrian: { help: 'keep pedestrian streets' },
  'driving-side': { value: 'right|left', help: 'the side that traffic keeps to on the map' },
  credit: { value: 'TEXT', help: 'whom the data is owed to, if not OpenStreetMap' },
  output: { value: 'NAME.style.json', short: 'o', help: 'the file to write (default: named after the map)' },
  json: { help: 'print a summary: sourceKm, patches' },
};

/** Those of maps, packings and styles, however many. */
const ENDINGS = /(\.(osm|pbf|mvt|xml|txt|(geo|nd)?json(l|s|seq)?|gz(ip)?|bz(ip)?2|style))+$/i;

/** A file with none of those endings loses one short one. Other dots belong to its name, as in "St. Gallen". */
const stemOf = (path: string): string =>
  basename(path).replace(ENDINGS.test(path) ? ENDINGS : /\.[a-z][a-z\d]{0,3}$/, '') || 'custom';

async function run(args: Arguments<keyof typeof flags>): Promise<void> {
  if (args.operands.length === 0) throw new InputError(`learn needs a map file. ${args.seeHelp}`);
  const output = args.get('output') ?? `${stemOf(args.operands[0])}.style.json`;
  // `-o` before a list of maps would otherwise replace the first of them.
  if (/\.(osm|pbf|mvt|geojson|gz|bz2)$/i.test(output))
    throw new InputError(`-o ${output} is named like a map, but a style is JSON. Use -o ${stemOf(output)}.style.json.`);
  const options = {
    name: stemOf(output),
    bbox: args.has('bbox') ? args.box('bbox') : undefined,
    pedestrian: args.has('pedestrian') || undefined,
    drivingSide: args.choice('driving-side', ['right', 'left']),
    credit: args.get('credit'),
  };
  const maps = await Promise.all(args.operands.map(inputFile));

  let summary: { sourceKm: number; patches: number } | undefined;
  const onSummary = (found: NonNullable<typeof summary>) =>
    (summary = { ...found, sourceKm: toPlaces(found.sourceKm, 3) });
  try {
    await writeWhole(args.operands, async (create) => {
      const { write } = await create(output);
      const style = await withProgress('Reading', (onProgress) =>
        learnStyle(maps, { ...options, onProgress, onSummary }),
      );
      await write(`${JSON.stringify(style)}\n`);
    });
  } finally {
    // A map that proves too small has a summary all the same.
    if (summary && args.has('json')) console.log(JSON.stringify(summary));
  }
  if (summary && !args.has('json'))
    console.log(`Wrote ${output}: ${summary.patches} patches from ${summary.sourceKm.toFixed(1)} km of road.`);
}

export const learn: Command<keyof typeof flags> = {
  usage: 'MAP... [flags]',
  purpose: 'Learns a style from OpenStreetMap PBF, XML or JSON, GeoJSON or vector tiles.',
  flags,
  run,
};
