// The newest generator against the last frozen one. They take turns, so a busy machine slows both alike.
import { chunkBuildings, createWorld, encodeChunk, NEWEST_GENERATOR, type Recipe, type World } from '../src/index.js';

const GENERATORS = [NEWEST_GENERATOR - 1, NEWEST_GENERATOR];
const COLD_PLACES = 20;
/** Chunks along the side of the square that is generated in bulk, and chunks between cold places. */
const SIDE = 16;
const APART = 200;

/** Milliseconds of processor time that each world took for some work at each place. */
function inTurns(worlds: World[], places: number[][], work: (world: World, x: number, y: number) => unknown): number[] {
  const totals = worlds.map(() => 0);
  places.forEach(([x, y], n) => {
    for (const i of n % 2 ? [0, 1] : [1, 0]) {
      const start = process.cpuUsage();
      work(worlds[i], x, y);
      const { user, system } = process.cpuUsage(start);
      totals[i] += (user + system) / 1000;
    }
  });
  return totals;
}

export async function benchGenerators(): Promise<void> {
  console.log(`\nGenerator ${GENERATORS[1]} against ${GENERATORS[0]}, in processor time a chunk`);
  for (const preset of ['metropolis', 'region'] satisfies Recipe['preset'][]) {
    const worlds = await Promise.all(GENERATORS.map((generator) => createWorld({ seed: 'bench', preset, generator })));
    const towns = Array.from({ length: COLD_PLACES + 2 }, (_, n) => {
      const { x, y } = worlds[0].nearestSettlement(512 * APART * n, 0)!;
      return [Math.floor(x / 512), Math.floor(y / 512)];
    });
    const squareRound = ([x, y]: number[]) =>
      Array.from({ length: SIDE * SIDE }, (_, n) => [x - SIDE / 2 + (n % SIDE), y - SIDE / 2 + Math.floor(n / SIDE)]);
    const make = (world: World, x: number, y: number) => encodeChunk(world.chunk(x, y));
    // The first square warms up the code.
    inTurns(worlds, squareRound(towns[1]), make);
    for (const [name, places] of Object.entries({
      'in a new place': towns.slice(2),
      'in bulk': squareRound(towns[0]),
    })) {
      const [old, newest] = inTurns(worlds, places, make).map((ms) => ms / places.length);
      console.log(
        `${preset}, ${name}: ${newest.toFixed(1)} ms against ${old.toFixed(1)}, ratio ${(newest / old).toFixed(2)}`,
      );
    }
    if (!worlds.every((world) => chunkBuildings(world.chunk(towns[0][0], towns[0][1])).length))
      throw new Error('The benchmark built no buildings.');
  }
}
