// Grows 6 x 6 km from real cities and from the bundled styles, and measures each with an independent survey tool.
// npm run survey -- [--quick] [--seeds 1,2] [--generator N] [--pictures FOLDER] [--data FOLDER] [NAME...]
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';

import { createLand } from '../src/engine/layers/land/create-land.js';
import { createWorld, exportArea, learnStyle, type Chunk, type World } from '../src/index.js';
import { fabricOf, frontageShare, shapesInWater } from './fabric-faults.js';
import { trappedJunctions } from './faults.js';
import { roadsOf, shareOf } from './network.js';
import { drawRoads } from './picture.js';
import { seamCover } from './seam-cover.js';
import { caseOf, missesOf, NAMES, QUICK, type Figures } from './survey-cases.js';
import { linesOfRoads, linesOfStyle, tellsOf } from './tells.js';

const AREA = [-3072, -3072, 3072, 3072] as const;
/** A route between two junctions may leave the area, so traps are sought in roads that go this much further. */
const SURROUNDINGS = [-4608, -4608, 4608, 4608] as const;

const text = { type: 'string' } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    quick: { type: 'boolean' },
    seeds: text,
    generator: text,
    pictures: text,
    data: { ...text, default: '../shared' },
  },
});
const tool = await import(pathToFileURL(resolve(values.data, 'tools/survey.mjs')).href);
const mainRoads = await import(pathToFileURL(resolve(values.data, 'tools/main-roads.mjs')).href);
const names = positionals.length ? positionals : values.quick ? QUICK : NAMES;
const seeds = values.seeds?.split(',') ?? (values.quick ? ['1'] : ['1', '2']);
const generator = values.generator ? Number(values.generator) : undefined;
const scratch = mkdtempSync(join(tmpdir(), 'everstreet-survey-'));

const COLUMNS: Record<string, string> = {
  patchPercent: 'patch%',
  traps: 'traps',
  crossings: 'cross',
  adriftPercent: 'adrift',
  connectedPercent: 'joined',
  borderOddness: 'border',
  buildingsOnRoads: 'onroad',
  buildingsOverlapping: 'clash',
  wet: 'wet',
  frontagePercent: 'lots%',
  seamPercent: 'seams',
  nearMissesPer100km: 'misses',
  sharpCornersPer100km: 'sharp',
  kinksPer100km: 'kinks',
  echoPercent: 'echo',
  tilingPercent: 'tiling',
  builtPercent: 'built',
  kmPerBuiltKm2: 'km/km²',
  majorPercent: 'major',
  linkMetres: 'link',
  strokeMetres: 'stroke',
  deadEndPercent: 'dead',
  fourWayPercent: '4-way',
  gridPercent: 'grid',
  degreesPerKm: 'turns',
  cornersPer100km: 'corner',
  endsPer100km: 'ends',
  longPercent: 'long',
  bearings: 'shifts',
  motifs: 'motifs',
  knots: 'knots',
  lines: 'lines',
  trees: 'trees',
};

const printRow = (label: string, cells: string[]) =>
  console.log(label.padEnd(20) + cells.map((cell) => cell.padStart(7)).join(''));
const printFigures = (label: string, figures: Figures, missed: string[] = []) =>
  printRow(
    label,
    Object.keys(COLUMNS).map(
      (key) => (missed.includes(key) ? '!' : '') + (key in figures ? +figures[key].toFixed(1) : ''),
    ),
  );

async function measure(world: World, exampleMap: unknown): Promise<Figures> {
  const file = join(scratch, 'world.geojson');
  const chunks = new Map<string, Chunk>();
  const chunk = (x: number, y: number) =>
    chunks.get(`${x} ${y}`) ?? chunks.set(`${x} ${y}`, world.chunk(x, y)).get(`${x} ${y}`)!;
  const layers = ['roads', 'buildings'] as const;
  await writeFile(file, exportArea({ ...world, chunk }, { area: AREA, format: 'geojson', metres: true, layers }));
  const [fabric, land] = [fabricOf({ ...world, chunk }, AREA), createLand(world.recipe)];
  const map = tool.readMap(file);
  return {
    ...mainRoads.mainRoads(map),
    ...tellsOf(linesOfRoads(fabric.roads), AREA),
    ...tool.survey(map, { periods: [world.chunkSize], exampleMap }),
    patchPercent: 100 * shareOf(fabric.roads, (road) => road.origin === 'patch'),
    wet: shapesInWater(
      fabric.buildings.map(({ footprint }) => footprint),
      land,
    ).length,
    frontagePercent: 100 * frontageShare(fabric, land, AREA),
    ...(world.recipe.method === 'tiles' && { seamPercent: 100 * seamCover(world, fabric.buildings, AREA) }),
    traps: trappedJunctions(roadsOf(world, SURROUNDINGS), AREA).length,
  };
}

let misses = 0;
printRow('', Object.values(COLUMNS));
for (const name of names) {
  const trial = caseOf(name);
  const map = trial.city && join(values.data, 'maps/cities', trial.city);
  const style = map ? await learnStyle(readFileSync(`${map}.osm.pbf`)) : undefined;
  const exampleMap = map ? tool.readMap(`${map}.geojson`) : undefined;
  const example = style && {
    ...tool.survey(exampleMap),
    ...mainRoads.mainRoads(exampleMap),
    ...tellsOf(linesOfStyle(style), [0, 0, style.width, style.height]),
  };
  if (example) printFigures(`${name} real`, example);
  for (const seed of seeds) {
    const world = await createWorld({ seed, generator, ...trial.recipe, ...(style && { styles: [style] }) });
    const figures = await measure(world, exampleMap);
    const missed = missesOf(trial, figures, example, (figures, example) => [
      ...tool.misses(figures, example),
      ...(example ? mainRoads.misses(figures, example) : []),
    ]);
    misses += missed.length;
    printFigures(`${name} ${seed}`, figures, missed);
    if (!values.pictures) continue;
    mkdirSync(values.pictures, { recursive: true });
    writeFileSync(join(values.pictures, `${name}-${seed}.svg`), drawRoads(roadsOf(world, AREA), AREA, 1400));
  }
}
rmSync(scratch, { recursive: true });
console.log(misses ? `${misses} figures, marked with !, miss their targets.` : 'All targets are met.');
process.exitCode = misses ? 1 : 0;
