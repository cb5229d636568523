// Joins the 49 largest communes of Corsica over its real ground, checks the roads, and draws them.
// npx tsx scripts/corsica.ts FOLDER [PICTURE.svg]. FOLDER holds corsica-terrarium.png and corsica-settlements.csv.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createLand } from '../src/engine/layers/land/create-land.js';
import { ROAD_KINDS } from '../src/engine/core/basics/road.js';
import { readHeightMap, readSettlements } from '../src/index.js';
import { faultsOf, groupsOf, metresOf } from '../tests/highways/audit.js';
import { createLayers, squareAround } from '../tests/highways/support.js';
import { drawRoads } from './picture.js';

const BOUNDS = [8.5406, 41.36496, 9.56049, 43.01107] as const;
const ISLAND = squareAround(0, 0, 190_000);

const [folder, picture] = process.argv.slice(2);
if (!folder) throw new Error('Name the folder that holds corsica-terrarium.png and corsica-settlements.csv.');
const heightMap = await readHeightMap(readFileSync(join(folder, 'corsica-terrarium.png')), { bounds: BOUNDS });
const settlements = await readSettlements(readFileSync(join(folder, 'corsica-settlements.csv')), {
  heightMap,
  largest: 49,
});

const start = performance.now();
const layers = createLayers({ settlements, land: createLand({ seed: '1', preset: 'region', flat: false, heightMap }) });
const routes = layers.highways.overview(ISLAND);
const routed = performance.now();
const streets = layers.highways.streetsIn(ISLAND);
const finished = performance.now();

const km = (wanted: (street: (typeof streets)[number]) => boolean) =>
  (metresOf(streets.filter(wanted)) / 1000).toFixed(0);
const [joined, ...apart] = groupsOf(streets, layers.settlements.within(ISLAND));
const faults = faultsOf(streets, layers);
console.log(
  `${routes.length} routes in ${(routed - start).toFixed(0)} ms, finished in ${(finished - routed).toFixed(0)} ms more`,
);
console.log(
  `${km(() => true)} km: ${km(({ layer }) => layer > 0)} on bridges, ${km(({ layer }) => layer < 0)} in tunnels`,
);
console.log(`${joined.length} of ${settlements.length} communes joined, ${faults.length} faults`);
for (const problem of [...apart.flat().map(({ name }) => `${name} is cut off`), ...faults]) console.log(problem);
if (picture)
  writeFileSync(
    picture,
    drawRoads(
      streets.map(({ points, kind }) => ({ points, kind: ROAD_KINDS[kind] })),
      [ISLAND.minX, ISLAND.minY, ISLAND.maxX, ISLAND.maxY],
      1600,
      ({ kind }) => ({ motorway: '#c04', tertiary: '#333' })[kind as string],
    ),
  );
process.exitCode = apart.length || faults.length ? 1 : 0;
