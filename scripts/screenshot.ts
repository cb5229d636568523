// Takes the pictures of the demo: a bridge at street level beside the same place on the map, and the overview.
import { fileURLToPath } from 'node:url';
import { DEFAULT_SEED } from '../src/game/demo/link.js';
import { chunkRoads, createWorld, type Chunk, type World } from '../src/index.js';
import { startSite, type Site } from '../tests/browser/browser.js';

const HEIGHT = 640;
const STREET = { width: 760, zoom: 2.5, hidden: '#zoom, footer' };
const MAP = { width: 680, zoom: 0.15, hidden: '#zoom, #panel, #dashboard' };
const OVERVIEW = { width: 1280, zoom: 0.0128, hidden: '#panel' };
const GAP = 4;
const JPEG_QUALITY = 82;
/** Metres on each side of the origin that are searched for a place to show, and between the points of that search. */
const SEARCH = 29_000;
const SEARCH_STEP = 128;
/** Metres round the car that count as in the picture at street level, and on the map. */
const IN_STREET = 130;
const ON_MAP = 1800;
/** Streets in the picture beyond which more do not improve it. */
const ENOUGH_STREETS = 14;

interface Point {
  x: number;
  y: number;
}

const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);
const pointsOf = ({ points }: { points: readonly number[] }): Point[] =>
  Array.from({ length: points.length / 2 }, (_, i) => ({ x: points[2 * i], y: points[2 * i + 1] }));

/** Metres of water round a point of a chunk: 0 or less on dry land. */
function depthAt({ x, y, size, land }: Chunk, point: Point): number {
  const [column, row] = [point.x - x * size, point.y - y * size].map((metres) => Math.round(metres / land.spacing));
  return Math.min(column, row) >= 0 && Math.max(column, row) < land.columns
    ? -land.shore[row * land.columns + column]
    : 0;
}

/**
 * A bridge over water with streets round it and a motorway near. It is searched for, not fixed, so that the picture
 * stays good when the generator changes.
 */
function findShowpiece(world: World): Point & { heading: number } {
  const area = { minX: -SEARCH, minY: -SEARCH, maxX: SEARCH, maxY: SEARCH };
  const { land, settlements, highways } = world.overview(area, SEARCH_STEP);
  const motorways = highways.filter(({ kind }) => kind === 'motorway').flatMap(pointsOf);
  const towns = settlements.filter(({ size }) => size !== 'village');
  const chunks = new Map<string, Chunk>();
  land.shore.forEach((shore, at) => {
    const place = {
      x: (at % land.columns) * SEARCH_STEP - SEARCH,
      y: Math.floor(at / land.columns) * SEARCH_STEP - SEARCH,
    };
    if (Math.abs(shore) > SEARCH_STEP / 2 || !towns.some((town) => distance(town, place) < town.radius)) return;
    const [x, y] = [place.x, place.y].map((metres) => Math.floor(metres / world.chunkSize));
    if (!chunks.has(`${x} ${y}`) && motorways.some((point) => distance(point, place) < ON_MAP))
      chunks.set(`${x} ${y}`, world.chunk(x, y));
  });

  let best = { x: 0, y: 0, heading: 0, score: -Infinity };
  for (const chunk of chunks.values()) {
    const roads = chunkRoads(chunk);
    for (const bridge of roads.filter(({ layer }) => layer > 0)) {
      const [a, b] = pointsOf(bridge).slice(Math.floor(bridge.heights.length / 2) - 1);
      const [dx, dy] = [(b.x - a.x) / distance(a, b), (b.y - a.y) / distance(a, b)];
      const lane = bridge.width / 4;
      const car = { x: (a.x + b.x) / 2 - dy * lane, y: (a.y + b.y) / 2 + dx * lane };
      if (depthAt(chunk, car) <= 0) continue;
      const streets = roads.filter((road) => pointsOf(road).some((point) => distance(point, car) < IN_STREET));
      const score = Math.min(streets.length, ENOUGH_STREETS) + 2 * bridge.lanes + Math.min(depthAt(chunk, car), 30) / 4;
      if (score > best.score) best = { ...car, heading: (Math.atan2(dx, -dy) * 180) / Math.PI, score };
    }
  }
  if (best.score === -Infinity) throw new Error('No town near the origin has a bridge to show. Widen the search.');
  return best;
}

async function shoot(site: Site, query: string, { width, zoom, hidden }: typeof STREET) {
  // Taken at twice the size and shrunk, for smooth edges.
  const context = await site.browser.newContext({ viewport: { width, height: HEIGHT }, deviceScaleFactor: 2 });
  const { page, errors } = await site.open(`?${query}&zoom=${zoom}`, context);
  await page.waitForSelector('#game[aria-busy=false]', { timeout: 240_000 });
  await page.addStyleTag({ content: `${hidden} { display: none !important }` });
  const picture = await page.screenshot({ animations: 'disabled' });
  await context.close();
  if (errors.length) throw new Error(`The demo reported: ${errors.join('; ')}`);
  return `<img width="${width}" src="data:image/png;base64,${picture.toString('base64')}">`;
}

/** Writes views of one place side by side. */
async function compose(site: Site, name: string, query: string, views: (typeof STREET)[]) {
  const images = [];
  for (const view of views) images.push(await shoot(site, query, view));
  const width = views.reduce((sum, view) => sum + view.width + GAP, -GAP);
  const page = await site.browser.newPage({ viewport: { width, height: HEIGHT } });
  await page.setContent(
    `<body style="margin: 0; display: flex; gap: ${GAP}px; background: #20262f">${images.join('')}`,
  );
  const path = fileURLToPath(new URL(`../docs/pictures/${name}.jpg`, import.meta.url));
  await page.screenshot({ path, quality: JPEG_QUALITY });
  console.log(`Wrote ${path}, at ${query}.`);
}

const { x, y, heading } = findShowpiece(await createWorld({ seed: DEFAULT_SEED, preset: 'region' }));
const site = await startSite();
try {
  await compose(site, 'demo', `x=${x.toFixed(1)}&y=${y.toFixed(1)}&heading=${heading.toFixed(0)}`, [STREET, MAP]);
  await compose(site, 'overview', 'x=0&y=0', [OVERVIEW]);
} finally {
  await site.close();
}
