import RBush, { type BBox } from 'rbush';
import { metresOf } from '../scripts/network.js';
import { chunkRoads, createWorld, type Chunk, type Recipe } from '../src/index.js';

/** Chunks along the side of the timed square: 20 km. */
const SIDE = 40;
/** The same for ten times the area, and the chunks in 10,000 km. */
const LARGE_SIDE = 129;
const FAR_CORNER = 19_531;
const ROUNDS = 3;

const median = (values: number[]) => [...values].sort((a, b) => a - b)[values.length >> 1];

function timed<T>(work: () => T): [number, T] {
  const start = performance.now();
  const result = work();
  return [performance.now() - start, result];
}

/** The baseline: search an RBush with each segment's box, then insert it. */
function indexOneByOne(boxes: readonly BBox[]): void {
  const tree = new RBush();
  for (const box of boxes) {
    tree.search(box);
    tree.insert(box);
  }
}

async function growSquare(recipe: Recipe) {
  const world = await createWorld(recipe);
  const [ms, chunks] = timed(() =>
    Array.from({ length: SIDE * SIDE }, (_, i): Chunk => world.chunk(i % SIDE, Math.floor(i / SIDE))),
  );
  const roads = [...new Map(chunks.flatMap(chunkRoads).map((road) => [road.id, road])).values()];
  if (!roads.length) throw new Error('The benchmark grew no roads.');
  const boxes = roads.flatMap(({ points: p }) =>
    Array.from({ length: p.length / 2 - 1 }, (_, k) => {
      const [ax, ay, bx, by] = p.slice(2 * k, 2 * k + 4);
      return { minX: Math.min(ax, bx), minY: Math.min(ay, by), maxX: Math.max(ax, bx), maxY: Math.max(ay, by) };
    }),
  );
  const km = roads.reduce((sum, road) => sum + metresOf(road), 0) / 1000;
  const baselineMs = median(Array.from({ length: ROUNDS }, () => timed(() => indexOneByOne(boxes))[0]));
  return { kmASecond: (1000 * km) / ms, ratio: ms / baselineMs };
}

export async function benchGrowth(): Promise<void> {
  await growSquare({ seed: 'warm' });
  for (const [label, fields] of [
    ['flat, streets alone', { flat: true, fabric: false }],
    ['flat, with buildings and props', { flat: true }],
    ['with land, highways, buildings and props', {}],
  ] as const) {
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++) rounds.push(await growSquare({ seed: round, ...fields }));
    const [speed, ratio] = [median(rounds.map((one) => one.kmASecond)), median(rounds.map((one) => one.ratio))];
    console.log(
      `metropolis, 20 x 20 km, ${label}: ${speed.toFixed(0)} km of road a second, ${ratio.toFixed(1)} x the baseline's time`,
    );
  }
}

/** Milliseconds for each km² of a square of chunks, swept in strips that are about as wide as the timed square. */
async function sweep(seed: number, side: number, corner: number): Promise<number> {
  const world = await createWorld({ seed, flat: true, fabric: false });
  const width = side / Math.round(side / SIDE);
  let roads = 0;
  const [ms] = timed(() => {
    for (let west = 0; west < side; west += width)
      for (let y = 0; y < side; y++)
        for (let x = west; x < west + width; x++) roads += world.chunk(corner + x, corner + y).roads.id.length;
  });
  if (roads < side * side) throw new Error('The benchmark grew too few roads.');
  return ms / ((side * world.chunkSize) / 1000) ** 2;
}

export async function benchScale(): Promise<void> {
  await sweep(ROUNDS, SIDE, 0);
  const [larger, farther] = [[] as number[], [] as number[]];
  for (let round = 0; round < ROUNDS; round++) {
    const usual = await sweep(round, SIDE, 0);
    farther.push((await sweep(round, SIDE, FAR_CORNER)) / usual);
    larger.push((await sweep(round, LARGE_SIDE, 0)) / usual);
  }
  console.log(
    `streets alone, time per km² over that of 20 x 20 km at home: ${median(larger).toFixed(2)} for ten times the area, ` +
      `${median(farther).toFixed(2)} at 10,000 km out`,
  );
}

/** Rounds of the three alternate, so that a slow spell of the machine falls on all alike. */
export async function benchMethods(): Promise<void> {
  const methods = ['growth', 'tiles', 'tensor'] as const;
  const speeds = methods.map((): number[] => []);
  for (let round = 0; round <= ROUNDS; round++)
    for (const [i, method] of methods.entries()) {
      const { kmASecond } = await growSquare({ seed: round, method, flat: true, fabric: false });
      if (round > 0) speeds[i].push(kmASecond);
    }
  for (const [i, method] of methods.entries())
    console.log(
      `${method}, 20 x 20 km, flat, streets alone: ${median(speeds[i]).toFixed(0)} km of road a second, ` +
        `${(median(speeds[i]) / median(speeds[0])).toFixed(2)} of growth's`,
    );
}
