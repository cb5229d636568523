import { GAUGE_STEPS } from '../src/engine/layers/highways/graph.js';
import { MOTORWAY_STANDARD, PRIMARY_STANDARD, SECONDARY_STANDARD } from '../src/engine/layers/highways/standards.js';
import { createLand } from '../src/engine/layers/land/create-land.js';
import { chanceAt } from '../src/engine/core/basics/random.js';
import { metresOf } from '../tests/highways/audit.js';
import { createLayers, squareAround } from '../tests/highways/support.js';

const REGION_SIDE = 200_000;
const REGION = squareAround(0, 0, REGION_SIDE);
/** How many of each size the listed region has, and their population. */
const MIX = [
  ['city', 6, 80_000],
  ['town', 20, 10_000],
  ['village', 64, 1000],
] as const;
const COLD_PLACES = 20;
/** Metres across the box of roads that the street layers read for one cold chunk. */
const COLD_SIDE = 4500;

function stopwatch(): () => number {
  let last = performance.now();
  return () => Math.round(-last + (last = performance.now()));
}

/** Ninety of a seed's own settlements, so that they stand on sites that suit its land. */
export function ninetySettlements(seed: string) {
  const sites = createLayers({ seed })
    .settlements.within(REGION)
    .sort((a, b) => chanceAt(0, a.x, a.y) - chanceAt(0, b.x, b.y));
  return MIX.flatMap(([size, count, population]) =>
    sites
      .filter((site) => site.size === size)
      .slice(0, count)
      .map(({ name, x, y }) => ({ name, x, y, population })),
  );
}

function printGrids(): void {
  const standards = [MOTORWAY_STANDARD, PRIMARY_STANDARD, SECONDARY_STANDARD];
  const routes = standards.map(({ coarseStep }) => coarseStep);
  const side = Math.floor(REGION_SIDE / Math.max(...routes));
  console.log(
    `200 x 200 km, most metres between search nodes for highways, major and minor roads: routes ${routes.join(', ')} ` +
      `(${side} x ${side} or finer); finished pieces ${standards.map(({ fineStep }) => fineStep).join(', ')}; ` +
      `the costs that choose the links ${GAUGE_STEPS.join(', ')}`,
  );
}

export function benchHighways(): void {
  printGrids();
  for (const seed of ['1', '2', '3']) {
    const settlements = ninetySettlements(seed);
    const lap = stopwatch();
    const [streets, ms] = [createLayers({ seed, settlements }).highways.streetsIn(REGION), lap()];
    if (!streets.length) throw new Error('The benchmark laid no highways.');
    console.log(
      `200 x 200 km, ${settlements.length} settlements, seed ${seed}: ` +
        `${(metresOf(streets) / 1000).toFixed(0)} km of finished pieces in ${ms} ms`,
    );
  }

  for (const least of ['major', 'minor'] as const) {
    const lap = stopwatch();
    const routes = createLayers().highways.overview(squareAround(0, 0, 100_000), least);
    console.log(`region, overview of 100 x 100 km down to ${least} roads: ${routes.length} routes in ${lap()} ms`);
  }

  for (const preset of ['metropolis', 'region'] as const) {
    const finder = createLayers({ preset }).settlements;
    const times = Array.from({ length: COLD_PLACES }, (_, place) => {
      const { x, y } = finder.nearest(place * 71_003, place * -43_019)!;
      const land = createLand({ seed: '1', preset, flat: false });
      const lap = stopwatch();
      createLayers({ preset, land }).highways.streetsIn(squareAround(x, y, COLD_SIDE));
      return lap();
    }).sort((a, b) => a - b);
    console.log(
      `${preset}, the highways of 4.5 x 4.5 km with nothing remembered: median ${times[COLD_PLACES / 2]} ms, worst ${times.at(-1)} ms`,
    );
  }
}
