// Takes the README's picture: the demo at street level, beside the same place on the map.
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DEFAULT_SEED } from '../src/game/demo/link.js';
import { chunkRoads, createWorld, type Road, type World } from '../src/index.js';
import { startSite, type Site } from '../tests/browser/browser.js';

const OUTPUT = fileURLToPath(new URL('../docs/pictures/demo.jpg', import.meta.url));
const HEIGHT = 640;
const STREET = { width: 860, zoom: 4.6, hidden: '#zoom, footer' };
const MAP = { width: 580, zoom: 0.16, hidden: '#zoom, #panel, #dashboard' };
const GAP = 4;
const JPEG_QUALITY = 82;
/** Chunks on each side of the origin that are searched for a place to show. */
const SEARCH_CHUNKS = 7;
/** Metres round the car that count as in the picture. */
const IN_PICTURE = 85;
/** Metres. A shorter road is part of a knot of junctions, which makes a poor picture. */
const SHORTEST_ROAD = 25;
/** The cosine of the angle below which two roads make a sharp fork, which does too. */
const SHARP = 0.55;

function measure(road: Road) {
  const [x0, y0, x1, y1] = [...road.points.slice(0, 2), ...road.points.slice(-2)];
  const span = Math.hypot(x1 - x0, y1 - y0);
  const [dx, dy] = [(x1 - x0) / span, (y1 - y0) / span];
  const ends = [
    { junction: road.from, x: x0, y: y0, dx, dy },
    { junction: road.to, x: x1, y: y1, dx: -dx, dy: -dy },
  ];
  return { ...road, x: (x0 + x1) / 2, y: (y0 + y1) / 2, span, ends };
}

/** Clean crossroads, an avenue and a variety of streets count for a place; forks and knots count against it. */
function rate(place: { x: number; y: number }, roads: ReturnType<typeof measure>[]): number {
  const shows = ({ x, y }: typeof place) => Math.hypot(x - place.x, y - place.y) < IN_PICTURE;
  const near = roads.filter(({ ends }) => ends.some(shows));
  const ends = near.flatMap(({ ends }) => ends.filter(shows));
  let score = new Set(near.map(({ lanes, oneWay, divided }) => `${lanes} ${oneWay} ${divided}`)).size;
  if (near.some(({ divided, lanes }) => divided && lanes >= 4)) score += 5;
  score -= 3 * near.filter(({ span, kind }) => span < SHORTEST_ROAD || kind === 'pedestrian').length;
  for (const end of ends) {
    const others = ends.filter((other) => other !== end && other.junction === end.junction);
    if (others.some(({ dx, dy }) => dx * end.dx + dy * end.dy > SHARP)) score -= 1;
    else if (others.length > 1) score += 0.5;
  }
  return score;
}

/** Searched for, not fixed, so that the picture stays good when the generator changes. */
function findShowpiece(world: World): { x: number; y: number } {
  let best = { x: 0, y: 0, score: -Infinity };
  for (let y = -SEARCH_CHUNKS; y < SEARCH_CHUNKS; y++)
    for (let x = -SEARCH_CHUNKS; x < SEARCH_CHUNKS; x++) {
      const roads = chunkRoads(world.chunk(x, y)).map(measure);
      // Only well inside a chunk does it hold every road in the picture.
      const inside = (metres: number, chunk: number) =>
        Math.abs(metres - (chunk + 0.5) * world.chunkSize) < world.chunkSize / 2 - IN_PICTURE;
      for (const road of roads.filter((road) => inside(road.x, x) && inside(road.y, y))) {
        const score = rate(road, roads);
        if (score > best.score) best = { x: road.x, y: road.y, score };
      }
    }
  return best;
}

async function shoot(site: Site, place: { x: number; y: number }, { width, zoom, hidden }: typeof STREET) {
  // Taken at twice the size and shrunk, for smooth edges.
  const context = await site.browser.newContext({ viewport: { width, height: HEIGHT }, deviceScaleFactor: 2 });
  const { page, errors } = await site.open(`?x=${place.x}&y=${place.y}&zoom=${zoom}`, context);
  await page.waitForSelector('#game[aria-busy=false]', { timeout: 120_000 });
  await page.addStyleTag({ content: `${hidden} { display: none !important }` });
  const picture = await page.screenshot();
  await context.close();
  if (errors.length) throw new Error(`The demo reported: ${errors.join('; ')}`);
  return `<img width="${width}" src="data:image/png;base64,${picture.toString('base64')}">`;
}

const place = findShowpiece(await createWorld({ seed: DEFAULT_SEED }));
const site = await startSite();
try {
  const halves = [await shoot(site, place, STREET), await shoot(site, place, MAP)];
  const page = await site.browser.newPage({ viewport: { width: STREET.width + GAP + MAP.width, height: HEIGHT } });
  await page.setContent(
    `<body style="margin: 0; display: flex; gap: ${GAP}px; background: #20262f">${halves.join('')}`,
  );
  mkdirSync(dirname(OUTPUT), { recursive: true });
  await page.screenshot({ path: OUTPUT, quality: JPEG_QUALITY });
  console.log(`Wrote ${OUTPUT}, at ${place.x}, ${place.y}.`);
} finally {
  await site.close();
}
