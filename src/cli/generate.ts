import { availableParallelism } from 'node:os';
import { basename, extname } from 'node:path';
import { createWorld, exportArea, InputError, NEWEST_GENERATOR, type ExportOptions, type Recipe } from 'everstreet';
import type { Arguments } from './arguments.js';
import { note, toPlaces, type Command } from './command.js';
import { readRecipe, resolveStyle } from './documents.js';
import { landFieldsFrom, landFlags, reportMoves } from './land-flags.js';
import { writeWhole } from './outputs.js';
import { withProgress } from './progress.js';
import { tilesetBeside, writeTileset } from './tileset.js';

const DEFAULT_SEED = '1';
/** A row of an export has at most about this many chunks to share out, and each thread holds its own cells. */
const MOST_DEFAULT_WORKERS = 48;
const FORMATS = new Map<string, ExportOptions['format']>([
  ['.geojson', 'geojson'],
  ['.json', 'geojson'],
  ['.svg', 'svg'],
  ['.png', 'png'],
  ['.osm', 'osm'],
  ['.tmj', 'tmj'],
  ['.glb', 'glb'],
]);
const ENDINGS = '.geojson, .svg, .png, .osm, .tmj or .glb';

const flags = {
  area: { value: 'X0,Y0,X1,Y1', help: 'the area, in world metres: x east, y south' },
  output: { value: 'FILE', short: 'o', help: `the file to write: ${ENDINGS}` },
  recipe: { value: 'FILE', help: 'a recipe in JSON; other flags replace its fields' },
  seed: { value: 'S', help: `any text (default: ${DEFAULT_SEED})` },
  generator: { value: 'N', help: `the generator that makes the world (default: the recipe's, or ${NEWEST_GENERATOR})` },
  preset: { value: 'NAME', help: 'the kind of world: metropolis (the default) or region' },
  flat: { help: 'level, dry land with no highways' },
  style: { value: 'NAME|FILE', repeats: true, help: 'a bundled style, a style file or a map; repeat to mix' },
  pedestrian: { help: 'keep the pedestrian streets of a map given as --style' },
  method: { value: 'NAME', repeats: true, help: 'growth (the default), tiles or tensor; repeat to mix' },
  'driving-side': { value: 'right|left', help: 'the side that traffic keeps to in the world' },
  ...landFlags,
  layers: { value: 'LIST', help: 'from roads,buildings,land,settlements,blocks,lots,props' },
  metres: { help: 'write GeoJSON in world metres, not degrees' },
  pixels: { value: 'N', help: 'the longer side of a .png (default: 2048)' },
  'tile-size': { value: 'METRES', help: 'the side of a tile of a .tmj (default: 4)' },
  workers: { value: 'N', help: 'the most threads to generate in (default: one for each core)' },
  json: { help: 'print a summary: chunkSize, roadKm, exampleShare, generateMs' },
};

type Args = Arguments<keyof typeof flags>;

async function recipeFrom(args: Args): Promise<Recipe> {
  const drivingSide = args.choice('driving-side', ['right', 'left']);
  const saved = args.has('recipe') ? await readRecipe(args.required('recipe')) : {};
  const styles = [];
  for (const word of args.all('style')) styles.push(await resolveStyle(word, args.has('pedestrian') || undefined));
  const typed = Object.entries({
    ...(await landFieldsFrom(args, saved)),
    seed: args.get('seed'),
    generator: args.number('generator'),
    preset: args.get('preset'),
    method: args.all('method').length > 1 ? args.all('method') : args.all('method')[0],
    flat: args.has('flat') || undefined,
    drivingSide,
    styles: styles.length > 0 ? styles : undefined,
  });
  return { seed: DEFAULT_SEED, ...saved, ...Object.fromEntries(typed.filter(([, value]) => value !== undefined)) };
}

function exportOptionsFrom(args: Args): ExportOptions {
  const area = args.box('area');
  const output = args.required('output');
  const format = FORMATS.get(extname(output).toLowerCase());
  if (!format) throw new InputError(`The ending of -o ${output} names no format. End it in ${ENDINGS}.`);
  const layers = args.get('layers')?.split(/\s*,\s*/) as ExportOptions['layers'];
  const [pixels, tileSize] = [args.number('pixels'), args.number('tile-size')];
  const workers = args.number('workers') ?? Math.min(availableParallelism(), MOST_DEFAULT_WORKERS);
  return { area, format, layers, metres: args.has('metres'), pixels, tileSize, workers };
}

async function run(args: Args): Promise<void> {
  const options = exportOptionsFrom(args);
  if (args.operands.length > 0) throw new InputError(`generate did not expect "${args.operands[0]}". ${args.seeHelp}`);
  const output = args.required('output');
  const summary = { chunkSize: 0, roadKm: 0, exampleShare: 0, generateMs: 0 };
  const onSummary: ExportOptions['onSummary'] = ({ roadKm, exampleShare, generateMs }) =>
    Object.assign(summary, { roadKm: toPlaces(roadKm, 3), exampleShare: toPlaces(exampleShare, 4), generateMs });

  const inputs = (['recipe', 'style', 'height-map', 'settlements'] as const).flatMap((name) => args.all(name));
  const written = [output];
  await writeWhole(inputs, async (create) => {
    const { write, rewriteStart } = await create(output);
    async function saveTileset(png: Uint8Array): Promise<string> {
      const path = tilesetBeside(output);
      if (await writeTileset(path, png, create)) written.push(path);
      return basename(path);
    }
    const world = await createWorld(await recipeFrom(args));
    reportMoves(world);
    for (const { index, reason } of world.unappliedEdits())
      note(`The recipe's edits[${index}] does not apply: ${reason}.`);
    summary.chunkSize = world.chunkSize;
    await withProgress('Generating', async (onProgress) => {
      for await (const bytes of exportArea(world, { ...options, saveTileset, rewriteStart, onProgress, onSummary }))
        await write(bytes);
    });
  });

  if (options.metres && options.format !== 'geojson')
    note(`--metres is only for GeoJSON. A .${options.format} has no degrees, and is the same without it.`);
  const share = Math.round(100 * summary.exampleShare);
  if (args.has('json')) console.log(JSON.stringify({ ...summary, generateMs: toPlaces(summary.generateMs, 1) }));
  else
    console.log(
      `Wrote ${written.join(' and ')}: ${summary.roadKm.toFixed(1)} km of road, ${share}% of it from patches.`,
    );
}

export const generate: Command<keyof typeof flags> = {
  usage: '--area X0,Y0,X1,Y1 -o FILE [flags]',
  purpose: 'Grows an area of a world and writes it as a map, a picture, a tilemap or a 3D model.',
  flags,
  run,
};
