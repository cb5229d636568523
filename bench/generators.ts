// The newest generator against the last frozen one. They take turns, so a busy machine slows both alike.
import { execFileSync } from 'node:child_process';
import { boxOf } from '../src/engine/core/geometry/box.js';
import { openGenerator } from '../src/engine/generators.js';
import { chunkBuildings, createWorld, encodeChunk, NEWEST_GENERATOR, type Recipe, type World } from '../src/index.js';
import { ninetySettlements } from './highways.js';

const GENERATORS = [NEWEST_GENERATOR - 1, NEWEST_GENERATOR];
const COLD_PLACES = 20;
const FRESH_SEEDS = 5;
/** Chunks along the side of the square that is generated in bulk, and chunks between cold places. */
const SIDE = 24;
const APART = 200;
/** Metres along the side of the square of highways. */
const HIGHWAYS = 200_000;

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];
const sum = (values: number[]) => values.reduce((total, value) => total + value);

function timed(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** For each generator, the milliseconds that it took for each of some tasks. */
function inTurns<T>(tasks: T[], work: (generator: number, task: T) => number): number[][] {
  const times = GENERATORS.map((): number[] => []);
  tasks.forEach((task, n) => {
    for (const i of n % 2 ? [0, 1] : [1, 0]) times[i].push(work(i, task));
  });
  return times;
}

function report(name: string, times: number[][], summary: (values: number[]) => number): void {
  const [old, newest] = times.map(summary);
  console.log(`${name}: ${newest.toFixed(1)} ms against ${old.toFixed(1)}, ratio ${(newest / old).toFixed(2)}`);
}

function townChunk(world: World, x: number): number[] {
  const town = world.nearestSettlement(x, 0)!;
  return [Math.floor(town.x / 512), Math.floor(town.y / 512)];
}

/** Runs in a process of its own, and prints the milliseconds of its first chunk. */
export async function timeFirstChunk([recipe, place]: string[]): Promise<void> {
  const world = await createWorld(JSON.parse(recipe));
  const [x, y] = JSON.parse(place);
  console.log(timed(() => world.chunk(x, y)));
}

export async function benchGenerators(): Promise<void> {
  console.log(`\nGenerator ${GENERATORS[1]} against ${GENERATORS[0]}`);
  for (const preset of ['metropolis', 'region'] satisfies Recipe['preset'][]) {
    const worlds = await Promise.all(GENERATORS.map((generator) => createWorld({ seed: 'bench', preset, generator })));
    const scout = await createWorld({ seed: 'bench', preset });
    const towns = Array.from({ length: 3 * COLD_PLACES + 2 }, (_, n) => townChunk(scout, 512 * APART * n));
    const squareRound = ([x, y]: number[]) =>
      Array.from({ length: SIDE * SIDE }, (_, n) => [x - SIDE / 2 + (n % SIDE), y - SIDE / 2 + Math.floor(n / SIDE)]);
    const make = (i: number, [x, y]: number[]) => timed(() => encodeChunk(worlds[i].chunk(x, y)));
    // Some code runs only in a new place, and some mostly in bulk. Both are warmed up.
    inTurns([...squareRound(towns[1]), ...towns.slice(2 + COLD_PLACES)], make);

    const cold = inTurns(towns.slice(2, 2 + COLD_PLACES), make);
    report(`${preset}, a chunk in a new place, median of ${COLD_PLACES}`, cold, median);
    report(`${preset}, the worst of those`, cold, (values) => Math.max(...values));
    report(`${preset}, a chunk in bulk`, inTurns(squareRound(towns[0]), make), (values) => sum(values) / values.length);
    if (!worlds.every((world) => chunkBuildings(world.chunk(towns[0][0], towns[0][1])).length))
      throw new Error('The benchmark built no buildings.');

    const homes = await Promise.all(Array.from({ length: FRESH_SEEDS }, (_, seed) => createWorld({ seed, preset })));
    const fresh = inTurns(homes, (i, home) => {
      const recipe = { seed: home.recipe.seed, preset, generator: GENERATORS[i] };
      const place = townChunk(home, 0);
      return Number(
        execFileSync(process.execPath, [
          process.argv[1],
          '--first-chunk',
          ...[recipe, place].map((one) => JSON.stringify(one)),
        ]),
      );
    });
    report(`${preset}, the first chunk of a fresh process, median of ${FRESH_SEEDS} seeds`, fresh, median);

    const highways = inTurns(preset === 'region' ? ['1', '2', '3'] : ['1'], (i, seed) => {
      const listed = preset === 'region' && { settlements: ninetySettlements(seed) };
      return timed(() =>
        openGenerator({ ...worlds[i].recipe, seed, ...listed }).highwayRoads(boxOf([0, 0], HIGHWAYS / 2)),
      );
    });
    report(`${preset}, 200 x 200 km of finished highways`, highways, median);
  }
}
