import RBush, { type BBox } from 'rbush';
import { metresOf } from '../scripts/network.js';
import { chunkRoads, createWorld, decodeChunk, encodeChunk, type Chunk, type Recipe } from '../src/index.js';

/** Chunks along the side of the timed square: 20 km. */
const SIDE = 40;
/** For streets alone. With buildings, one round is long enough to be steady. */
const ROUNDS = 3;
const COLD_PLACES = 20;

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

async function growSquare(recipe: Recipe, corner: number) {
  const world = await createWorld(recipe);
  const [ms, chunks] = timed(() =>
    Array.from({ length: SIDE * SIDE }, (_, i): Chunk =>
      world.chunk(corner + (i % SIDE), corner + Math.floor(i / SIDE)),
    ),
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
  return { kmASecond: (1000 * km) / ms, ratio: ms / timed(() => indexOneByOne(boxes))[0] };
}

export async function benchGrowth(): Promise<void> {
  await growSquare({ seed: 'warm', flat: true, fabric: false }, 0);
  for (const [label, fields, corner] of [
    ['flat, streets alone', { flat: true, fabric: false }, 0],
    ['flat, streets alone, 10,000 km out', { flat: true, fabric: false }, 19_531],
    ['flat, with buildings and props', { flat: true }, 0],
    ['with land, highways, buildings and props', {}, 0],
  ] as const) {
    const rounds = [];
    for (let round = 0; round < ('fabric' in fields ? ROUNDS : 1); round++)
      rounds.push(await growSquare({ seed: round, ...fields }, corner));
    const [speed, ratio] = [median(rounds.map((one) => one.kmASecond)), median(rounds.map((one) => one.ratio))];
    console.log(
      `metropolis, 20 x 20 km, ${label}: ${speed.toFixed(0)} km of road a second, ${ratio.toFixed(1)} x the baseline's time`,
    );
  }
}

/** Rounds of the three alternate, so that a slow spell of the machine falls on all alike. */
export async function benchMethods(): Promise<void> {
  const methods = ['growth', 'tiles', 'tensor'] as const;
  const speeds = methods.map((): number[] => []);
  for (let round = 0; round <= ROUNDS; round++)
    for (const [i, method] of methods.entries()) {
      const { kmASecond } = await growSquare({ seed: round, method, flat: true, fabric: false }, 0);
      if (round > 0) speeds[i].push(kmASecond);
    }
  for (const [i, method] of methods.entries())
    console.log(
      `${method}, 20 x 20 km, flat, streets alone: ${median(speeds[i]).toFixed(0)} km of road a second, ` +
        `${(median(speeds[i]) / median(speeds[0])).toFixed(2)} of growth's`,
    );
}

/** Each chunk is in a settlement of a fresh world, so that nothing is remembered and there are streets to grow. */
export async function benchColdChunks(): Promise<void> {
  for (const preset of ['metropolis', 'region'] as const) {
    const [cold, decoding] = [[] as number[], [] as number[]];
    for (let place = 0; place < COLD_PLACES; place++) {
      const recipe = { seed: 'cold', preset };
      const { x, y } = (await createWorld(recipe)).nearestSettlement(place * 71_003, place * -43_019)!;
      const world = await createWorld(recipe);
      const [ms, chunk] = timed(() => world.chunk(Math.floor(x / world.chunkSize), Math.floor(y / world.chunkSize)));
      const bytes = encodeChunk(chunk);
      cold.push(ms);
      decoding.push(timed(() => decodeChunk(bytes))[0]);
    }
    console.log(
      `${preset}, one cold chunk: median ${median(cold).toFixed(0)} ms, worst ${Math.max(...cold).toFixed(0)} ms; ` +
        `decoding it takes ${median(decoding).toFixed(2)} ms`,
    );
  }
}
