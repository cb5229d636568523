// Measures routes against the shortest that there is: npx tsx tests/routing/measure.ts region|metropolis|flat KM TRIPS
import { randomAt } from '../../src/engine/core/basics/random.js';
import { LIMITS } from '../../src/engine/query/routing/find-route.js';
import { open, routeOn } from './support.js';

const [kind, km, trips] = [process.argv[2], Number(process.argv[3]), Number(process.argv[4])];
const COMPARES = !process.argv.includes('--alone');
/** The exact search, on trips of any length. It still gives up in the end, and the figure is then left out. */
const EXACT = { ...LIMITS, shortTrip: Infinity, exactChunks: 3000, squares: 0, chunks: 0 };

for (let trip = 0; trip < trips; trip++) {
  const recipe = { seed: `trip ${trip}`, preset: kind === 'region' ? kind : 'metropolis', flat: kind === 'flat' };
  const [{ generator }, cold] = [await open(recipe), await open(recipe)];
  const random = randomAt(1, trip, km);
  const angle = 2 * Math.PI * random();
  const placeNear = (x, y) => {
    const town = kind === 'region' ? generator.settlements.nearest(x, y) : { x, y, radius: 1000 };
    return { x: town.x + (random() - 0.5) * town.radius, y: town.y + (random() - 0.5) * town.radius };
  };
  const from = placeNear(6400 * random(), 6400 * random());
  const to = placeNear(from.x + 1000 * km * Math.cos(angle), from.y + 1000 * km * Math.sin(angle));

  const read = { chunks: 0, squares: 0 };
  let slowestStep = 0;
  const counting =
    (what, get) =>
    (...place) => {
      const start = performance.now();
      const roads = get(...place);
      slowestStep = Math.max(slowestStep, Math.round(performance.now() - start));
      read[what]++;
      return roads;
    };
  const { roads, highways } = cold.network;
  const network = { ...cold.network, roads: counting('chunks', roads), highways: counting('squares', highways) };
  const start = process.cpuUsage();
  const route = routeOn(network, from, to);
  const seconds = Number((process.cpuUsage(start).user / 1e6).toFixed(1));
  const { streets: locals } = cold.generator.cellsComputed();
  const best = COMPARES && route.found && !route.exact ? routeOn(cold.network, from, to, EXACT) : route;
  const row = {
    straight: Math.round(Math.hypot(to.x - from.x, to.y - from.y)),
    length: route.found ? Math.round(route.length) : route.reason,
    overShortest: COMPARES ? Number((route.length / best.length).toFixed(3)) : undefined,
    motorway: route.streets?.some(({ name }) => /^M\d/.test(name)),
    ...read,
    locals,
    seconds,
    slowestStep,
    peakMB: Math.round(process.resourceUsage().maxRSS / 1024),
  };
  console.log(JSON.stringify(row));
}
