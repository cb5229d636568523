// Finds a place worth a picture. It is searched for, not fixed, so that the picture stays good when the generator changes.
import { chunkBuildings, chunkProps, chunkRoads, type Chunk, type World } from '../src/index.js';

/** Chunks each way from the origin that are searched. */
const SEARCH = 4;
/** Metres from the car to the sides of the picture, and to its top and bottom, less what the page's panels hide. */
const [ACROSS, DOWN] = [160, 85];
/** Metres of straight road that the car needs to stand on. */
const STRAIGHT = 30;
/** For each sight, how many of it count, and what that many are worth. */
const WANTED = {
  pitched: [45, 3],
  house: [10, 1],
  tower: [3, 3],
  works: [4, -3],
  shop: [5, 1],
  tree: [90, 1],
  fountain: [1, 2],
  /** Points of the land, each of 64 square metres. */
  water: [110, 2],
};

interface Sight {
  kind: keyof typeof WANTED;
  x: number;
  y: number;
}

function sightsOf(chunk: Chunk): Sight[] {
  const sights: Sight[] = [];
  const { land, size } = chunk;
  for (const { entrance, roof, storeys, use, lot } of chunkBuildings(chunk)) {
    if (Math.floor(entrance.x / size) !== chunk.x || Math.floor(entrance.y / size) !== chunk.y) continue;
    if (roof !== 'flat') sights.push({ kind: 'pitched', ...entrance });
    if (lot.form === 'industry') sights.push({ kind: 'works', ...entrance });
    if (storeys > 14) sights.push({ kind: 'tower', ...entrance });
    if (use === 'house' || use === 'retail') sights.push({ kind: use === 'house' ? use : 'shop', ...entrance });
  }
  for (const { kind, x, y } of chunkProps(chunk))
    if (kind === 'tree' || kind === 'fountain') sights.push({ kind, x, y });
  land.shore.forEach((shore, at) => {
    const [x, y] = [(at % land.columns) * land.spacing, Math.floor(at / land.columns) * land.spacing];
    if (shore < 0) sights.push({ kind: 'water', x: chunk.x * size + x, y: chunk.y * size + y });
  });
  return sights;
}

function scoreOf(sights: Sight[], x: number, y: number): number {
  const seen = sights.filter((sight) => Math.abs(sight.x - x) < ACROSS && Math.abs(sight.y - y) < DOWN);
  return Object.entries(WANTED).reduce((score, [wanted, [enough, worth]]) => {
    return score + worth * Math.min(seen.filter(({ kind }) => kind === wanted).length / enough, 1);
  }, 0);
}

/** World metres, and compass degrees, of a car in its lane with the most to see round it. */
export function findShowpiece(world: World): [x: number, y: number, heading: number] {
  const steps = Array.from({ length: 2 * SEARCH }, (_, i) => i - SEARCH);
  const chunks = steps.flatMap((y) => steps.map((x) => world.chunk(x, y)));
  const sights = chunks.map(sightsOf);
  let [best, most]: [[number, number, number], number] = [[0, 0, 0], -Infinity];
  for (const chunk of chunks) {
    const near = sights.filter((_, i) => Math.hypot(chunks[i].x - chunk.x, chunks[i].y - chunk.y) < 2).flat();
    for (const { points, lanes, layer, kind, oneWay } of chunkRoads(chunk)) {
      const [ax, ay, bx, by] = points;
      const length = Math.hypot(bx - ax, by - ay);
      if (length < STRAIGHT || layer < 0 || kind === 'pedestrian') continue;
      const aside = (oneWay ? 0 : 0.85 * lanes) / length;
      const [x, y] = [(ax + bx) / 2 - (by - ay) * aside, (ay + by) / 2 + (bx - ax) * aside];
      const score = scoreOf(near, x, y);
      if (score > most) [best, most] = [[x, y, (Math.atan2(bx - ax, ay - by) * 180) / Math.PI], score];
    }
  }
  return best;
}
